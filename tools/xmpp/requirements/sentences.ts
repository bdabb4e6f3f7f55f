import { isElement, text, type Node } from '../../document/xml/tree.js';

/** The white space after a full stop that is no abbreviation's, before what can begin a sentence. */
const SENTENCE_END = /(?<=[.!?]["'”’)\]]?)(?<!\b(?:e\.g|i\.e|etc|cf|vs|viz)\.)[ \t\n]+(?=["'“‘(<]?\p{Lu}|$)/gu;

const isBlank = (node: Node): boolean => node.type === 'text' && !/[^ \t\n]/.test(node.value);

const isTrailer = (node: Node | undefined): boolean => !!node && isElement(node) && /^(note|br)$/.test(node.name);

/** A run of text and inline elements, with the text nodes that stand side by side joined and no comments. */
function joined(run: Node[]): Node[] {
  const nodes: Node[] = [];
  for (const node of run) {
    const last = nodes.at(-1);
    if (node.type === 'text' && last?.type === 'text') nodes[nodes.length - 1] = text(last.value + node.value);
    else if (node.type !== 'comment') nodes.push(node);
  }
  return nodes;
}

/**
 * Cuts a run into sentences, each an array, with the white space between them as it is. A sentence never ends inside an
 * element, and keeps the note or the line break that follows it.
 */
export function splitSentences(run: Node[]): (Node[] | Node)[] {
  const parts: (Node[] | Node)[] = [];
  let open: Node[] | undefined;
  const add = (node: Node): unknown => (open ? open.push(node) : parts.push(isBlank(node) ? node : (open = [node])));
  const nodes = joined(run);
  let hasEnded = false;
  for (const [index, node] of nodes.entries()) {
    const next = nodes[index + 1];
    const isTrailerNext = isTrailer(next);
    if (node.type !== 'text') {
      if (hasEnded && !isTrailer(node)) [open, hasEnded] = [undefined, false];
      add(node);
      continue;
    }
    // A sentence that ended before its note or line break ends with that.
    if (hasEnded && !(isBlank(node) && isTrailerNext)) open = undefined;
    let done = open ? 0 : node.value.search(/[^ \t\n]|$/);
    if (done > 0) add(text(node.value.slice(0, done)));
    for (const { 0: space, index: at } of node.value.matchAll(SENTENCE_END)) {
      if (isTrailerNext && at + space.length === node.value.length) break;
      add(text(node.value.slice(done, at)));
      open = undefined;
      add(text(space));
      done = at + space.length;
    }
    if (done < node.value.length) add(text(node.value.slice(done)));
    hasEnded = isTrailerNext && (isBlank(node) ? hasEnded : /[.!?]["'”’)]?$/.test(node.value.trimEnd().slice(-2)));
  }
  return parts;
}
