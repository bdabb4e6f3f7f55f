import type { Loader } from '../../document/document.js';
import type { Renderer } from '../../render/renderer.js';

export type Content = string | Uint8Array;

/** A file that is to be copied as it is. Its size and hash are known, so it need not be read. */
export interface Original {
  file: string;
  size: number;
  hash: string;
}

export interface TaskModule<Input = never> {
  /** Called once for a batch. */
  open(tools: { loader: Loader; renderer: Renderer }): (input: Input) => Promise<Content | Original>;
}
