import { listed, squash } from '../../common/words.js';
import type { XepDocument } from '../../document/document.js';
import { syntaxErrors } from '../../document/xml/libxml.js';
import { textOf } from '../../document/xml/tree.js';
import { examplesOf, type Example } from '../examples/examples.js';
import { GAP, type Tag } from '../examples/tags.js';
import { sectionsOfExamples, titleOf } from '../listings.js';
import { Cast, HOST } from './cast.js';
import { Director, hasGap, type Step } from './steps.js';

const ANY = '{scansion:any}';
/** Attributes whose value a server makes up, unless a client has sent it first. */
const CHOSEN = /^(id|sid|subid|sessionid|ver|stamp|token|expire|expiry|seconds)$/;
const ADDRESS = /^(from|to|jid|by)$/;

const comment = (text: string): string => `# ${squash(text.replace(/[\p{Cc}\u2028\u2029]/gu, ' '))}`;

/** A stanza as a step's block: with the script's addresses, without its gaps, and with no line that could end the block. */
function blockOf(written: string, verb: Step['verb'], cast: Cast, sent: Set<string>): string {
  let isTop = true;
  const attribute = (whole: string, space: string, name: string, _: string, value: string): string => {
    if (isTop && ((name === 'from' && verb === 'sends') || name === 'xmlns')) return '';
    if (verb === 'sends') sent.add(value);
    else if (/\.{3}|…/.test(value) || (CHOSEN.test(name) && !sent.has(value))) return `${space}${name}='${ANY}'`;
    const address = ADDRESS.test(name) ? cast.address(value, isTop) : value;
    return address === value ? whole : `${space}${name}="${address.replaceAll('"', '&quot;')}"`;
  };
  const xml = written
    .replace(/<!--[^]*?-->/g, '')
    .replace(/\$\{|\{(?=scansion:)/g, (sign) => sign.replace('{', '&#123;'))
    .replace(/<(?:[^<>"']|"[^"]*"|'[^']*')*>|[^<]+/g, (piece) => {
      if (!piece.startsWith('<')) return piece.replace(new RegExp(GAP, 'g'), '');
      const tag = piece.replace(/(\s+)([\w:.-]+)\s*=\s*(["'])([^]*?)\3/g, attribute);
      isTop = false;
      return tag;
    });
  const [first = '', ...rest] = xml.split(/[\n\r\u2028\u2029]/).filter((line) => line.trim());
  const margin = rest.at(-1)?.search(/\S/) ?? 0;
  return [first, ...rest.map((line) => line.slice(Math.min(margin, line.search(/\S/))))]
    .map((line) => `\t${line.trimEnd()}`)
    .join('\n');
}

const stanzasOf = ({ stanzas }: Example): Tag[] => stanzas.filter(({ parent }) => !parent);

/** A XEP's examples as a script for the test runner Scansion. What cannot be a step is a comment that says why. */
export function scansionScript(document: XepDocument, url: string): string {
  const examples = examplesOf(document.root);
  const sections = sectionsOfExamples(document.root);
  const all = examples.flatMap(stanzasOf);
  const cast = new Cast(all);
  const director = new Director(cast, all);
  const sent = new Set<string>();

  const stepsOf = (stanza: Tag, example: Example): string[] => {
    const written = textOf(example.block).slice(stanza.start, stanza.end);
    const steps =
      syntaxErrors(written).length > 0 ? 'it is not well-formed on its own' : director.direct(stanza, example);
    if (typeof steps === 'string') return [comment(`Not a step: ${steps}.`)];
    return steps.map(({ client, verb }) => {
      cast.onStage.add(client);
      const caveat = hasGap(stanza) ? `${comment('The example leaves parts out, so more may come than this.')}\n` : '';
      return `${caveat}${client.name} ${verb}:\n${blockOf(written, verb, cast, sent)}`;
    });
  };
  const scenes = examples.map((example, index) => {
    const { number, caption, block, fault, tags } = example;
    if (sections.get(block) !== sections.get(examples[index - 1]?.block ?? document.root)) director.newSection();
    const why = fault
      ? 'it is not well-formed'
      : tags.length > 0
        ? 'it has no whole stanza'
        : 'it is not XML that is meant to be sent';
    const steps = stanzasOf(example).flatMap((stanza) => stepsOf(stanza, example));
    return `${comment(`Example ${number}${caption && ': '}${caption}`)}\n${steps.join('\n\n') || comment(`Not a step: ${why}.`)}`;
  });

  const clients = cast.clients.filter((client) => cast.onStage.has(client));
  const head = [
    titleOf(document),
    `The examples of ${url} as steps. Their data is the XEP's, and a server may have other data.`,
    ...(cast.services.size > 0 ? [`It needs services at ${listed([...cast.services], 'and')}.`] : []),
  ];
  return `${[
    head.map(comment).join('\n'),
    ...clients.map(({ name, account }) => `[Client] ${name}\n\tjid: ${account}@${HOST}\n\tpassword: password`),
    ...clients.map(({ name }) => `${name} connects`),
    ...scenes,
    ...clients.map(({ name }) => `${name} disconnects`),
  ].join('\n\n')}\n`;
}
