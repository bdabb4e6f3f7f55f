import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { toUtf8 } from './bytes.js';

/** The first 32 hex digits of a text's SHA-256. For whole files, Node's own in repository/disk/hash.ts is far quicker. */
export const hashText = (text: string): string => bytesToHex(sha256(toUtf8(text))).slice(0, 32);
