const NEEDS_A_TERMINAL = /`(xep|xmllint) |xep\.config\.json|docs\/\w+\.md/;

/** A browser has no command and no settings. A hint names those in a sentence of their own, which is left out here. */
export const forBrowser = (hint = ''): string =>
  hint
    .split(/(?<=[.?]) (?=[A-Z`]|docs\/)/)
    .filter((sentence) => !NEEDS_A_TERMINAL.test(sentence))
    .join(' ');
