import type { Complaint } from '../../common/problem.js';

/** Collects what the reader has to say, each with its offset in the Markdown. */
export class Complaints {
  readonly #all: [number, Complaint][] = [];

  /** The file cannot be read as a XEP. */
  refuse(at: number, message: string, hint: string): void {
    this.#all.push([at, { severity: 'error', rule: 'markdown', message, hint }]);
  }

  /** Something is left out, or may have been meant in another way. */
  warn(at: number, message: string, hint: string): void {
    this.#all.push([at, { severity: 'warning', rule: 'markdown', message, hint }]);
  }

  /** All the words are kept, but not the way that they look. */
  inform(at: number, message: string, hint: string): void {
    this.#all.push([at, { severity: 'info', rule: 'markdown-layout', message, hint }]);
  }

  /** A note, and the top of the text, are read more than once. */
  get distinct(): [number, Complaint][] {
    return [...new Map(this.#all.map((each) => [`${each[0]} ${each[1].message}`, each])).values()];
  }

  get hasError(): boolean {
    return this.#all.some(([, { severity }]) => severity === 'error');
  }
}
