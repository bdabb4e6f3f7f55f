import type { FormatSpec } from './format.js';

/** Each XEP's bibxml reference. */
export const refs: FormatSpec<'refs'> = {
  name: 'refs',
  isDefault: true,
  documents: {
    numbered: true,
    async make(document, _, renderer) {
      const { renderReference } = await import('../../render/reference.js');
      return {
        files: [[`refs/reference.XSF.XEP-${document.ref.number}.xml`, await renderReference(document, renderer)]],
      };
    },
  },
};
