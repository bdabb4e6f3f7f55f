/** Which of the line breaks that usually stand between an example and its tags are missing. */
export const TIGHTNESS = ['none', 'end', 'start', 'both'];

/** Code that begins with a stanza, with the header or features of a stream, or with a payload of XMPP's. */
export const STANZA =
  /^\s*(?:<[?!][^<>]*>\s*)*<(?:(?:iq|message|presence|stream:\w+)[\s/>]|[\w-]+\s+xmlns=.(?:urn:xmpp|urn:ietf|jabber):)/;

/** An example's text, from that of its fence. A last line of white space alone is the indentation of the closing tag. */
export function unfence(content: string, tight: string | undefined): string {
  const hasHead = tight !== 'start' && tight !== 'both';
  const hasTail = tight !== 'end' && tight !== 'both' && !/^[ \t]+$/.test(content.slice(content.lastIndexOf('\n') + 1));
  return `${hasHead ? '\n' : ''}${content}${hasTail ? '\n' : ''}`;
}

/** The fence that gives a text back to the byte. It has the `usual` tightness if that will do. */
export function fence(text: string, usual = 'none'): { content: string; tight: string } {
  const headless = text.replace(/^\n/, '');
  const content = headless.replace(/\n$/, '');
  const choices = [content, headless].flatMap((each) =>
    [usual, ...TIGHTNESS].map((tight) => ({ content: each, tight })),
  );
  return choices.find((each) => unfence(each.content, each.tight) === text) ?? { content: text, tight: 'both' };
}

/** The tightness that suits the most of some texts. */
export function usualTightness(texts: string[]): string {
  const suited = (tight: string): number => texts.filter((text) => fence(text, tight).tight === tight).length;
  return TIGHTNESS.toSorted((a, b) => suited(b) - suited(a))[0] as string;
}
