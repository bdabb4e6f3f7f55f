// The title, status and abstract of a linked XEP. They come from catalog.js, which is loaded on first use, as a
// script so that it works from file:// too.
(() => {
  const source = new URL('catalog.js', /** @type {HTMLScriptElement} */ (document.currentScript).src);
  /** @type {Promise<XepRow[]> | undefined} */
  let loading;
  const catalog = () =>
    (loading ??= new Promise((resolve) => {
      const script = Object.assign(document.createElement('script'), { src: source });
      script.onload = script.onerror = () => resolve(window.xepCatalog ?? []);
      document.head.append(script);
    }));

  /** @type {Window['xepCards']['make']} */
  const make = (name, textContent, className = '') =>
    Object.assign(document.createElement(name), { textContent, className });

  /** @param {XepRow} xep */
  function card(xep) {
    const badge = make('span', xep.label, 'badge');
    badge.dataset.status = xep.status;
    return [make('strong', `XEP-${xep.number}: ${xep.title}`), ' ', badge, make('p', xep.abstract)];
  }

  window.xepPopover.offer('a[data-xep]', async (link) => {
    const xep = (await catalog()).find(({ number }) => number === link.dataset.xep);
    if (xep) link.removeAttribute('title');
    return xep && card(xep);
  });

  window.xepCards = { catalog, card, make, site: new URL('..', source) };
})();
