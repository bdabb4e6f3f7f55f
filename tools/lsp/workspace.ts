import { basename, dirname, join } from 'pathe';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range } from 'vscode-languageserver-types';
import { Checker } from '../check/checker.js';
import { isMarkdown } from '../common/encoding.js';
import { findLandmarks } from '../document/xml/landmarks.js';
import { refOf, type DocumentRef } from '../repository/documents.js';
import type { Repository } from '../repository/repository.js';

/** A XEP that is open in the editor, with its unsaved text. */
export interface OpenXep {
  uri: string;
  text: string;
  ref: DocumentRef;
  isMarkdown: boolean;
  repository: Repository;
  checker: Checker;
  today: string;
  range(start: number, end?: number): Range;
  /** The address of one of the repository's files. */
  uriOf(path: string): string;
}

/** What the server needs of the place where it runs. */
export interface Environment {
  today(): string;
  /** The root of the repository that an open document belongs to, and its path there. */
  locate(uri: string, isMarkdown: boolean, folders: string[]): { root: string; path: string };
  open(root: string): Promise<Repository>;
  /** A text that changes when a repository's settings or entity files do. */
  stampOf(repository: Repository): string;
  uriOf(repository: Repository, path: string): string;
}

const NO_XEP = /^(readme|changelog|changes|contributing|license|licence|code_of_conduct)\./i;

/** The keys that only a XEP's front matter has. */
const XEP_FRONT_MATTER = /^\s*---[ \t]*\r?\n(?:(?!---).*\r?\n)*?(?:abstract|shortname|approver|sig|revision|header):/;

/** An editor sends every XML and Markdown file of a project. Only XEPs are the server's business. */
function looksLikeXep(path: string, text: string, isInMarkdown: boolean): boolean {
  if (NO_XEP.test(basename(path))) return false;
  if (basename(path).startsWith('xep-') || basename(dirname(path)) === 'inbox') return true;
  if (isInMarkdown) return XEP_FRONT_MATTER.test(text.slice(0, 20_000));
  const first = findLandmarks(text.slice(0, 20_000)).find(({ kind }) => kind === 'tag' || kind === 'declaration');
  return !!first && /^<(!DOCTYPE\s+)?xep\b/.test(text.slice(first.start, first.end));
}

/** The repositories of the open files. What each one's XEPs say is kept between keystrokes. */
export class Workspace {
  /** The addresses of the folders that the editor has open. */
  folders: string[] = [];
  readonly #known = new Map<string, { checker: Checker; stamp: string }>();

  constructor(private readonly environment: Environment) {}

  forget(): void {
    this.#known.clear();
  }

  async open(document: TextDocument): Promise<OpenXep | undefined> {
    const { environment } = this;
    const text = document.getText();
    const isInMarkdown = document.languageId === 'markdown' || isMarkdown(document.uri);
    const { root, path } = environment.locate(document.uri, isInMarkdown, this.folders);
    if (!looksLikeXep(join(root, path), text, isInMarkdown)) return undefined;
    const today = environment.today();
    const checker = await this.#checkerFor(root, today);
    const { repository } = checker.corpus;
    return {
      uri: document.uri,
      text,
      ref: refOf(path),
      isMarkdown: isInMarkdown,
      repository,
      checker,
      today,
      range: (start, end = start) => ({ start: document.positionAt(start), end: document.positionAt(end) }),
      uriOf: (file) => environment.uriOf(repository, file),
    };
  }

  async #checkerFor(root: string, today: string): Promise<Checker> {
    const stampOf = (repository: Repository): string => today + this.environment.stampOf(repository);
    const known = this.#known.get(root);
    if (known && known.stamp === stampOf(known.checker.corpus.repository)) return known.checker;
    const repository = await this.environment.open(root);
    const checker = new Checker(repository, { today });
    this.#known.set(root, { checker, stamp: stampOf(repository) });
    return checker;
  }
}
