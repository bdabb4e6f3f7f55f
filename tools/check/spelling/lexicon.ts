import { addTo, groupBy, tally } from '../../common/collections.js';
import { lazy } from '../../common/memo.js';
import type { Described } from '../../document/document.js';
import type { IsEnglish } from '../../repository/host.js';

/** XMPP's own words, for a repository that is too small to teach them. */
const BUILT_IN =
  'xmpp xep xeps jid jids xmlns pubsub muc disco jabber namespaced groupchat chatroom localpart domainpart resourcepart vcard sasl stanzas protoxep iana resubscribe';

type Source = Described & { jargon: string };

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[a-z]{3,}/g) ?? [];

/** The words that a repository's XEPs have made their own. */
export class Lexicon {
  readonly #accepted: Set<string>;
  /** For each word that no dictionary has, the XEPs that use it. A XEP that clearly means it is listed twice. */
  readonly #users = new Map<string, string[]>();
  readonly #commonByLetter = lazy(() => {
    const words = wordsIn(this.xeps.map(({ header }) => `${header.title} ${header.abstract}`).join(' '));
    return groupBy(tally(words), ([word]) => word.charAt(0));
  });

  constructor(
    private readonly xeps: Source[],
    settings: string[],
    private readonly isEnglish: IsEnglish,
  ) {
    const names = xeps.flatMap(({ header }) => [header.shortname ?? '', ...header.authors.map(({ name }) => name)]);
    this.#accepted = new Set(wordsIn([BUILT_IN, ...settings, ...new Set(names)].join(' ')));
    for (const { ref, jargon } of xeps) for (const word of jargon.split(' ')) addTo(this.#users, word, ref.name);
  }

  isAccepted(word: string): boolean {
    return this.#accepted.has(word) || this.isEnglish(word);
  }

  /** How firmly the other XEPs use a word that no dictionary has. */
  standing(word: string, except: string): number {
    const users = this.#users.get(word) ?? [];
    return users.length > 100 ? users.length : users.filter((name) => name !== except).length;
  }

  /** How many other XEPs use it. */
  users(word: string, except: string): number {
    return new Set(this.#users.get(word)?.filter((name) => name !== except)).size;
  }

  /** The words of titles and abstracts that begin with a letter, with how often each is used. */
  common(letter: string): [word: string, count: number][] {
    return this.#commonByLetter().get(letter) ?? [];
  }
}
