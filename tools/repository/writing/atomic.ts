import {
  closeSync,
  existsSync,
  fchmodSync,
  fsyncSync,
  linkSync,
  mkdirSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { errorCode } from '../../common/problem.js';
import { ifPresent } from '../disk/files.js';
import { renamePatiently } from './rename.js';

/** Where a file is written before it takes its name. The name is fixed, so the next run reuses what a killed one left. */
export const draftOf = (file: string): string => join(dirname(file), `.${basename(file)}.xep-draft`);

/** Writes a file and waits until it is on the disk. Nothing is left of it on failure. */
export function writeDurably(file: string, content: string | Uint8Array, mode?: number): void {
  mkdirSync(dirname(file), { recursive: true });
  rmSync(file, { force: true });
  const handle = openSync(file, 'wx');
  try {
    if (mode !== undefined) fchmodSync(handle, mode);
    writeFileSync(handle, content);
    fsyncSync(handle);
  } catch (error) {
    rmSync(file, { force: true });
    throw error;
  } finally {
    closeSync(handle);
  }
}

/** Writes the draft of a file, with the permissions that the file has. */
export function writeDraft(file: string, content: string | Uint8Array): string {
  writeDurably(
    draftOf(file),
    content,
    ifPresent(() => statSync(file).mode & 0o777),
  );
  return draftOf(file);
}

/** Replaces a file whole or not at all. The caller holds the lock of its folder. */
export function writeAtomically(file: string, content: string | Uint8Array): void {
  renamePatiently(writeDraft(file, content), file);
}

/** Creates a file whole, unless something has that name. Returns whether it did. */
export function createAtomically(file: string, content: string | Uint8Array): boolean {
  const draft = writeDraft(file, content);
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST' || existsSync(file)) return false;
    renamePatiently(draft, file); // a file system without hard links
    return true;
  } finally {
    rmSync(draft, { force: true });
  }
}
