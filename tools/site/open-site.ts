import { lazy } from '../common/memo.js';
import type { PageContext, Surroundings } from '../render/context.js';
import { readAcceptances } from '../repository/acceptances.js';
import type { Repository } from '../repository/repository.js';
import type { OptionalPart, OptionalParts, Site, SiteInputs } from './site.js';
import type { Summary } from './summary.js';

export async function surroundingsOf(
  repository: Repository,
  mode: Surroundings['mode'],
  formats: string[],
): Promise<Surroundings> {
  const { attic, registrar } = repository.config;
  const hasPages = formats.includes('html');
  const hasAttic = hasPages && attic !== undefined && !(await import('../attic/attic.js')).absenceOf(repository);
  return { mode, formats, registrar: hasPages && !!registrar, hasAttic };
}

async function openOptionalParts(inputs: SiteInputs): Promise<OptionalParts> {
  const { repository, surroundings } = inputs;
  const optionalParts: OptionalPart[] = [];
  const implemented =
    repository.config.implementations === undefined
      ? undefined
      : (await import('../xmpp/implementations.js')).readImplementations(repository);
  if (repository.config.attic !== undefined)
    optionalParts.push((await import('./pages/attic.js')).atticPart(inputs, implemented?.byXep));
  if (repository.config.registrar !== undefined)
    optionalParts.push(await (await import('./pages/registries/part.js')).registriesPart(inputs));
  if (implemented) {
    const { byXep, problems } = implemented;
    optionalParts.push({
      files: [],
      problems,
      context: ({ ref }) => ({ implementations: byXep.get(ref.number ?? '') }),
    });
  }
  return {
    files: optionalParts.flatMap(({ files }) => files),
    kept: optionalParts.flatMap(({ kept = [] }) => kept),
    problems: optionalParts.flatMap(({ problems = [] }) => problems),
    context: (summary) =>
      optionalParts.reduce<PageContext>(
        (context, part) => ({ ...context, ...part.context?.(summary) }),
        inputs.catalog.context(summary, surroundings),
      ),
  };
}

export async function openSite(summaries: Summary[], given: Omit<SiteInputs, 'catalog'>): Promise<Site> {
  const { Catalog } = await import('./catalog.js');
  const { registeredNames } = await import('../xmpp/registries/registry.js');
  const registered = lazy(() => registeredNames(given.repository));
  const inputs = { ...given, catalog: new Catalog(summaries, readAcceptances(given.repository), registered) };
  return { ...inputs, optionalParts: lazy(() => openOptionalParts(inputs)) };
}
