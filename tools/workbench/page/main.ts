// Starts the workbench, and gives each control its work.
import { messageOf } from '../../common/problem.js';
import { Bench } from './bench.js';
import { ask } from './core.js';
import { byId, tell, telling } from './dom.js';
import { download, type Kind } from './downloads.js';
import { openFile, openFirst, openProposal, openPublished, showOpening } from './opening.js';

const valueOf = (id: string): string => byId<HTMLInputElement>(id).value;
const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];

function onSubmit(id: string, work: () => Promise<void>): void {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    telling(work)();
  };
}

/** In the capturing phase, so that a file which is dropped on the text is opened, and not pasted into it. */
function takeDrops(target: Document, bench: Bench): void {
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') telling(openFile)(bench, event.dataTransfer.files[0]);
  };
  target.addEventListener('dragover', onDrag, true);
  target.addEventListener('drop', onDrag, true);
}

function wire(bench: Bench): void {
  const file = byId<HTMLInputElement>('file');
  file.onchange = telling(() => openFile(bench, file.files?.[0]).finally(() => (file.value = '')));
  byId('open').onclick = telling(() => showOpening(bench));
  byId('finish').onclick = () => byId<HTMLDialogElement>('finishing').showModal();
  byId('print').onclick = () => {
    byId<HTMLDialogElement>('finishing').close();
    bench.show('page');
    bench.page.element.contentWindow?.print();
  };
  byId('by-authors').onchange = () => bench.refresh();
  onSubmit('new', () => openProposal(bench, valueOf('new-title'), valueOf('new-language') === 'md'));
  onSubmit('published', () => openPublished(bench, valueOf('published-name')));
  for (const tab of all('[data-tab]')) tab.onclick = () => bench.show(tab.dataset['tab'] ?? '');
  for (const button of all('[data-close]')) button.onclick = () => button.closest('dialog')?.close();
  for (const button of all('[data-download]'))
    button.onclick = () => {
      if (!bench.draft) return;
      byId('refusal').textContent = '';
      download(bench.draft, button.dataset['download'] as Kind).catch(
        (error: unknown) => (byId('refusal').textContent = messageOf(error)),
      );
    };
  for (const target of [document, bench.page.document]) takeDrops(target, bench);
  addEventListener('beforeunload', (event) => bench.isUnsaved && event.preventDefault());
}

async function start(): Promise<void> {
  try {
    await ask('documents');
  } catch (error) {
    byId('cause').textContent = `The workbench cannot start: ${messageOf(error)}`;
    byId('unstarted').classList.add('failed');
    return;
  }
  byId('unstarted').remove();
  byId('bench').hidden = false;
  const bench = new Bench();
  await bench.start();
  wire(bench);
  await openFirst(bench);
  await ask('learn').catch((error: unknown) => tell(`Most rules cannot run: ${messageOf(error)}`));
  bench.refresh();
}

telling(start)();
