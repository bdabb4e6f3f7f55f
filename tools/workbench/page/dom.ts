import { messageOf } from '../../common/problem.js';

export const byId = <Kind extends HTMLElement = HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;

/** An element. Strings in its content stay text. */
export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]>,
  ...content: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...content);
  return made;
}

/** Shows a message above the panes until it is dismissed; with no text, takes it away. */
export function tell(text: string, ...actions: HTMLElement[]): void {
  const dismiss = make('button', { onclick: () => tell('') }, 'Dismiss');
  byId('notice').replaceChildren(...(text ? [make('p', {}, text), ...actions, dismiss] : []));
}

/** An event's handler whose failure is told to the author. */
export const telling =
  <Given extends unknown[]>(work: (...given: Given) => Promise<unknown>) =>
  (...given: Given): void =>
    void work(...given).catch((error: unknown) => tell(messageOf(error)));
