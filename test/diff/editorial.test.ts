import { expect, test } from 'vitest';
import { Corpus } from '../../tools/check/corpus.js';
import { accountOf } from '../../tools/diff/account.js';
import { mendsOf } from '../../tools/diff/editorial/mends.js';
import { gistOf } from '../../tools/release/triage/gist.js';
import { findDocument } from '../../tools/index.js';
import { example, repository, xep } from '../helpers/repository.js';

// The slips are those that commits to the XSF's repository have mended. The sentences around them are ours.

const note = "<note>XEP-0030: Service Discovery &lt;<link url='xep-0030.html'>xep-0030.html</link>&gt;.</note>";
const subset = `<!ENTITY forged "<span class='ref'><link url='xep-0030.html'>Never (XEP-0030)</link></span> ${note}">`;
const entity = `<!ENTITY xep0030 "<span class='ref'><link url='xep-0030.html'>Service Discovery (XEP-0030)</link></span> ${note}">`;
const files = repository({
  'xep-0001.xml': xep(),
  'xep-0002.xml': xep({ number: '0002', body: example("<a var='web-site'><pubilsh/></a>") }),
});
const opened = await files.write({ 'xep.ent': files.read('xep.ent') + entity }).open();
const corpus = new Corpus(opened);

/** Judges a text in which `{old|new}` marks each change. Gives nothing for mends alone, and else what the change is. */
function judge(marked: string) {
  const [before, after] = ['$1', '$2'].map((side) => {
    const text = marked.replace(/\{([^{|}]*)\|([^{|}]*)\}/g, side);
    const body = /^<(p|ul|ol|table|section2|example|blockquote)\b/.test(text) ? text : `<p>${text}</p>`;
    return corpus.loader.require(findDocument(opened, '1'), Buffer.from(xep({ body, subset })));
  });
  const account = accountOf(before, after);
  return mendsOf(account, before, corpus) ? undefined : gistOf(account);
}

const link = (url: string, text = url) => `<link url='${url}'>${text}</link>`;

const KINDS = {
  'a misspelling': {
    passes: [
      'It has {exaclty|exactly} one child.',
      'The {notifictation|notification} is sent.',
      'Both sides {negotitate|negotiate} a stream.',
      'Its {inclusino|inclusion} is free.',
      '{Imlementing|Implementing} this is easy.',
      'Other protocols are fine. These {prototocols|protocols} are not.',
      'Keep them {seperate|separate}, always.',
      'An error has {occured|occurred}.',
      'It MUST wait. It can {recieve|receive} {teh|the} reply.',
      'That is not {neccesary|necessary}.',
      "<section2 topic='The {Mesage|Message} Flow'><p>A message comes.</p></section2>",
      "<example caption='A {succesful|successful} reply'>x</example>",
    ],
    fails: [
      'It is {now|not} sent.',
      'It is {nto|not} sent.',
      'It is sent {form|from} here.',
      'Which one, with {wich|with}?',
      'Delete the {itemz|items}.',
      'Drop {unacked|unpacked} stanzas.',
      'It is {unencrypted|encrypted}.',
      'Use {Yaxim|Maxim} for that.',
      'Set <tt>{recieve|receive}</tt>.',
      "Set it to 'do {recieve|receive} it'.",
      'Send &lt;{recieve|receive}/&gt;.',
      'Use urn:xmpp:{recieve|receive}:0.',
      'Then {pubilsh|publish} it.',
      `<p>Then {recieve|receive} it.</p>${example('<recieve/>')}`,
      '<blockquote>They {recieve|receive} it.</blockquote>',
      example('<a>{recieve|receive}</a>'),
      'It {MSUT|MUST} go.',
    ],
  },
  'a preferred spelling': {
    passes: ['The {meta data|metadata} is kept.', '{Time-stamp|Timestamp} each one.'],
    fails: ['Ask the {web-site|website} for it.', 'Use pubsub#{meta-data|metadata}.', 'A {name space|name} is kept.'],
  },
  'a doubled word': {
    passes: [
      'Send it {to |}to the room.',
      '{The the|The} room answers.',
      'It is what they agree to{ to|}.',
      'Tell them {about |}about it.',
    ],
    fails: [
      'It is {not |}not sent.',
      'They say {that |}that is all.',
      'Log {in |}in time.',
      'It is {very |}very slow.',
      'Add {1 |}1 here.',
      'Send {the |}a reply.',
    ],
  },
  'a or an': {
    passes: ['It is {a|an} XML stream.', 'It is {an|a} user.', '{A|An} hour passes.', 'Send {a|an} &lt;item/&gt;.'],
    fails: [
      'It is {an|a} empty reply.',
      'Take {an|any} item.',
      'Take {a|the} item.',
      'Then {A|An} asks.',
      'From {a|an} and b.',
    ],
  },
  'a closing full stop': {
    passes: ['<ul><li>Ask the room{|.}</li></ul>', 'Send <tt>it</tt>{|.}'],
    fails: [
      'Use urn:xmpp:tea:0{|.}',
      '<table><tr><td>true{|.}</td></tr></table>',
      'Stop{|.} here',
      'It is sent{.|}',
      'Is it sent{?|.}',
    ],
  },
  'an opening capital': {
    passes: ['It ends. {then|Then} all is well.'],
    fails: [
      'It {may|MAY} go.',
      'Set it to {Allow|allow} now.',
      'At most 4 {Mb|MB}.',
      `<p>{error|Error} is the type.</p>${example("<a type='error'/>")}`,
    ],
  },
  'a space before a stop': {
    passes: ['First this{ |}, then that{ |}.'],
    fails: ['Wait 1{ |}.5 seconds.', 'It can{ |}not go.'],
  },
  wrapping: {
    passes: ['It is{ |\n   }sent{&#8212;|—}now.'],
    fails: ["<p style='white-space: pre'>a{ |  }b</p>", 'It is{ |&#160;}sent.', 'One.{ |</p><p>}Two.'],
  },
  'an added anchor': {
    passes: [
      "<section2 topic='Aside'{| anchor='more'}/>",
      `<section2 topic='Aside'{| anchor='aside'}><p>${link('#aside', 'x')}</p></section2>`,
    ],
    fails: [
      "<section2 topic='Aside' anchor='{one|two}'/>",
      "<section2 topic='Aside'{ anchor='one'|}/>",
      "<section2 topic='A'{| anchor='b'}/><section2 topic='B'/>",
      `<section2 topic='Aside'{| anchor='more'}><p>${link('#more', 'x')}</p></section2>`,
    ],
  },
  https: {
    passes: [link('{http|https}://a.example/x', 'here'), link('{http|https}://a.example/x')],
    fails: [
      link('{http://a|https://b}.example/', 'here'),
      link('{https|http}://a.example/', 'here'),
      link('{http|https}://a.example:80/', 'here'),
      link('{http|https}://jabber.org/protocol/tea'),
      'Use {http|https}://a.example/tea.',
    ],
  },
  'a citation by its entity': {
    passes: ['It can use {<cite>XEP-0030</cite>|&xep0030;} for that.'],
    fails: [
      'Use {<cite>XEP-0031</cite>|&xep0030;}.',
      'Use {<cite>XEP-0030</cite>|&forged;}.',
      'See <cite>RFC {6120|6121}</cite>.',
    ],
  },
  'a mend where it may bind': {
    passes: ['<ul><li>Ask.</li><li>Then {recieve|receive} it.</li></ul>'],
    fails: [
      'It MUST {recieve|receive} the reply.',
      'It MUST use {<cite>XEP-0030</cite>|&xep0030;} for that.',
      'It MUST wait.<note>It can {recieve|receive} more.</note>',
      '<p>It MUST do this:</p><ul><li>Then {recieve|receive} it.</li></ul>',
      '<p>When they {recieve|receive} a reply:</p><ul><li>It MUST stop.</li></ul>',
      '<ul><li>It MUST ask.</li><li>Then {recieve|receive} it.</li></ul>',
      '<table><tr><td>They {recieve|receive} it</td></tr></table>',
      example('<a>{|\n  }<b/>{|\n}</a>'),
    ],
  },
  'nothing else': {
    passes: [],
    fails: [
      'Ask the {server|service}.',
      "It has {it's|its} own.",
      'It is <em>{|not }</em>so.',
      'It is {so|<strong>so</strong>}.',
      "It is {so|<span style='text-decoration: line-through'>so</span>}.",
      "<ol{| start='2'}><li>Go.</li></ol>",
      "<table><tr><td{| colspan='2'}>a</td></tr></table>",
      "It is <span{| unknown='1'}>so</span>.",
      "<p><img src='data:image/png;base64,{AAAA|AAAB}'/></p>",
    ],
  },
};

