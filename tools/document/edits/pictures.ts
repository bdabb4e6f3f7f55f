import { realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { ifPresent, pathWithin, readLimited } from '../../repository/files.js';
import type { Problem } from '../../repository/problem.js';
import type { XepDocument } from '../document.js';
import { attributeRange } from '../xml/landmarks.js';
import { descendants, type Element } from '../xml/tree.js';
import type { Edit } from './edit.js';

export const MAX_PICTURE_BYTES = 2 ** 20;

/** A picture is known by its first bytes, so that a document cannot draw any other file into itself. */
const TYPES: [string, RegExp][] = [
  ['png', /^\x89PNG\r\n/],
  ['jpeg', /^\xFF\xD8\xFF/],
  ['gif', /^GIF8[79]a/],
  ['webp', /^RIFF[^]{4}WEBP/],
  ['svg+xml', /^(?:\xEF\xBB\xBF)?\s*(?:<[?!][^<]*)*<svg[\s>]/],
];

export const pictureType = (bytes: Buffer): string | undefined =>
  TYPES.find(([, start]) => start.test(bytes.toString('latin1', 0, 2000)))?.[0];

/** A picture that a document names by a path: the edit that embeds it, or why there is none. */
export interface Picture {
  node: Element;
  edit?: Edit;
  refusal?: string;
}

function dataUri(folder: string, src: string): { uri?: string; refusal?: string } {
  const decoded = new URLSearchParams(`path=${src.replace(/[+&]/g, encodeURIComponent)}`).get('path') ?? '';
  const path = resolve(folder, decoded.replaceAll('\0', ''));
  const real = pathWithin(folder, path) === undefined ? path : ifPresent(() => realpathSync.native(path));
  if (real === undefined) return { refusal: 'is not there' };
  if (pathWithin(folder, real) === undefined) return { refusal: "leads out of the document's folder" };
  const status = statSync(real);
  if (status.size > MAX_PICTURE_BYTES)
    return { refusal: `is larger than the limit of ${MAX_PICTURE_BYTES / 2 ** 20} MB` };
  const bytes = (status.isFile() && readLimited(real, src)) || Buffer.alloc(0);
  const type = pictureType(bytes);
  return type
    ? { uri: `data:image/${type};base64,${bytes.toString('base64')}` }
    : { refusal: 'is no PNG, JPEG, GIF, WebP or SVG' };
}

/** Reads the pictures that lie in a document's folder or below it. `root` is the repository's. */
export function findPictures({ ref, source, root: tree }: XepDocument, root: string): Picture[] {
  const folder = realpathSync.native(dirname(ref.outside ?? resolve(root, ref.path)));
  return descendants(tree).flatMap((node) => {
    const src = node.name === 'img' ? node.attributes['src']?.trim() : undefined;
    const range = src && node.place && !node.place.entity && attributeRange(source.text, node.place.start, 'src');
    if (!range || /^([a-z][a-z\d+.-]+:|\/\/)/i.test(src)) return [];
    const { uri, refusal } = dataUri(folder, src);
    return uri
      ? { node, edit: { ...range, text: uri } }
      : { node, refusal: `the picture ${src.slice(0, 100)} ${refusal}` };
  });
}

export const REFUSAL_HINT = 'Put the picture itself beside the document, and make it small enough.';

/** The edits that embed a document's pictures, and an error for each that is refused. */
export function embedPictures(document: XepDocument, root: string): { edits: Edit[]; problems: Problem[] } {
  const pictures = findPictures(document, root);
  return {
    edits: pictures.flatMap(({ edit }) => edit ?? []),
    problems: pictures.flatMap(({ node, refusal }) =>
      refusal
        ? document.source.problem(node.place?.start ?? 0, {
            severity: 'error',
            rule: 'image-embedded',
            message: refusal,
            hint: REFUSAL_HINT,
          })
        : [],
    ),
  };
}
