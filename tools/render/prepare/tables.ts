import { childElements, element, isElement, textOf, type Element, type Node } from '../../document/xml/tree.js';

const MAX_SPAN = 100;

/** A `colspan` or `rowspan`, if it is a sensible number above 1. */
export function spanOf(written: string | undefined): number | undefined {
  const span = Math.min(Number.parseInt(written ?? '', 10), MAX_SPAN);
  return span > 1 ? span : undefined;
}

const isHeading = (row: Node): boolean =>
  isElement(row) &&
  row.children.length > 0 &&
  childElements(row).every((cell) => cell.name === 'th' || cell.children.length === 0);

/** Gives each cell its column, allowing for spans, and returns for each column how much room its text asks for. */
function placeCells(rows: Element[]): number[] {
  const wishes: number[] = [];
  const busyUntil: number[] = [];
  rows.forEach((row, line) => {
    let column = 0;
    for (const cell of childElements(row)) {
      const first = column;
      while ((busyUntil[column] ?? 0) > line) column++;
      if (column > first) cell.attributes['skip'] = String(column - first);
      cell.attributes['column'] = String(column + 1);
      const across = Number(cell.attributes['colspan'] ?? 1);
      const down = Number(cell.attributes['rowspan'] ?? 1);
      const words = textOf(cell).trim().split(/\s+/);
      const longest = words.reduce((most, word) => Math.max(most, word.length), 0);
      const wish =
        (Math.max(Math.min(longest, 24), 2.2 * Math.sqrt(Math.min(words.join(' ').length, 400))) + 2) / across;
      for (const end = column + across; column < end; column++) {
        busyUntil[column] = line + down;
        wishes[column] = Math.max(wishes[column] ?? 0, wish);
      }
    }
  });
  return Array.from(wishes, (wish) => wish ?? 0);
}

/** Gives whatever stands directly in a table a row of its own, in its place. */
function inRows(content: Node[]): Element[] {
  const rows: Element[] = [];
  let open: Element | undefined;
  for (const node of content) {
    const name = isElement(node) ? node.name : '';
    if (name === 'tr') {
      rows.push(node as Element);
      open = undefined;
    } else {
      if (!open) rows.push((open = element('tr')));
      open.children.push(name === 'td' || name === 'th' ? node : element('td', {}, [node]));
    }
  }
  return rows;
}

/**
 * Sorts prepared rows into a head, which is the leading rows of `<th>`, and a body. With `measure`, each cell also
 * gets its `share` of the width, for TeX, which cannot work that out.
 */
export function tableParts(content: Node[], measure: boolean): Element[] {
  const rows = inRows(content);
  const firstOfBody = Math.max(
    rows.findIndex((row) => !isHeading(row)),
    0,
  );
  // A cell cannot reach from the head into the body, so such a table is all body.
  const isTied = rows
    .slice(0, firstOfBody)
    .some((row, line) =>
      childElements(row).some(({ attributes }) => line + Number(attributes['rowspan'] ?? 1) > firstOfBody),
    );
  // A head is repeated on each page, so a row that only heads the first of several groups is no part of it.
  const shapeOf = (row: Element): string =>
    childElements(row)
      .map(({ attributes }) => attributes['colspan'] ?? 1)
      .join();
  const groupShapes = new Set(rows.slice(firstOfBody).filter(isHeading).map(shapeOf));
  const lastOfHead = rows[firstOfBody - 1];
  const headsGroup = !!lastOfHead && groupShapes.has(shapeOf(lastOfHead));
  const headLength = isTied ? 0 : firstOfBody - Number(headsGroup);
  const parts = [element('head', {}, rows.slice(0, headLength)), element('rows', {}, rows.slice(headLength))];
  if (measure) {
    const wishes = placeCells(rows);
    const total = wishes.reduce((sum, wish) => sum + wish, 0);
    const share = (from: number, span: number): string =>
      (wishes.slice(from, from + span).reduce((sum, wish) => sum + wish, 0) / total).toFixed(3);
    for (const { attributes } of rows.flatMap((row) => childElements(row)))
      attributes['share'] = share(Number(attributes['column']) - 1, Number(attributes['colspan'] ?? 1));
    parts.push(...wishes.map((_, index) => element('column', { share: share(index, 1) })));
  }
  return parts.filter((part) => part.children.length > 0 || part.name === 'column');
}
