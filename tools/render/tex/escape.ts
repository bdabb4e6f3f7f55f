const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  ...Object.fromEntries([...'{}$&#%_'].map((char) => [char, `\\${char}`])),
};

/** Text with every character disarmed that means something to TeX. */
export const escapeTex = (text: string): string => text.replace(/[\\^~{}$&#%_]/g, (char) => ESCAPES[char] ?? '');
