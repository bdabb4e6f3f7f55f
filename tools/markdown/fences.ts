/** Which of the line breaks that usually stand between an example and its tags are missing. */
const TIGHTNESS = [undefined, 'end', 'start', 'both'];

/** An example's text, from that of its fence. A last line of white space alone is the indentation of the closing tag. */
export function unfence(content: string, tight: string | undefined): string {
  const hasHead = tight !== 'start' && tight !== 'both';
  const hasTail = tight !== 'end' && tight !== 'both' && !/^[ \t]+$/.test(content.slice(content.lastIndexOf('\n') + 1));
  return `${hasHead ? '\n' : ''}${content}${hasTail ? '\n' : ''}`;
}

/** The fence that gives a text back to the byte. */
export function fence(text: string): { content: string; tight?: string } {
  const headless = text.replace(/^\n/, '');
  const content = headless.replace(/\n$/, '');
  const choices = [content, headless].flatMap((each) => TIGHTNESS.map((tight) => ({ content: each, tight })));
  return choices.find((each) => unfence(each.content, each.tight) === text) ?? { content: text, tight: 'both' };
}
