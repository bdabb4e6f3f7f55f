import { runsOf } from '../../../document/text/runs.js';
import { escapeRegExp, listed, suggest } from '../../../repository/words.js';
import { isEchoed, type Example } from '../../../xmpp/examples/examples.js';
import { tagsOf, type Tag } from '../../../xmpp/examples/tags.js';
import { misfitsOf, usageOf, type Misfit } from '../../../xmpp/schemas/misfits.js';
import { modelsOf } from '../../../xmpp/schemas/model.js';
import { printedSchemas } from '../../../xmpp/schemas/printed.js';
import type { Subject } from '../../subject.js';
import type { Rule } from '../rule.js';

/** When this many XEPs depart from a schema in one way, it is the schema that is wrong. */
const MANY = 3;

/** Stands for the owner of a namespace that no XEP defines. */
const RFC = 'RFC';

interface Departure {
  misfit: Misfit;
  places: { example: Example; tag: Tag }[];
  namespace: string;
  /** The number of the XEP with the schema; nothing if that is this document. */
  owner?: string;
  blamed: 'example' | 'schema';
}

/** Whether a document's prose has a name as an element, or in quotes. It then means it. */
function describes({ document }: Subject, word: string): boolean {
  const pattern = new RegExp(`[<'"‘“@]${escapeRegExp(word)}[ />'"’”]`);
  return (
    word !== '' &&
    runsOf(document.root).some(({ text, isVerbatim }) => !isVerbatim && (text === word || pattern.test(text)))
  );
}

function findDepartures(subject: Subject): Departure[] {
  const { root, ref } = subject.document;
  const { protocol } = subject.corpus;
  const printed = modelsOf(root);
  const found = new Map<string, Departure>();
  for (const example of subject.examples) {
    for (const tag of example.tags) {
      const { namespace } = tag;
      const owner = protocol.ownerOf(namespace)?.ref;
      const model = printed.get(namespace) ?? (owner?.name === ref.name ? undefined : protocol.modelOf(namespace));
      for (const misfit of model && !isEchoed(tag) ? misfitsOf(usageOf(tag), model) : []) {
        // In a broken example, an element's parent may not be the one that is meant.
        if (example.fault && misfit.word === tag.name) continue;
        const id = `${namespace} ${misfit.key}`;
        const departure = found.get(id) ?? {
          misfit,
          places: [],
          namespace,
          owner: printed.has(namespace) ? undefined : (owner?.number ?? RFC),
          blamed: 'example',
        };
        departure.places.push({ example, tag });
        found.set(id, departure);
      }
    }
  }
  for (const departure of found.values()) {
    const { misfit, namespace, owner, places } = departure;
    const model = printed.get(namespace) ?? protocol.modelOf(namespace) ?? {};
    const others =
      protocol
        .departuresFrom(namespace, model)
        .get(misfit.key)
        ?.filter((xep) => xep.ref.name !== ref.name) ?? [];
    const isMeant =
      describes(subject, misfit.word) ||
      (owner
        ? others.some((xep) => xep.ref.number === owner)
        : places.length > 1 || (misfit.word !== '' && others.length > 0));
    // Many copy one example that lacks something, but few invent the same name by mistake.
    if (isMeant || (misfit.word !== '' && others.length + 1 >= MANY)) departure.blamed = 'schema';
  }
  // A word that stands where a number should, again and again, says what the number means.
  return [...found.values()].filter(
    ({ misfit, blamed }) =>
      !(blamed === 'schema' && /is of type/.test(misfit.message) && /^[a-z-]+$/.test(misfit.word)),
  );
}

/** Two rules ask in turn. Only the last document's are kept, so that no other outlives its check. */
let last: [Subject, Departure[]] | undefined;
const departuresOf = (subject: Subject): Departure[] =>
  (last?.[0] === subject ? last : (last = [subject, findDepartures(subject)]))[1];

/** Names and values are judged, and not order or number. What an error sends back is not. */
export const payload: Rule = {
  id: 'payload',
  severity: 'warning',
  summary: 'Examples have only the elements, attributes and values that the schema of their namespace has.',
  *check(subject) {
    for (const { misfit, places, namespace, owner } of departuresOf(subject).filter(
      ({ blamed }) => blamed === 'example',
    )) {
      const { message, word, allowed } = misfit;
      const names = [...new Set(allowed)];
      const source = owner === RFC ? 'the RFC' : owner ? `XEP-${owner}` : 'this document';
      const fallback =
        names.length > 0 && names.length < 12
          ? `The schema in ${source} has ${listed(names, 'and')}.`
          : `See the schema in ${source}.`;
      for (const { example, tag } of places)
        yield {
          at: subject.tagAt(example, tag, word in tag.attributes ? word : undefined),
          message: `in ${namespace}, ${message}`,
          hint: suggest(word, word.length > 3 ? names : [], fallback),
        };
    }
  },
};

/** One finding at the schema stands for all the examples, here and in other XEPs, that it would refuse. */
export const schemaStrict: Rule = {
  id: 'schema-strict',
  severity: 'warning',
  summary: 'A printed schema allows what its own XEP describes, and what several XEPs use.',
  *check(subject, { root, ref }) {
    const { protocol } = subject.corpus;
    const own = departuresOf(subject).filter(({ owner, blamed }) => !owner && blamed === 'schema');
    for (const [namespace, model] of modelsOf(root)) {
      const users = new Map(
        own.flatMap((each) =>
          each.namespace === namespace
            ? [[each.misfit.key, [each.misfit.message, `example ${each.places[0]?.example.number}`]]]
            : [],
        ),
      );
      for (const [key, xeps] of protocol.ownerOf(namespace)?.ref.name === ref.name
        ? protocol.departuresFrom(namespace, model)
        : [])
        if (xeps.length >= MANY && !users.has(key) && / no /.test(key))
          users.set(key, [
            key,
            listed(
              xeps.slice(0, MANY).map((xep) => `XEP-${xep.ref.number}`),
              'and',
            ),
          ]);
      const block = printedSchemas(root).find((each) => each.namespace === namespace)?.block;
      for (const [message = '', user] of block ? users.values() : []) {
        const name = /<(.*?)>/.exec(message)?.[1];
        const declaration =
          block && tagsOf(block).find((tag) => tag.name === 'element' && tag.attributes['name'] === name);
        yield {
          at: block && subject.offsetInText(block, declaration?.start ?? tagsOf(block)[0]?.start ?? 0),
          message: `by this schema ${message}, but see ${user}`,
          hint: 'Software that validates will refuse that. Make the schema and the examples agree.',
        };
      }
    }
  },
};
