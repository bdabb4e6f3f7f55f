import type { Described } from '../../document/document.js';
import { isEnglish } from './dictionary.js';

/** XMPP's own words, for a repository that is too small to teach them. */
const BUILT_IN =
  'xmpp xep xeps jid jids xmlns pubsub muc disco jabber namespaced groupchat chatroom localpart domainpart resourcepart vcard sasl stanzas protoxep iana resubscribe';

type Source = Described & { jargon: string };

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[a-z]{3,}/g) ?? [];

/** The words that a repository's XEPs have made their own. */
export class Lexicon {
  readonly #accepted: Set<string>;
  /** For each word that no dictionary has, the XEPs that use it. One that means it is there twice. */
  readonly #users = new Map<string, string[]>();
  #common: Map<string, Map<string, number>> | undefined;

  constructor(
    private readonly xeps: Source[],
    settings: string[],
  ) {
    const names = xeps.flatMap(({ header }) => [header.shortname ?? '', ...header.authors.map(({ name }) => name)]);
    this.#accepted = new Set(wordsIn([BUILT_IN, ...settings, ...new Set(names)].join(' ')));
    for (const { ref, jargon } of xeps)
      for (const word of jargon.split(' '))
        if (!this.#users.get(word)?.push(ref.name)) this.#users.set(word, [ref.name]);
  }

  isAccepted(word: string): boolean {
    return this.#accepted.has(word) || isEnglish(word);
  }

  /** How firmly the other XEPs use a word that no dictionary has. */
  standing(word: string, except: string): number {
    const users = this.#users.get(word) ?? [];
    return users.length > 100 ? users.length : users.filter((name) => name !== except).length;
  }

  /** The words of titles and abstracts that begin with a letter, with how often each is used. */
  common(letter: string): ReadonlyMap<string, number> {
    if (!this.#common) {
      this.#common = new Map();
      for (const word of wordsIn(this.xeps.map(({ header }) => `${header.title} ${header.abstract}`).join(' '))) {
        const counts = this.#common.get(word.charAt(0)) ?? new Map<string, number>();
        this.#common.set(word.charAt(0), counts.set(word, (counts.get(word) ?? 0) + 1));
      }
    }
    return this.#common.get(letter) ?? new Map();
  }
}
