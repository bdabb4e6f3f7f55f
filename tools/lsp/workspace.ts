import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Range } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Checker } from '../check/checker.js';
import { allowMarkdown } from '../markdown/allow.js';
import { CONFIG_FILE } from '../repository/config.js';
import { refOf, type DocumentRef } from '../repository/documents.js';
import { isMarkdown } from '../repository/encoding.js';
import { ifPresent, pathWithin } from '../repository/files.js';
import { besideXeps, findRoot, openFolder, type Repository } from '../repository/repository.js';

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
}

const NO_XEP = /^(readme|changelog|changes|contributing|license|licence|code_of_conduct)\./i;

/** An editor sends every XML and Markdown file of a project. */
const looksLikeXep = (file: string, text: string): boolean =>
  isMarkdown(file)
    ? !NO_XEP.test(basename(file))
    : basename(file).startsWith('xep-') || basename(dirname(file)) === 'inbox' || /<(!DOCTYPE )?xep\b/.test(text);

const stampOf = (repository: Repository): string =>
  [CONFIG_FILE, besideXeps(repository, 'xep.ent'), besideXeps(repository, 'xep.dtd')]
    .map((path) => ifPresent(() => statSync(join(repository.root, path)).mtimeMs))
    .join();

/** The repositories of the open files. What each one's XEPs say is kept between keystrokes. */
export class Workspace {
  readonly #known = new Map<string, { checker: Checker; stamp: string }>();

  constructor(private readonly today: () => string) {}

  forget(): void {
    this.#known.clear();
  }

  async open(document: TextDocument): Promise<OpenXep | undefined> {
    const { uri, languageId } = document;
    const file = uri.startsWith('file:')
      ? fileURLToPath(uri)
      : join(process.cwd(), `untitled.${languageId === 'markdown' ? 'md' : 'xml'}`);
    const text = document.getText();
    if (!looksLikeXep(file, text)) return undefined;
    const root = findRoot(dirname(file)) ?? dirname(file);
    const ref = refOf(pathWithin(root, file) ?? basename(file));
    const today = this.today();
    await allowMarkdown([ref]);
    let known = this.#known.get(root);
    if (!known || known.stamp !== today + stampOf(known.checker.corpus.repository)) {
      const repository = await openFolder(root);
      this.#known.set(
        root,
        (known = {
          checker: new Checker(repository, { provesFixes: true, today }),
          stamp: today + stampOf(repository),
        }),
      );
    }
    const { checker } = known;
    const range = (start: number, end = start): Range => ({
      start: document.positionAt(start),
      end: document.positionAt(end),
    });
    return {
      uri,
      text,
      ref,
      today,
      checker,
      range,
      isMarkdown: isMarkdown(file),
      repository: checker.corpus.repository,
    };
  }
}
