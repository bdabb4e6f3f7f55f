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
        syntaxErrors(rest).length > 0
      )
        throw new Error(`example ${example} is no stanza for ${name}`);
      steps.push({ example, name, verb: verb.slice(0, -1), block });
    } else throw new Error(`this does not fit: ${line}`);
  }
  if (online.size > 0) throw new Error('a client never disconnects');
  return { clients, steps };
}
