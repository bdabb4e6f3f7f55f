// The search dialog. A number, short name, namespace or title is looked up in the catalog and comes first;
// Pagefind's full-text results follow, each with its best sections.
(() => {
  const { catalog, card, make, site } = window.xepCards;
  const dialog = document.querySelector('dialog.search');
  const [input, status, list] = dialog.children;
  const [MOST_NAMED, MOST_PAGES, MOST_SECTIONS] = [5, 10, 3];
  let engine;
  let selected = 0;

  // Browsers load no modules from file://, and the preview has no index. Names still work there.
  const pagefind = () =>
    (engine ??= import(new URL('pagefind/pagefind.js', site))
      .then(async (module) => (await module.options({ baseUrl: site.pathname, excerptLength: 24 }), module))
      .catch(() => null));

  function rank(xep, query) {
    const title = xep.title.toLowerCase();
    const namespaces = xep.namespaces.map((name) => name.toLowerCase());
    const unversioned = (name) => name.replace(/:\d+$/, '');
    const tests = [
      /^(?:xep[- ]?)?(\d{1,4})$/.exec(query)?.[1].padStart(4, '0') === xep.number,
      namespaces.includes(query),
      xep.shortname?.toLowerCase() === query,
      title === query,
      query.includes(':') && namespaces.some((name) => unversioned(name) === unversioned(query)),
      query.length > 2 &&
        (query.includes(':') ? namespaces.some((name) => name.startsWith(query)) : title.includes(query)),
    ];
    return tests.indexOf(true);
  }

  function option(href, content, className = '') {
    const link = Object.assign(make('a', '', className), { href: new URL(href, site), role: 'option', tabIndex: -1 });
    link.append(...content);
    return link;
  }

  // Pagefind escapes the text of an excerpt, but we take only its text and its marks all the same.
  function excerpt(html) {
    const paragraph = make('p', '');
    for (const node of new DOMParser().parseFromString(html, 'text/html').body.childNodes) {
      paragraph.append(node.nodeName === 'MARK' ? make('mark', node.textContent) : node.textContent);
    }
    return paragraph;
  }

  function select(index) {
    const options = [...list.children];
    selected = (index + options.length) % (options.length || 1);
    options.forEach((each, at) =>
      Object.assign(each, { id: `page-search:${at}`, ariaSelected: String(at === selected) }),
    );
    input.ariaExpanded = String(options.length > 0);
    input.setAttribute('aria-activedescendant', options[selected]?.id ?? '');
    options[selected]?.scrollIntoView({ block: 'nearest' });
  }

  function show(options, message) {
    list.replaceChildren(...options);
    status.textContent = message;
    select(0);
  }

  function pageOptions(page, xeps, isNamed) {
    const xep = xeps.find(({ number }) => page.url.endsWith(`xep-${number}.html`));
    const sections = page.sub_results
      .filter(({ anchor }) => anchor)
      .sort((a, b) => b.locations.length - a.locations.length)
      .slice(0, MOST_SECTIONS);
    const title = xep ? card(xep).slice(0, 3) : [make('strong', page.meta.title)];
    const within = sections.map((each) => option(each.url, [each.title, excerpt(each.excerpt)], 'within'));
    return isNamed
      ? within
      : [option(page.url, sections.length > 0 ? title : [...title, excerpt(page.excerpt)]), ...within];
  }

  async function search() {
    const query = input.value.trim().toLowerCase();
    const isStale = () => query !== input.value.trim().toLowerCase();
    if (!query) return show([], 'Try a number, a short name, a namespace or any words.');
    const xeps = await catalog();
    if (isStale()) return;
    const named = xeps
      .map((xep) => ({ xep, rank: rank(xep, query) }))
      .filter((each) => each.rank >= 0)
      .sort((a, b) => a.rank - b.rank || a.xep.retired - b.xep.retired)
      .slice(0, MOST_NAMED)
      .map(({ xep }) => option(`xep-${xep.number}.html`, card(xep)));
    show(named, 'Searching the text…');

    const module = await pagefind();
    const found = await module?.debouncedSearch(query, {}, 120);
    const pages = await Promise.all((found?.results ?? []).slice(0, MOST_PAGES).map((result) => result.data()));
    if (isStale() || (module && !found)) return;
    const isPage = (link, page) => link.href === new URL(page.url, site).href;
    const first = named.flatMap((link) => [
      link,
      ...pages.filter((page) => isPage(link, page)).flatMap((page) => pageOptions(page, xeps, true)),
    ]);
    const rest = pages
      .filter((page) => !named.some((link) => isPage(link, page)))
      .flatMap((page) => pageOptions(page, xeps, false));
    const total = found?.results.length;
    show(
      [...first, ...rest],
      module
        ? `Found in the text of ${total} ${total === 1 ? 'document' : 'documents'}.`
        : 'Only names are searched here: the full text needs a built site on a web server.',
    );
  }

  function open() {
    dialog.showModal();
    input.select();
    search();
  }

  document.querySelector('.search-button').addEventListener('click', open);
  addEventListener('keydown', (event) => {
    const wanted =
      (event.key === '/' && !event.target.closest('input, select, textarea')) ||
      (event.key === 'k' && (event.ctrlKey || event.metaKey));
    if (!wanted || dialog.open) return;
    event.preventDefault();
    open();
  });
  input.addEventListener('input', search);
  input.addEventListener('keydown', (event) => {
    const act = {
      ArrowDown: () => select(selected + 1),
      ArrowUp: () => select(selected - 1),
      Enter: () => list.children[selected]?.click(),
      Escape: () => dialog.close(),
    }[event.key];
    if (!act) return;
    event.preventDefault();
    act();
  });
  dialog.addEventListener('click', ({ target }) => (target === dialog || target.closest('a')) && dialog.close());
})();
