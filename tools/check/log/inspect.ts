import { decodeStream } from '../../common/encoding.js';
import { memoize } from '../../common/memo.js';
import { type Problem, type Complaint, XepError, compareText, compareProblems } from '../../common/problem.js';
import { rephrase } from '../../document/errors/syntax-phrases.js';
import { syntaxErrors } from '../../document/xml/libxml.js';
import { toXml } from '../../document/xml/serialize.js';
import { element } from '../../document/xml/tree.js';
import type { Repository } from '../../repository/repository.js';
import type { Tag } from '../../xmpp/examples/tags.js';
import { isAboutNamespaces, indexOf } from '../../xmpp/examples/well-formed.js';
import { familyOf } from '../../xmpp/namespaces/owners.js';
import { Corpus } from '../corpus.js';
import { digest } from '../rules/examples/digest.js';
import { formField } from '../rules/examples/form-field.js';
import { itemPayload } from '../rules/examples/item-payload.js';
import { jidForm } from '../rules/examples/jid.js';
import { stanzaError } from '../rules/examples/stanza-error.js';
import { stanza } from '../rules/examples/stanza.js';
import { time } from '../rules/examples/time.js';
import { namespace } from '../rules/namespaces/near-miss.js';
import { namespaceVersion } from '../rules/namespaces/version.js';
import { xmlns } from '../rules/namespaces/xmlns.js';
import type { Rule } from '../rules/rule.js';
import { payload } from '../rules/schemas/payload.js';
import { Subject } from '../subject.js';
import { type Definer, definerOf } from './definer.js';
import { ExcerptReader, LARGEST_STANZA, placeAfter, type Excerpt } from './excerpts.js';
import { isSecret, StanzaSubject } from './stanza-subject.js';

export type SeenNamespace = { namespace: string; count: number } & Definer;

export interface Inspection {
  /** How many top-level elements were judged. */
  stanzas: number;
  namespaces: SeenNamespace[];
  /** Each is at its first place, and has no excerpt: the line may hold a secret. */
  problems: (Problem & { count: number })[];
}

const STANZA_RULES = [stanza, stanzaError, jidForm, time, formField, itemPayload, digest, payload, xmlns];
/** These are run once for each name, since a slip that a program repeats is no new namespace. */
const NAME_RULES = [namespace, namespaceVersion];
/** Of findings, and of namespaces. It bounds the memory. */
const MOST_KEPT = 2000;

const notJudged = (message: string, hint: string): Complaint => ({
  severity: 'info',
  rule: 'not-judged',
  message,
  hint,
});

const UNJUDGED: Record<string, Complaint | undefined> = {
  cut: notJudged(
    'an element is not closed, so it was not judged',
    'The log may have cut it short, or it lacks its end tag.',
  ),
  large: notJudged(`an element of more than ${LARGEST_STANZA} characters was not judged`, 'Shorten its content.'),
  stray: notJudged('a tag that is no stanza and has no namespace was not judged', 'If it is XMPP, give it its xmlns.'),
};

/** A copy that does not keep alive the large text that it was cut from. */
const detached = <T>(value: T): T => structuredClone(value);

/** A server may offer an old version of a feature beside the present one. */
const isOneOfSeveralOffered = ({ parent, namespace: name }: Tag): boolean =>
  parent?.name === 'features' &&
  parent.children.some((other) => other.namespace !== name && familyOf(other.namespace) === familyOf(name));

class Inspector {
  stanzas = 0;
  readonly namespaces = new Map<string, SeenNamespace>();
  readonly problems = new Map<string, Problem & { count: number }>();

  constructor(
    private readonly corpus: Corpus,
    private readonly file: string,
  ) {}

