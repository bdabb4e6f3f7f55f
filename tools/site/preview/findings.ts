import { Checker } from '../../check/checker.js';
import type { Config } from '../../repository/config.js';
import type { DocumentRef } from '../../repository/documents.js';
import { diskFiles } from '../../repository/files.js';
import { compareProblems, fileProblem, type Problem } from '../../repository/problem.js';
import { withFiles } from '../../repository/repository.js';
import { withStandIns } from './stand-ins.js';

export interface FindingsOrder {
  root: string;
  config: Config;
  ref: DocumentRef;
  today: string;
}

const ORDER = ['error', 'warning', 'info'];

/** What `check` says of a document, errors first. It runs in a thread of its own, so that no page waits for it. */
export default function findings({ ref, today, ...settings }: FindingsOrder): Problem[] {
  try {
    const { repository, problems } = withStandIns(withFiles(settings, diskFiles(settings.root)), ref);
    const found = [...problems, ...new Checker(repository, { today }).document(ref).problems];
    return found.sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity) || compareProblems(a, b));
  } catch (error) {
    return [fileProblem(ref.path, 'build', error)];
  }
}
