/** The kinds of site file that any thread can make. Each is loaded when the first of its kind is made. */
export const TASKS = {
  'attic copy': () => import('./attic-copy.js'),
  'diff page': () => import('./diff-page.js'),
};

export type TaskKind = keyof typeof TASKS;
