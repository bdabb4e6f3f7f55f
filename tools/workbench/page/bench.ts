import { showChanges } from './changes.js';
import { ask } from './core.js';
import { byId, tell, telling } from './dom.js';
import { deleteIfUntouched, saveDraft, type Draft } from './drafts.js';
import { Editor } from './editor.js';
import { listFindings } from './findings.js';
import { Frame } from './frame.js';
import { Together } from './together.js';

/** The key under which a tab remembers its draft, for a reload. */
export const OPEN_DRAFT = 'xep-workbench';

/** A page longer than this, in characters, is shown only when the typing has paused. */
const LONG_PAGE = 300_000;

/** The panes, and the draft that is in them. */
export class Bench {
  draft: Draft | undefined;
  /** Whether the draft has changes that the browser has not stored. */
  isUnsaved = false;
  readonly page = new Frame(byId('page'));
  readonly #marked = new Frame(byId('marked'));
  readonly #editor = new Editor(byId('editor'), () => this.#edited());
  #together: Together | undefined;
  #isBusy = false;
  #isBehind = false;

  async start(): Promise<void> {
    await Promise.all([this.page.ready, this.#marked.ready]);
    this.#together = new Together(this.#editor, this.page, (offset) => this.#goTo(offset));
  }

  async open(draft: Draft): Promise<void> {
    if (
      this.isUnsaved &&
      !(await this.#save()) &&
      !confirm('This browser could not keep your text. Leave it without downloading it?')
    )
      return;
    const last = this.draft;
    this.draft = draft;
    document.body.dataset['state'] = 'working';
    this.#editor.open(draft.path, draft.text);
    draft.text = this.#editor.text;
    this.page.clear();
    this.#marked.clear();
    byId('name').textContent = draft.path;
    byId('target').textContent = draft.path.replace(/\.\w+$/, '.xml');
    document.title = `${draft.path} · XEP workbench`;
    byId('tab-changes').hidden = (await ask('published', draft.path)) === undefined;
    this.show('text');
    this.refresh();
    if ((await this.#save()) && last && last.id !== draft.id && !last.isEdited) await deleteIfUntouched(last);
  }

  /** On a wide screen the text and its findings are always there, and `view` chooses what is beside them. */
  show(view: string): void {
    document.body.dataset['view'] = view;
    for (const tab of document.querySelectorAll<HTMLElement>('[data-tab]'))
      tab.ariaPressed = String(tab.dataset['tab'] === view);
    if (view === 'changes') this.refresh();
  }

  /** Brings the other panes up to the text. Keystrokes that come meanwhile are taken together. */
  refresh(): void {
    this.#isBehind = true;
    if (this.#isBusy) return;
    this.#isBusy = true;
    telling(async () => {
      try {
        while (this.#isBehind && this.draft) await this.#catchUp(this.draft);
      } finally {
        this.#isBusy = false;
      }
    })();
  }

  async #catchUp(draft: Draft): Promise<void> {
    this.#isBehind = false;
    const { path, text } = draft;
    const analysis = await ask('analyse', { path, text });
    if (draft !== this.draft) return;
    const { page, findings } = analysis;
    const isCurrent = text === draft.text;
    if (page && (isCurrent || page.html.length < LONG_PAGE)) {
      this.page.show(page.html);
      this.#together?.update(page.blocks);
    }
    if (!isCurrent) return;
    this.#editor.mark(findings);
    listFindings(analysis, this.#editor, (offset) => this.#goTo(offset));
    const fault = page ? undefined : (findings.find(({ severity }) => severity === 'error') ?? findings[0]);
    const kept = this.page.document.querySelector('main > *') ? 'This is the last good page.' : 'There is no page yet.';
    byId('broken').textContent = fault ? `${kept} Line ${this.#editor.lineOf(fault.start)}: ${fault.said}` : '';
    if (page && document.body.dataset['view'] === 'changes') {
      if (analysis.isChecked) await showChanges(draft, this.#marked);
      else byId('verdict').replaceChildren();
    }
    document.body.dataset['state'] = this.#isBehind ? 'working' : analysis.isChecked ? 'checked' : 'shown';
  }

  #goTo(offset: number): void {
    // In one pane, the text must first be shown.
    if (byId('editor').offsetParent === null) this.show('text');
    if (document.activeElement?.closest('#findings')) this.#together?.leadByText();
    this.#editor.goTo(offset);
  }

  #edited(): void {
    if (!this.draft) return;
    Object.assign(this.draft, { text: this.#editor.text, isEdited: true });
    document.body.dataset['state'] = 'working';
    this.isUnsaved = true;
    void this.#save();
    this.refresh();
  }

  async #save(): Promise<boolean> {
    const { draft } = this;
    const text = draft?.text;
    try {
      if (draft) await saveDraft(draft);
      sessionStorage.setItem(OPEN_DRAFT, this.draft?.id ?? '');
      if (this.draft?.text === text) this.isUnsaved = false;
      byId('saved').textContent = this.draft?.isEdited ? 'kept in this browser' : '';
      return true;
    } catch {
      byId('saved').textContent = 'not kept';
      tell('This browser does not let the page keep your text. Download it before you leave.');
      return false;
    }
  }
}
