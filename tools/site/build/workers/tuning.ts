// Settings of V8 for a build on threads. Together they save a quarter of a cold build of the XSF's pages: 8.5 s in
// place of 11.3 s, the median of three runs on two cores. Either alone saves a tenth.
import { setFlagsFromString } from 'node:v8';

/**
 * With this much room for new objects, a document's trees are collected before V8 copies them to its old space. A site
 * with an attic does without it, since it would then need more than 600 MB.
 */
export const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 2048 };

/**
 * The first makes the optimizing compiler, which each thread runs anew, do less. The second keeps V8 from putting every
 * tree into its old space after it has seen one large one. test/site/build.test.ts fails if V8 drops either.
 */
export const V8_FLAGS = ['--no-turbo-inlining', '--no-allocation-site-pretenuring'];

/** The flags hold for the whole process, so the command sets them, and the library does not. */
export function setV8Flags(): void {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
}
