// The page of a change: goes from one change to the next, and folds what is unchanged.
(() => {
  const MARKS = ':is(ins, del):not(.renumbered, .whole), .whole > .xep';
  const control = (/** @type {string} */ name) =>
    /** @type {HTMLInputElement} */ (document.getElementById(`review-${name}`));
  const marks = [...document.querySelectorAll(`[data-marked] :is(${MARKS})`)].filter(
    (mark) => !mark.closest('nav, del.moved *'),
  );

  // The marks of one paragraph, row or example are one change, and so are those within a block that is marked whole.
  const blockOf = (/** @type {Element} */ mark) =>
    mark.closest('tr[data-only]') ??
    mark.parentElement?.closest('[data-only], .block:not(.moved)') ??
    mark.closest('.block, .whole, tr, p, li, dd, dt, pre, figcaption, h1, h2, h3, h4, h5, h6') ??
    mark;
  const changes = [
    ...new Set([...marks.map(blockOf), ...document.querySelectorAll('.reviewed details[open] .change')]),
  ].sort((a, b) => (a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1));
  let current = -1;
  const sayPlace = () =>
    (control('place').value =
      current < 0
        ? `${changes.length} change${changes.length === 1 ? '' : 's'}`
        : `${current + 1} of ${changes.length}`);

  function step(/** @type {number} */ by) {
    if (changes.length === 0) return;
    changes[current]?.classList.remove('current-change');
    current = current < 0 && by < 0 ? changes.length - 1 : (current + by + changes.length) % changes.length;
    const change = /** @type {HTMLElement} */ (changes[current]);
    change.classList.add('current-change');
    change.closest('details')?.setAttribute('open', '');
    (change.querySelector(MARKS) ?? change).scrollIntoView({
      block: change.matches('.block, .whole') ? 'start' : 'center',
    });
    sayPlace();
  }

  /** Puts a button in front of some unchanged blocks, which brings them back. */
  function offerUnfolding(/** @type {Element[]} */ blocks) {
    if (blocks.length === 0) return;
    const button = Object.assign(document.createElement('button'), { type: 'button', className: 'unfold' });
    button.textContent = `Show ${blocks.length} unchanged ${blocks.length === 1 ? 'part' : 'parts'}`;
    button.onclick = () => {
      for (const block of blocks) block.classList.remove('unchanged');
      button.remove();
    };
    for (const block of blocks) block.classList.add('unchanged');
    blocks[0]?.before(button);
  }

  function markUnchanged(/** @type {Element} */ parent) {
    /** @type {Element[]} */
    let blocks = [];
    for (const block of [...parent.children]) {
      if (block.matches('nav')) continue;
      const isInLine = block.matches('a, span, em, strong, code, cite, sub, sup, br');
      if (!isInLine && !block.matches(`${MARKS}, h2, h3, h4, h5, h6`) && !block.querySelector(MARKS)) {
        blocks.push(block);
        continue;
      }
      offerUnfolding(blocks);
      blocks = [];
      if (block.matches('article, section, .text, .appendices')) markUnchanged(block);
    }
    offerUnfolding(blocks);
  }

  let isPrepared = false;
  function fold() {
    const isOn = control('fold').checked;
    if (isOn && !isPrepared) for (const page of document.querySelectorAll('[data-marked] > .xep')) markUnchanged(page);
    isPrepared ||= isOn;
    document.body.classList.toggle('folded', isOn);
  }

  control('next').onclick = () => step(1);
  control('previous').onclick = () => step(-1);
  control('fold').onchange = fold;
  addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey }) => {
    if (!ctrlKey && !metaKey && !altKey && (key === 'n' || key === 'p')) step(key === 'n' ? 1 : -1);
  });
  if (matchMedia('(width < 64rem)').matches)
    for (const contents of document.querySelectorAll('.contents > details')) contents.removeAttribute('open');
  sayPlace();
  fold();
})();
