// Filters and sorts the entries of an index or a registry, and keeps the state in the URL.
(() => {
  const form = /** @type {HTMLFormElement} */ (document.querySelector('form.filters'));
  const fields = /** @type {[HTMLInputElement, ...HTMLSelectElement[]]} */ ([...form.querySelectorAll('[name]')]);
  const headings = /** @type {HTMLTableCellElement[]} */ ([...document.querySelectorAll('th[data-sort]')]);
  const entries = /** @type {HTMLElement[]} */ ([...document.querySelectorAll('[data-entry]')]).map((element) => ({
    element,
    words:
      `${[...element.children].map((part) => part.textContent).join(' ')} ${element.dataset.words ?? ''}`.toLowerCase(),
  }));
  const output = /** @type {HTMLOutputElement} */ (form.querySelector('output'));
  const collator = new Intl.Collator('en', { numeric: true });
  let order = '';

  function filter() {
    const [text, ...choices] = fields;
    const wanted = text.value.toLowerCase().split(/\s+/);
    for (const { element, words } of entries) {
      const isChosen = choices.every(({ name, value }) => !value || element.dataset[name]?.split('|').includes(value));
      element.hidden = !isChosen || !wanted.every((word) => words.includes(word));
    }
    const shown = entries.filter(({ element }) => !element.hidden).length;
    output.value = shown === entries.length ? `All ${shown}` : `${shown} of ${entries.length}`;
  }

  function sort() {
    const heading = headings.find(({ dataset }) => dataset.sort === order.replace(/^-/, ''));
    const sign = order.startsWith('-') ? -1 : 1;
    for (const each of headings) each.ariaSort = each === heading ? (sign > 0 ? 'ascending' : 'descending') : null;
    if (!heading) return;
    const key = (/** @type {{ element: Element }} */ { element }) =>
      element.children[heading.cellIndex]?.textContent ?? '';
    const sorted = entries.toSorted((a, b) => sign * collator.compare(key(a), key(b)));
    heading.closest('table')?.tBodies[0]?.append(...sorted.map(({ element }) => element));
  }

  function remember() {
    const url = new URL(location.href);
    url.search = new URLSearchParams(
      [...fields.map(({ name, value }) => [name, value]), ['sort', order]].filter(([, value]) => value),
    ).toString();
    history.replaceState(null, '', url);
  }

  for (const heading of headings) {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      textContent: heading.textContent,
    });
    heading.replaceChildren(button);
    heading.addEventListener('click', () => {
      const { sort: name = '', mostFirst } = heading.dataset;
      const [first, second] = mostFirst === undefined ? [name, `-${name}`] : [`-${name}`, name];
      order = order === first ? second : first;
      sort();
      remember();
    });
  }
  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('input', () => {
    filter();
    remember();
  });

  const state = new URLSearchParams(location.search);
  for (const field of fields) field.value = state.get(field.name) ?? '';
  order = state.get('sort') ?? '';
  filter();
  sort();
})();
