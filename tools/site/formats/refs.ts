import { renderReference } from '../../render/reference.js';
import type { FormatSpec } from './format.js';

/** Each XEP's bibxml reference. */
export const format: FormatSpec = {
  documents: {
    numbered: true,
    async make(document, _, renderer) {
      return {
        files: [[`refs/reference.XSF.XEP-${document.ref.number}.xml`, await renderReference(document, renderer)]],
      };
    },
  },
};
