import { fileProblem, isOutOfMemory, XepError, type Problem } from '../../../common/problem.js';
import type { WrittenFile } from '../cache/writer.js';

/** What became of one output. It has no `files` if it failed. */
export interface Outcome {
  files?: WrittenFile[];
  problems?: Problem[];
  isProvisional?: boolean;
}

/** Turns a failure to make one output into its problems. A full disk or memory fails them all, and is thrown on. */
export async function attempt(blamed: string, make: () => Promise<Outcome>): Promise<Outcome> {
  try {
    return await make();
  } catch (error) {
    if ((error instanceof Error && 'syscall' in error) || isOutOfMemory(error)) throw error;
    const known = error instanceof XepError ? error.problems : [];
    return { problems: known.length > 0 ? known : [fileProblem(blamed, 'build', error)] };
  }
}
