import { memoizeWeakly } from '../../common/memo.js';
import { elementsOf, isVerbatim, textOf, type Element } from '../../document/xml/tree.js';

/** An XML Schema that a XEP prints. */
export interface PrintedSchema {
  block: Element;
  /** Without the white space around it. */
  text: string;
  namespace?: string;
}

const SCHEMA_START = /^(?:<\?xml[^>]*>\s*)?(?:<!--(?:[^-]|-(?!->))*-->\s*)*<(?:\w+:)?schema\s[^>]*XMLSchema["'][^>]*>/;

export const printedSchemas = memoizeWeakly((root: Element): readonly PrintedSchema[] => {
  return elementsOf(root)
    .filter(isVerbatim)
    .flatMap((block) => {
      const text = textOf(block).trim();
      const start = text.includes('XMLSchema') ? SCHEMA_START.exec(text.slice(0, 20_000))?.[0] : undefined;
      return start ? [{ block, text, namespace: /\stargetNamespace\s*=\s*["']([^"']+)/.exec(start)?.[1] }] : [];
    });
});
