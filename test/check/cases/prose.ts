import { example, xep } from '../../helpers/repository.js';
import { body, inbox, MARK as M, one } from './inputs.js';

const BOIL = example("<iq type='set' id='1'><boil xmlns='urn:xmpp:kettle:0' litres='1'/></iq>");
const said = (...sentences) => sentences.map((sentence) => body(`<p>${sentence}</p>${BOIL}`));
const REFUSAL = example(
  "<iq type='error' id='1'><error type='modify'><bad-request xmlns='urn:ietf:params:xml:ns:xmpp-stanzas'/></error></iq>",
);
const introduced = (...sentences) => sentences.map((sentence) => body(`<p>${sentence}</p>${REFUSAL}`));
const depending = (spec, text) => ({
  ...one({ dependencies: spec, body: `<p>${text}</p>` }),
  'xep-0030.xml': xep({ number: '0030', title: 'Finding' }),
  'xep-0300.xml': xep({ number: '0300', title: 'Hashing' }),
});

export const PROSE_CASES = {
  'prose-name': [
    said(
      `It sends a ${M}&lt;heat/&gt; element qualified by the 'urn:xmpp:kettle:0' namespace.`,
      `It sends a &lt;boil/&gt; element qualified by the '${M}urn:xmpp:kettles:0' namespace.`,
      `The <tt>&lt;boil/&gt;</tt> element MUST have a '${M}volume' attribute.`,
      `It sends a &lt;boil/&gt; element. It MUST have a '${M}volume' attribute.`,
    ),
    said(
      "It sends a &lt;boil/&gt; element qualified by the 'urn:xmpp:kettle:0' namespace.",
      "It sends a &lt;boil/&gt; or &lt;stop/&gt; element qualified by the 'urn:xmpp:kettle:0' namespace.",
      "The &lt;boil/&gt; element MUST have a 'litres' attribute, and MUST have the following attributes.",
      "The &lt;boil/&gt; element MUST NOT have a 'volume' attribute.",
      "The &lt;boil/&gt; element MAY have a 'volume' attribute.",
      'The &lt;boil/&gt; element MUST have a single attribute.',
      "If there are several, each &lt;boil/&gt; element MUST have an 'id' attribute.",
    ),
  ],
  'prose-condition': [
    introduced(`It MUST return ${M}&lt;conflict/&gt;.`),
    introduced(
      'It MUST return &lt;bad-request/&gt;.',
      'It MUST return &lt;conflict/&gt; or &lt;bad-request/&gt;.',
      'It returns an error, such as &lt;conflict/&gt;.',
    ),
  ],
  'dependency-slip': [
    [
      {
        ...depending('', ''),
        'xep-0001.xml': xep({ dependencies: ['XEP-0300'], body: '<p>See XEP-0030.</p>' }).replace(
          '<spec>',
          `${M}<spec>`,
        ),
      },
    ],
    [
      depending(['XEP-0300'], 'See XEP-0030 and XEP-0300.'),
      depending(['XEP-0300'], 'See XEP-0030, and Hashing.'),
      depending(['XEP-0300'], 'See XEP-0301.'),
      depending(['XEP-0300', 'XEP-0777'], 'See XEP-0030.'),
    ],
  ],
  'rfc-replaced': [
    [body(`${M}<p>Addresses follow RFC 6122.</p>`), inbox('old', { body: `${M}<p>See RFC 3920.</p>` })],
    [
      body('<p>Addresses follow RFC 7622, and once RFC 6122.</p>'),
      one({ status: 'Final', body: '<p>See RFC 3920.</p>' }),
    ],
  ],
};
