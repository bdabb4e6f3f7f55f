import { memoizeWeakly } from '../../common/memo.js';
import { isVerbatim, type Element, type Text } from '../xml/tree.js';

/** Text with no tag in it, even where entities make several nodes of it. */
export interface Run {
  text: string;
  nodes: Text[];
  /** The elements around it below the root, outermost first. */
  path: Element[];
  isVerbatim: boolean;
}

function gather(parent: Element, path: Element[], runs: Run[]): Run[] {
  let open: Run | undefined;
  for (const node of parent.children) {
    if (node.type === 'text' && open) {
      open.text += node.value;
      open.nodes.push(node);
    } else if (node.type === 'text')
      runs.push((open = { text: node.value, nodes: [node], path, isVerbatim: path.some(isVerbatim) }));
    else if (node.type === 'element') {
      open = undefined;
      gather(node, [...path, node], runs);
    }
  }
  return runs;
}

/** All of a document's text that is not blank, in order. */
export const runsOf = memoizeWeakly((root: Element): Run[] =>
  gather(root, [], []).filter(({ text }) => /\S/.test(text)),
);

export const isWithin = ({ path }: Run, names: RegExp): boolean => path.some(({ name }) => names.test(name));

/** Whether a run stands in a section whose topic matches. */
export const isUnder = ({ path }: Run, topic: RegExp): boolean =>
  path.some(({ attributes }) => topic.test(attributes['topic'] ?? ''));
