import type { XepDocument } from '../document/document.js';
import type { Header } from '../document/header.js';
import { linkedXeps } from '../document/text/references.js';
import type { DocumentRef } from '../repository/documents.js';
import { sketchOf, type Sketch } from '../xmpp/acceptance/sketch.js';
import { claimedNamespaces, shownNamespaces, type NamespaceClaim } from '../xmpp/namespaces/claims.js';

/** How many of a XEP's newest revisions the feed can show. */
export const FEED_DEPTH = 3;

/** What the rest of the site needs to know of a document. It rests in the build cache. */
export interface Summary {
  ref: DocumentRef;
  /** Only the newest revisions keep their initials and remarks. */
  header: Header;
  /** The XEPs that its text links to. */
  links: string[];
  namespaces: NamespaceClaim[];
  /** Those that its examples show. */
  shown: string[];
  /** Only for telling which XEP a proposal became. */
  sketch: Sketch;
}

export function summarize({ ref, header, root }: XepDocument, baseUrl: string): Summary {
  const revisions = header.revisions.map((revision, index) =>
    index < FEED_DEPTH ? revision : { ...revision, initials: '', remark: '' },
  );
  return {
    ref,
    header: { ...header, revisions },
    links: linkedXeps(root, baseUrl),
    namespaces: ref.number ? claimedNamespaces(root) : [],
    shown: shownNamespaces(root),
    sketch: sketchOf(root),
  };
}