for (const [kind, { passes, fails }] of Object.entries(KINDS)) {
  test.each(passes)(`${kind}: %s is editorial`, (text) => expect(judge(text)).toBeUndefined());
  test.each(fails)(`${kind}: %s is not`, (text) => expect(judge(text)).toEqual(expect.any(String)));
}

const row = (...cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;

test.each([
  [`<table>{${row('tea', 'no')}|}${row('milk', 'yes')}</table>`, 'the row "tea no" is removed'],
  [`<table>{|${row('tea', 'no')}}${row('tea', 'yes')}</table>`, 'the row "tea no" is new'],
  ['<ul>{<li>It boils.</li>|}<li>It cools.</li></ul>', 'the item "It boils." is removed'],
  ['<p>It fills.</p>{|<p>It <em>boils</em>.</p>}<p>It cools.</p>', '"It boils." is new'],
  [`<table>${row('tea', '{no|yes}')}${row('tea', 'yes')}</table>`, '"no" becomes "yes"'],
  ['The {maximum|minimum} is five.', '"The maximum is five." becomes "The minimum is five."'],
  ['It is{ |&#160;}sent.', '"It is sent." becomes "It is[U+00A0]sent."'],
  ['It is {so|<strong>so</strong>}.', 'the markup or the spacing of "It is so." changes'],
])('a reason quotes the words of what differs, and no markup: %s', (text, quote) => {
  expect(judge(text)).toBe(`in "1 Introduction", ${quote}`);
});

test('a reason leads with the weightiest part, and counts the rest', () => {
  const removed = ['a', 'b', 'c', 'd'].map((name) => `<p>Peer ${name} SHOULD wait.</p>`).join('');
  const text = `<p>It is {hot|cold}.</p>${example("<a b='{1|2}'/>")}{${removed}|}{|<section2 topic='More' anchor='more'><p>New.</p></section2>}`;
  expect(judge(text)).toMatch(
    /^in "1 Introduction", "Peer a SHOULD wait." is removed; .*"Peer c.*; besides, 1 requirement, 1 change on the wire and 2 changes in the prose$/,
  );
});
