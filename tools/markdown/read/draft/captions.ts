import type { PhrasingContent, RootContent } from 'mdast';
import type { ParsedMarkdown } from '../context.js';

/** The page numbers the examples itself. */
export const EXAMPLE_LABEL = /^(?:Example|Listing)(?: \d+)?(?:[.:]\s*|\s+[-–—]\s+|$)/;

/**
 * The words of a paragraph that is the caption of the fence below it: one line in italics or in bold, or one that
 * begins with "Example 1:" in them. A line with a key word is a requirement, and stays in the text.
 */
export function captionAbove(
  parsed: ParsedMarkdown,
  node: RootContent,
  next: RootContent | undefined,
): PhrasingContent[] | undefined {
  if (parsed.file.isExact || node.type !== 'paragraph' || next?.type !== 'code') return undefined;
  const written = parsed.written(node);
  const [first, ...rest] = node.children;
  if (first?.type !== 'emphasis' && first?.type !== 'strong') return undefined;
  if (/\n|\b(MUST|SHALL|SHOULD|MAY|REQUIRED|RECOMMENDED|OPTIONAL)\b/.test(written)) return undefined;
  if (/caption=|title=|\{=/.test(`${next.lang} ${next.meta}`)) return undefined;
  const isWhole = rest.every((each) => each.type === 'text' && /^[:.]$/.test(each.value));
  const [only, more] = first.children;
  const words = !more && (only?.type === 'emphasis' || only?.type === 'strong') ? only.children : first.children;
  if (isWhole) return words;
  return EXAMPLE_LABEL.test(written.replace(/[*_]/g, '')) ? [...words, ...rest] : undefined;
}
