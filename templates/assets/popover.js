// One small box, shown at a link while the pointer or the focus is on it. Notes and XEP cards fill it.
(() => {
  const box = Object.assign(document.createElement('div'), {
    id: 'page-popover',
    className: 'popover',
    hidden: true,
    role: 'tooltip',
  });
  document.body.append(box);
  const fillers = [];
  let owner;
  let timer;

  function hide() {
    clearTimeout(timer);
    owner?.removeAttribute('aria-describedby');
    owner = undefined;
    box.hidden = true;
  }

  async function show(link, fill) {
    hide();
    owner = link;
    const content = await fill(link);
    if (owner !== link || !content) return;
    box.replaceChildren(...content);
    box.style.left = '0';
    box.hidden = false;
    link.setAttribute('aria-describedby', box.id);
    const at = link.getBoundingClientRect();
    const above = at.bottom + box.offsetHeight + 12 > innerHeight && at.top > box.offsetHeight + 64;
    box.style.left = `${scrollX + Math.max(8, Math.min(at.left, document.documentElement.clientWidth - box.offsetWidth - 8))}px`;
    box.style.top = `${scrollY + (above ? at.top - box.offsetHeight - 6 : at.bottom + 6)}px`;
  }

  function follow({ target }, delay) {
    clearTimeout(timer);
    if (box.contains(target) || owner?.contains(target)) return;
    const filler = fillers.find(({ selector }) => target.closest?.(selector));
    timer = setTimeout(filler ? () => show(target.closest(filler.selector), filler.fill) : hide, delay);
  }

  addEventListener('pointerover', (event) => event.pointerType !== 'touch' && follow(event, 200));
  addEventListener('focusin', (event) => follow(event, 0));
  addEventListener('keydown', ({ key }) => key === 'Escape' && hide());
  addEventListener('pointerdown', ({ target }) => box.contains(target) || owner?.contains(target) || hide());

  window.xepPopover = { show, offer: (selector, fill) => fillers.push({ selector, fill }) };
})();
