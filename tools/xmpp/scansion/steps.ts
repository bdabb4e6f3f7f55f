import type { Example } from '../examples/examples.js';
import { parseJid } from '../examples/jid.js';
import { isPlaceholder, type Tag } from '../examples/tags.js';
import type { Cast, Client } from './cast.js';

export interface Step {
  client: Client;
  verb: 'sends' | 'receives';
}

/** A caption that begins with who speaks, where that is no client. */
const BY_SERVER = /^(\S+'s |the )?(server|service(?! disco)|component|room|gateway)\b|\bpush|\breceives\b/i;

const isRequest = ({ name, attributes: { type } }: Tag): boolean => name === 'iq' && (type === 'get' || type === 'set');
const isAnswer = (stanza: Tag): boolean => stanza.name === 'iq' && !isRequest(stanza);

export const hasGap = (tag: Tag): boolean =>
  tag.hasGap || Object.values(tag.attributes).some((value) => /\.{3}|…/.test(value)) || tag.children.some(hasGap);

/** Decides, stanza by stanza, who sends and who receives. */
export class Director {
  /** By id, the last request; who made it, and who is to answer, if they are clients. */
  readonly #requests = new Map<string, { example: number; asker?: Client; asked?: Client; isAnswered?: boolean }>();
  /** The client that has last sent or been named, and what was last sent in this section. */
  #speaker: Client | undefined;
  #lastSent: Tag | undefined;

  constructor(
    private readonly cast: Cast,
    private readonly all: Tag[],
  ) {}

  newSection(): void {
    this.#lastSent = undefined;
  }

  /** The steps for a stanza, or why there can be none. */
  direct(stanza: Tag, example: Example): Step[] | string {
    const steps = isAnswer(stanza) ? this.#answer(stanza) : this.#other(stanza, example);
    const client = (verb: Step['verb']): Client | undefined =>
      typeof steps === 'string' ? undefined : steps.find((step) => step.verb === verb)?.client;
    const sender = client('sends');
    if (isRequest(stanza))
      this.#requests.set(stanza.attributes['id'] ?? '', {
        example: example.number,
        asker: sender,
        asked: sender && client('receives'),
      });
    if (sender && !isAnswer(stanza)) {
      this.#speaker = sender;
      this.#lastSent = stanza;
    }
    return steps;
  }

  #answer(stanza: Tag): Step[] | string {
    const request = this.#requests.get(stanza.attributes['id'] ?? '');
    if (!request) return 'no example before it shows its request';
    const { example, asker, asked, isAnswered } = request;
    if (!asker) return `it answers example ${example}, which no client sends`;
    if (isAnswered) return `it is another answer to example ${example}, which has one already`;
    if (asked && hasGap(stanza)) return 'a client cannot send it with parts left out';
    request.isAnswered = true;
    return [...(asked ? [{ client: asked, verb: 'sends' } as const] : []), { client: asker, verb: 'receives' }];
  }

  #other(stanza: Tag, { caption }: Example): Step[] | string {
    const { from, to, id, type } = stanza.attributes;
    if (!/^(jabber:client)?$/.test(stanza.namespace)) return 'it passes between servers or components';
    if ([from, to].some((jid) => jid !== undefined && isPlaceholder(jid))) return 'its address is only a placeholder';
    const speaker = this.#speaker ?? this.cast.clients[0];
    const isFull = (jid = ''): boolean => parseJid(jid).resource !== undefined;
    const receiver = this.cast.clientAt(to);
    // What comes from a bare address to one resource is the server's doing, as is an error that bounces.
    const isOnBehalf =
      type === 'error' ||
      (from === undefined
        ? BY_SERVER.test(caption) || (receiver?.account === speaker?.account && isFull(to))
        : !isFull(from) && (isFull(to) || stanza.name === 'iq'));
    const sender = isOnBehalf ? undefined : from === undefined ? speaker : this.cast.clientAt(from);
    if (sender) {
      if (hasGap(stanza)) return 'a client cannot send it with parts left out';
      if (
        isRequest(stanza) &&
        !this.all.some((other) => isAnswer(other) && id !== undefined && other.attributes['id'] === id)
      )
        return 'no example shows its answer';
      const isDelivered = receiver && receiver !== sender && (isFull(to) || stanza.name !== 'iq');
      return [
        { client: sender, verb: 'sends' },
        ...(isDelivered ? [{ client: receiver, verb: 'receives' } as const] : []),
      ];
    }
    const client = to === undefined ? speaker : receiver;
    if (!client) return 'no client sends it or receives it';
    const isCaused = this.#lastSent && type !== 'get' && (type !== 'error' || this.#lastSent.name === stanza.name);
    return isCaused ? [{ client, verb: 'receives' }] : 'nothing that a client sends here would bring it about';
  }
}
