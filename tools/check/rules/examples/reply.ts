import { tally } from '../../../common/collections.js';
import { parseJid } from '../../../xmpp/examples/jid.js';
import { isPlaceholder, type Tag } from '../../../xmpp/examples/tags.js';
import type { Rule } from '../rule.js';

const HOPS = 6;

/** A bare address may stand for a full one. */
function fits(a: string | undefined, b: string | undefined): boolean {
  if (!a || !b || a === b || isPlaceholder(a + b)) return true;
  return parseJid(a).bare === b || parseJid(b).bare === a;
}

/** Whether a reply repeats an address of its request, and so goes to the one who was asked or comes from the one who asked. */
function goesAlong({ attributes: reply }: Tag, { attributes: request }: Tag): boolean {
  const isSame = (key: string, other: string): boolean =>
    !!reply[key] && reply[key] === request[key] && request[key] !== request[other] && reply[key] !== reply[other];
  const isOwnAccount = (jid = ''): boolean => !jid.includes('/');
  return (
    (isSame('from', 'to') && (!!request['to'] || !isOwnAccount(reply['from']))) ||
    (isSame('to', 'from') && !!request['from'])
  );
}

/** RFC 6120 §8.2.3. An address that is left out is the server's to fill in. A request may be shown at several hops, and any of them will do. */
export const reply: Rule = {
  id: 'reply',
  severity: 'warning',
  summary: "A reply has its request's id and node, and its addresses the other way round.",
  *check(subject) {
    const iqs = subject.examples.flatMap((example) =>
      example.stanzas.filter(({ name, parent }) => name === 'iq' && !parent).map((tag) => ({ example, tag })),
    );
    const isRequest = ({ attributes: { type } }: Tag): boolean => type === 'get' || type === 'set';
    const ids = new Set(iqs.flatMap(({ tag }) => (isRequest(tag) ? [tag.attributes['id']] : [])));
    const idCounts = tally(iqs.map(({ tag }) => tag.attributes['id']));
    for (const [index, { example, tag }] of iqs.entries()) {
      const { id, type, from, to } = tag.attributes;
      const last = iqs[index - 1];
      if (!last || id === undefined || !isRequest(last.tag) || example.number - last.example.number > 1) continue;
      const asked = last.tag.attributes;
      const isBack = !!from && !!to && from !== to && from === asked['to'] && to === asked['from'];
      const where = `the request in example ${last.example.number}`;
      if (isRequest(tag)) {
        if (isBack && id === asked['id'] && iqs[index + 1]?.tag.attributes['id'] !== id)
          yield {
            at: subject.tagAt(example, tag, 'type'),
            message: `this answers ${where}, but has the type ${type}`,
            hint: 'A reply has the type result or error. A new request has a new id.',
          };
      } else if (id !== asked['id']) {
        if (isBack && asked['id'] && !ids.has(id) && !isPlaceholder(id) && idCounts.get(asked['id']) === 1)
          yield {
            at: subject.tagAt(example, tag, 'id'),
            message: `this answers ${where}, but has another id`,
            hint: `Write id='${asked['id']}'.`,
          };
      } else {
        const payload = tag.children[0];
        const requested = last.tag.children[0];
        const [node, wantedNode] = [payload, requested].map((each) => each?.attributes['node']);
        if (
          payload &&
          payload.written === requested?.written &&
          node &&
          wantedNode &&
          node !== wantedNode &&
          !isPlaceholder(node + wantedNode)
        )
          yield {
            at: subject.tagAt(example, payload, 'node'),
            message: `this reply is about another node than ${where}`,
            hint: `That has node='${wantedNode}'.`,
          };
        // XEP-0030 has a result repeat the node that was asked for.
        const isDisco =
          payload?.namespace === requested?.namespace && /\/disco#(info|items)$/.test(payload?.namespace ?? '');
        if (payload && isDisco && type === 'result' && wantedNode && node === undefined)
          yield {
            at: subject.tagAt(example, payload),
            message: `this reply lacks the node of ${where}`,
            hint: `Add node='${wantedNode}'.`,
          };
        const hops = iqs
          .slice(Math.max(0, index - HOPS), index)
          .filter((each) => isRequest(each.tag) && each.tag.attributes['id'] === id);
        if (
          hops.some(
            (each) =>
              fits(from, each.tag.attributes['to']) &&
              fits(to, each.tag.attributes['from']) &&
              !goesAlong(tag, each.tag),
          )
        )
          continue;
        const [attribute, wanted] = fits(from, asked['to']) && to ? ['to', asked['from']] : ['from', asked['to']];
        yield goesAlong(tag, last.tag)
          ? {
              at: subject.tagAt(example, tag),
              message: `this reply goes the same way as ${where}`,
              hint: 'Swap from and to.',
            }
          : {
              at: subject.tagAt(example, tag, attribute),
              message: `this reply is ${attribute} ${tag.attributes[attribute]}, but ${where} is ${attribute === 'to' ? 'from' : 'to'} ${wanted}`,
              hint: 'Correct one of the two.',
            };
      }
    }
  },
};
