import { isElement, text, withoutComments, type Node } from '../../document/xml/tree.js';

/** A full stop that is no abbreviation's, and the white space before what can begin a sentence. */
const SENTENCE_END = /[.!?](?<!\b(?:e\.g|i\.e|etc|cf|vs|viz)\.)["'”’)\]]?([ \t\n]+)(?=["'“‘(<]?\p{Lu}|$)/gu;

const isBlank = (node: Node): boolean => node.type === 'text' && !/[^ \t\n]/.test(node.value);

const isNamed = (node: Node | undefined, name: string): boolean => !!node && isElement(node) && node.name === name;

/**
 * Cuts a run into sentences, each an array, with what stands between them as it is. A sentence never ends inside an
 * element, and keeps the notes that follow it.
 */
export function splitSentences(run: Node[]): (Node[] | Node)[] {
  const parts: (Node[] | Node)[] = [];
  let open: Node[] | undefined;
  const add = (node: Node): unknown =>
    open ? open.push(node) : parts.push(isBlank(node) || isNamed(node, 'br') ? node : (open = [node]));
  const nodes = withoutComments(run);
  /** Whether a full stop has come, and nothing since but notes. */
  let hasEnded = false;
  for (const [index, node] of nodes.entries()) {
    const next = nodes[index + 1];
    const isNoteNext = isNamed(next, 'note');
    if (hasEnded && !isNamed(node, 'note') && !(isBlank(node) && isNoteNext)) {
      open = undefined;
      hasEnded = false;
    }
    if (node.type !== 'text') {
      add(node);
      continue;
    }
    let done = open ? 0 : node.value.search(/[^ \t\n]|$/);
    if (done > 0) add(text(node.value.slice(0, done)));
    SENTENCE_END.lastIndex = 0;
    for (let match = SENTENCE_END.exec(node.value); match; match = SENTENCE_END.exec(node.value)) {
      const end = SENTENCE_END.lastIndex;
      const space = match[1] ?? '';
      if (isNoteNext && end === node.value.length) break;
      add(text(node.value.slice(done, end - space.length)));
      open = undefined;
      add(text(space));
      done = end;
    }
    if (done < node.value.length) add(text(node.value.slice(done)));
    hasEnded ||= (isNoteNext || isNamed(next, 'br')) && /[.!?]["'”’)]?$/.test(node.value.trimEnd().slice(-2));
  }
  return parts;
}
