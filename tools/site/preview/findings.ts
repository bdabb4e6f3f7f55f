import { Checker } from '../../check/checker.js';
import { allowMarkdown } from '../../markdown/allow.js';
import type { Config } from '../../repository/config.js';
import type { DocumentRef } from '../../repository/documents.js';
import { diskFiles } from '../../repository/files.js';
import { compareProblems, fileProblem, type Problem } from '../../repository/problem.js';
import { withFiles } from '../../repository/repository.js';

export interface FindingsOrder {
  root: string;
  config: Config;
  ref: DocumentRef;
  today: string;
}

const ORDER = ['error', 'warning', 'info'];

/** What `check` says of a document, errors first. It runs in a thread of its own, so that no page waits for it. */
export default async function findings({ ref, today, ...settings }: FindingsOrder): Promise<Problem[]> {
  try {
    await allowMarkdown([ref]);
    const found = new Checker(withFiles(settings, diskFiles(settings.root)), { today }).document(ref).problems;
    return found.sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity) || compareProblems(a, b));
  } catch (error) {
    return [fileProblem(ref.path, 'build', error)];
  }
}
