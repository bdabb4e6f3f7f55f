import { syntaxErrors } from '../../tools/document/xml/libxml.js';

/** Reads a Scansion script by its grammar, and throws at whatever does not fit. */
export function parseScript(script) {
  const [clients, steps] = [new Map(), []];
  const online = new Set();
  let example;
  if (!/^# .+\n# .+/.test(script)) throw new Error('it has no title and description');
  for (const [, line, indented] of script.matchAll(/^(.+)\n((?:\t.*\n)*)/gm)) {
    const block = indented.replace(/^\t/gm, '');
    const [, name, verb] = /^(\w+) (connects|disconnects|sends:|receives:)$/.exec(line) ?? [];
    const [, declared] = /^\[Client\] (\w+)$/.exec(line) ?? [];
    const [, jid, password] = /^jid: (\S+@\S+)\npassword: (\S+)\n$/.exec(block) ?? [];
    if (line.startsWith('#') && !block) example = Number(/^# Example (\d+)/.exec(line)?.[1] ?? example);
    else if (declared && jid && !clients.has(declared)) clients.set(declared, { jid, password });
    else if (verb === 'connects' && clients.has(name) && !block) online.add(name);
    else if (verb === 'disconnects' && !block && online.delete(name)) continue;
    else if (verb?.endsWith(':') && online.has(name)) {
      const rest = block.replace(/\$\{(\w+)'s (?:full )?JID\}/g, (whole, who) => (clients.has(who) ? 'x' : whole));
      if (
        /\$\{/.test(rest) ||
        (verb === 'sends:' && rest.includes('{scansion:')) ||
        !/^<(iq|message|presence)\b/.test(rest) ||
        syntaxErrors(rest.replaceAll(' scansion:strict=', ' strict=')).length > 0
      )
        throw new Error(`example ${example} is no stanza for ${name}`);
      steps.push({ example, name, verb: verb.slice(0, -1), block });
    } else throw new Error(`this does not fit: ${line}`);
  }
  if (online.size > 0) throw new Error('a client never disconnects');
  return { clients, steps };
}

const elementsIn = (node) => node.children.filter(({ type }) => type === 'tag');
const textIn = (node) =>
  node.children
    .map((each) => (each.type === 'text' ? each.data : ''))
    .join('')
    .trim();
const namespaceOf = (node) => (node?.attribs ? (node.attribs.xmlns ?? namespaceOf(node.parent)) : 'jabber:client');
const attributesOf = ({ attribs }) =>
  Object.keys(attribs).filter((name) => name !== 'xmlns' && name !== 'scansion:strict');

/** Whether each expected child can be given a child of its own that matches it. */
const canPair = ([first, ...rest], got) =>
  !first || got.some((each, index) => matches(first, each) && canPair(rest, got.toSpliced(index, 1)));

/** Scansion's matching, by its documentation of 2019. */
export function matches(wanted, got) {
  const isStrict = (wanted.attribs['scansion:strict'] ?? String(namespaceOf(wanted) !== 'jabber:client')) === 'true';
  const hasAttribute = (name) =>
    wanted.attribs[name] === '{scansion:any}' ? name in got.attribs : got.attribs[name] === wanted.attribs[name];
  if (got?.name !== wanted.name || namespaceOf(got) !== namespaceOf(wanted)) return false;
  if (!attributesOf(wanted).every(hasAttribute)) return false;
  if ((isStrict || textIn(wanted)) && textIn(wanted) !== textIn(got)) return false;
  const expected = elementsIn(wanted);
  const given = elementsIn(got);
  if (!isStrict) return canPair(expected, given);
  return (
    attributesOf(got).length === attributesOf(wanted).length &&
    given.length === expected.length &&
    expected.every((each, index) => matches(each, given[index]))
  );
}
