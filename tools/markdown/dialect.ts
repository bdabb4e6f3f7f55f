import type { Parent, PhrasingContent, Root, Text } from 'mdast';
import { defListFromMarkdown, defListToMarkdown } from 'mdast-util-definition-list';
import type { Extension } from 'mdast-util-from-markdown';
import { gfmFootnoteFromMarkdown } from 'mdast-util-gfm-footnote';
import { gfmStrikethroughFromMarkdown, gfmStrikethroughToMarkdown } from 'mdast-util-gfm-strikethrough';
import { gfmTableFromMarkdown, gfmTableToMarkdown } from 'mdast-util-gfm-table';
import { gfmTaskListItemFromMarkdown } from 'mdast-util-gfm-task-list-item';
import type { Options } from 'mdast-util-to-markdown';
import { defList } from 'micromark-extension-definition-list';
import { gfmFootnote } from 'micromark-extension-gfm-footnote';
import { gfmStrikethrough } from 'micromark-extension-gfm-strikethrough';
import { gfmTable } from 'micromark-extension-gfm-table';
import { gfmTaskListItem } from 'micromark-extension-gfm-task-list-item';
import remarkParse from 'remark-parse';
import remarkStringify from 'remark-stringify';
import { unified } from 'unified';
import { ESCAPED } from './marks.js';

/** pandoc's `^[a note]`. */
export interface InlineNote extends Parent {
  type: 'inlineNote';
  children: PhrasingContent[];
}

declare module 'mdast' {
  interface PhrasingContentMap {
    inlineNote: InlineNote;
  }
  interface RootContentMap {
    rawXml: Literal & { type: 'rawXml' };
    inlineNote: InlineNote;
  }
}

const rememberEscapes: Extension = {
  exit: {
    characterEscapeValue(token) {
      const tail = this.stack.pop() as Text;
      tail.value += this.sliceSerialize(token).replace(/[[\]^{]/, `${ESCAPED}$&`);
      if (tail.position) tail.position.end = token.end;
    },
  },
};

// GitHub's dialect, but for links made of bare addresses: here those are mostly namespaces and JIDs.
const parserWithout = (constructs: string[]): { parse(text: string): Root } =>
  unified()
    .use(remarkParse)
    .data('micromarkExtensions', [
      gfmTable(),
      gfmFootnote(),
      gfmStrikethrough({ singleTilde: false }),
      gfmTaskListItem(),
      defList,
      { disable: { null: constructs } },
    ])
    .data('fromMarkdownExtensions', [
      gfmTableFromMarkdown(),
      gfmFootnoteFromMarkdown(),
      gfmStrikethroughFromMarkdown(),
      gfmTaskListItemFromMarkdown(),
      defListFromMarkdown,
      rememberEscapes,
    ]);

export const parser = parserWithout([]);
/** For a paragraph that only looks like HTML, as one that begins with `<body/>` does. */
export const proseParser = parserWithout(['htmlFlow']);

const additions: Options = {
  unsafe: [
    { character: '^', after: '\\[', inConstruct: 'phrasing' },
    { character: '{', after: '[.#=]|(?:id|class|style)=', inConstruct: 'phrasing' },
  ],
  // A blank line keeps an item's paragraphs apart. Nothing else in a tight item needs one.
  join: [
    (left, right, parent) => {
      if (parent.type !== 'listItem' && parent.type !== 'defListDescription') return undefined;
      const canInterrupt = right.type === 'code' || (right.type === 'list' && (right.start ?? 1) === 1);
      return left.type === 'paragraph' && canInterrupt ? 0 : 1;
    },
  ],
  handlers: {
    // An underscore within a word is no emphasis, and names are full of them.
    text: (node: Text, _, state, info) =>
      state.safe(node.value, info).replace(/(?<=[\p{L}\p{N}])\\_(?=[\p{L}\p{N}])/gu, '_'),
    inlineNote(node: InlineNote, _, state, info) {
      const exit = state.enter('label');
      const content = state.containerPhrasing(node, { ...info, before: '[', after: ']' });
      exit();
      return `^[${content}]`;
    },
    // Its `meta` is the whole of the braces, already escaped.
    code({ value, meta }: { value: string; meta: string }) {
      const sign = meta.includes('`') ? '~' : '`';
      const longest = (value.match(sign === '`' ? /`+/g : /~+/g) ?? []).reduce(
        (most, run) => Math.max(most, run.length),
        2,
      );
      const bar = sign.repeat(longest + 1);
      return `${bar}${meta}\n${value && `${value}\n`}${bar}`;
    },
  },
};

export const writer = unified()
  .use(remarkStringify, { bullet: '-', rule: '*' })
  .data('toMarkdownExtensions', [
    gfmTableToMarkdown({ tablePipeAlign: false }),
    gfmStrikethroughToMarkdown(),
    defListToMarkdown,
    additions,
  ]);
