// A XEP's page: notes in place, copy buttons, and a contents pane that follows the reader.
(() => {
  const targetOf = (/** @type {HTMLAnchorElement} */ link) =>
    document.getElementById(decodeURIComponent(link.hash.slice(1)));

  /** @type {PopoverFiller} */
  function noteOf(mark) {
    const copy = targetOf(mark)?.firstElementChild?.cloneNode(true);
    if (!(copy instanceof Element)) return undefined;
    for (const each of copy.querySelectorAll('[id]')) each.removeAttribute('id');
    return [copy];
  }
  window.xepPopover.offer('.mark', noteOf);

  // A finger cannot hover, so a tap shows the note instead of jumping to it.
  let touching = false;
  addEventListener('pointerdown', ({ pointerType }) => (touching = pointerType === 'touch'));
  addEventListener('click', (event) => {
    const mark = touching && event.target instanceof Element && event.target.closest('main .mark');
    if (!(mark instanceof HTMLAnchorElement)) return;
    event.preventDefault();
    window.xepPopover.show(mark, noteOf);
  });

  /** @param {Element} pre @param {HTMLElement} button */
  async function copy(pre, button) {
    try {
      await navigator.clipboard.writeText(pre.textContent);
      button.textContent = 'Copied';
    } catch {
      getSelection()?.selectAllChildren(pre); // no clipboard on plain http: leave the last step to the reader
      button.textContent = 'Selected';
    }
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  }

  for (const pre of document.querySelectorAll('.listing > pre')) {
    const frame = Object.assign(document.createElement('div'), { className: 'copyable' });
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'copy',
      textContent: 'Copy',
    });
    button.onclick = () => copy(pre, button);
    pre.replaceWith(frame);
    frame.append(pre, button);
  }

  const pane = /** @type {HTMLElement} */ (document.getElementById('page-contents'));
  const wide = matchMedia('(width >= 64rem)');
  const fold = () => pane.firstElementChild?.toggleAttribute('open', wide.matches);
  wide.addEventListener('change', fold);
  fold();
  pane.classList.add('follows');
  // On a narrow screen the contents open over the text, so they close once they have served.
  addEventListener(
    'click',
    ({ target }) => wide.matches || (target instanceof Element && target.closest('summary')) || fold(),
  );
  addEventListener('keydown', ({ key }) => key === 'Escape' && fold());
  pane.firstElementChild?.addEventListener(
    'toggle',
    () => wide.matches || current?.scrollIntoView({ block: 'nearest' }),
  );

  const entries = /** @type {HTMLAnchorElement[]} */ ([...pane.querySelectorAll('details a')]).map((link) => ({
    link,
    heading: targetOf(link),
  }));
  /** @type {HTMLAnchorElement | undefined} */
  let current;

  function follow() {
    const link = entries.findLast(
      ({ heading }) => heading?.offsetParent && heading.getBoundingClientRect().top < 140,
    )?.link;
    if (link === current) return;
    current?.removeAttribute('aria-current');
    for (const item of pane.querySelectorAll('.reading')) item.classList.remove('reading');
    current = link;
    if (!link) return;
    link.setAttribute('aria-current', 'location');
    for (let item = link.closest('li'); item; item = item.parentElement?.closest('li') ?? null)
      item.classList.add('reading');
    const offset = link.getBoundingClientRect().top - pane.getBoundingClientRect().top;
    if (offset < 60 || offset > pane.clientHeight - 100) pane.scrollTop += offset - pane.clientHeight / 3;
  }
  addEventListener('scroll', follow, { passive: true });
  follow();
})();
