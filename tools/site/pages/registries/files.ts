import { linkedXeps } from '../../../document/text/references.js';
import type { Attributes, Element } from '../../../document/xml/tree.js';
import type { XepCard } from '../../../render/context.js';
import type { Renderer } from '../../../render/renderer.js';
import { hashJson } from '../../../repository/hash.js';
import type { Problem } from '../../../repository/problem.js';
import { readyFile, type SiteFile } from '../../site.js';
import { prepareRegistry, prepareRegistryIndex, registryJson, registryXml } from './prepare.js';
import type { Registry } from '../../../xmpp/registries/registry.js';

/** Where the registries' pages stand. */
export interface Setting {
  /** What goes before their names: `registrar/` in a site, and nothing on their own. */
  folder: string;
  baseUrl: string;
  chrome(name: string): Attributes;
  cards(numbers: string[]): Record<string, XepCard>;
  html: Renderer['html'];
}

/** Each registry as HTML, XML and JSON, and their index. */
export function registryFiles(registries: Registry[], setting: Setting): { files: SiteFile[]; problems: Problem[] } {
  const { folder } = setting;
  const page = (name: string, tree: Element): SiteFile => {
    const cards = setting.cards(linkedXeps(tree, setting.baseUrl));
    return {
      path: `${folder}${name}.html`,
      key: hashJson([tree, cards]),
      produce: () => setting.html('registry.xsl', tree, cards),
    };
  };
  const problems: Problem[] = [];
  const files = registries.flatMap((registry) => {
    const { name } = registry;
    const prepared = prepareRegistry(registry, setting.chrome(folder + name));
    problems.push(...prepared.problems);
    return [
      page(name, prepared.tree),
      readyFile(`${folder}${name}.xml`, registryXml(registry)),
      readyFile(`${folder}${name}.json`, registryJson(registry)),
    ];
  });
  return {
    files: [...files, page('index', prepareRegistryIndex(registries, setting.chrome(`${folder}index`)))],
    problems,
  };
}

/** The paths of registries that do not load. Their last good files stay. */
export const filesOfFailed = (names: string[], folder: string): string[] =>
  names.flatMap((name) => ['html', 'xml', 'json'].map((ending) => `${folder}${name}.${ending}`));