  judge(excerpt: Excerpt): void {
    const unjudged = UNJUDGED[excerpt.kind];
    if (unjudged) return this.#report(excerpt, 0, unjudged);
    const xml = excerpt.kind === 'header' ? excerpt.text.replace(/\/?>$/, '/>') : excerpt.text;
    const fault = syntaxErrors(xml).find((error) => !isAboutNamespaces(error));
    if (fault) {
      // The parser's words may quote the text around the fault.
      const cause =
        isSecret(xml) || !/^Opening and ending|^Attribute|^xmlParseEntityRef/.test(fault.message)
          ? ''
          : `: ${rephrase(fault.message).message.replace(/ from line \d+/, '')}`;
      return this.#report(excerpt, indexOf(xml, fault.line, fault.col), {
        severity: 'warning',
        rule: 'well-formed',
        message: `this is not well-formed XML${cause}`,
        hint: 'Nothing else in this stanza was judged.',
      });
    }

    this.stanzas++;
    const subject = new StanzaSubject(xml, this.corpus);
    for (const { at, complaint } of this.#run(STANZA_RULES, subject)) this.#report(excerpt, at, complaint);
    for (const tag of subject.tags) {
      const names = tag.namespace === tag.parent?.namespace ? [] : [tag.namespace];
      if (excerpt.kind === 'header') names.push(tag.attributes['xmlns'] ?? '');
      for (const name of new Set(names.filter(Boolean))) {
        this.#count(name);
        for (const complaint of this.#aboutName(name))
          if (complaint.rule !== namespaceVersion.id || !isOneOfSeveralOffered(tag))
            this.#report(excerpt, tag.start, complaint);
      }
    }
  }

  #run(rules: Rule[], subject: Subject): { at: number; complaint: Complaint }[] {
    return rules.flatMap((rule) => {
      const severity = this.corpus.repository.config.rules[rule.id] ?? rule.severity;
      if (severity === 'off') return [];
      return Array.from(rule.check(subject, subject.document), ({ at, message, hint }) => ({
        at: typeof at === 'number' ? at : 0,
        complaint: { severity, rule: rule.id, message, hint },
      }));
    });
  }

  readonly #aboutName = memoize((name: string): Complaint[] => {
    if (name.endsWith(':') && !name.slice(0, -1).includes(':'))
      return [notJudged(`what has the prefix ${name} was not judged`, 'Its namespace is declared outside the stanza.')];
    const subject = new StanzaSubject(toXml(element('x', { xmlns: name })), this.corpus);
    const faults = this.#run(NAME_RULES, subject).map(({ complaint }) => complaint);
    if (faults.length > 0) return faults;
    if (!definerOf(name, this.corpus).definedBy)
      return [
        {
          severity: 'info',
          rule: 'namespace-unknown',
          message: `no XEP defines ${name}, so what is in it was not judged`,
          hint: "It may be somebody's own.",
        },
      ];
    const isJudged =
      this.corpus.protocol.modelOf(name) || /^jabber:(client|server)$|xmpp-(stanzas|streams)$/.test(name);
    return isJudged
      ? []
      : [notJudged(`the names and values in ${name} were not judged`, 'There is no usable schema for it.')];
  }, MOST_KEPT);

  #count(name: string): void {
    if (name.endsWith(':')) return;
    const seen = this.namespaces.get(name);
    if (seen) seen.count++;
    else if (this.namespaces.size < MOST_KEPT)
      this.namespaces.set(detached(name), detached({ namespace: name, ...definerOf(name, this.corpus), count: 1 }));
  }

  #report(excerpt: Excerpt, offset: number, given: Complaint): void {
    const isKept = this.problems.size < MOST_KEPT || this.problems.has(given.message);
    const complaint = isKept
      ? given
      : notJudged(`more than ${MOST_KEPT} different findings are not listed`, 'Inspect a part of the log.');
    const known = this.problems.get(complaint.message);
    if (known) known.count++;
    else {
      const problem = detached({
        file: this.file,
        ...placeAfter(excerpt, excerpt.text.slice(0, offset)),
        ...complaint,
        count: 1,
      });
      this.problems.set(problem.message, problem);
    }
  }
}

/** Judges XMPP as people have it: a stanza, a stream or a client's log. It comes in parts, and nothing of it is stored. */
export async function inspect(
  repository: Repository,
  parts: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  file = 'stdin',
): Promise<Inspection> {
  const inspector = new Inspector(new Corpus(repository), file);
  const reader = new ExcerptReader();
  for await (const text of decodeStream(parts)) for (const excerpt of reader.add(text)) inspector.judge(excerpt);
  for (const excerpt of reader.end()) inspector.judge(excerpt);
  const { stanzas, namespaces, problems } = inspector;
  if (stanzas === 0 && problems.size === 0)
    throw new XepError(`there is no XMPP in ${file}`, 'Give a stanza, a stream or a log with the XML as it was sent.');
  return {
    stanzas,
    namespaces: [...namespaces.values()].sort((a, b) => compareText(a.namespace, b.namespace)),
    problems: [...problems.values()].sort(compareProblems),
  };
}
