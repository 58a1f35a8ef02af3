/**
 * An element. Strings among its children become text nodes, so users' labels are never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Record<string, string | number>} attributes Or only its class.
 * @param {...(Node | string | null | undefined | false)} children
 */
export function make(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === 'string' ? { class: attributes } : attributes)) {
    if (value !== '') element.setAttribute(name, String(value));
  }
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * Replaces an element's content. The keyboard's focus moves to the new element that has the id of the old.
 * @param {HTMLElement} element
 * @param {...(Node | string | null | undefined | false)} children
 */
export function refill(element, ...children) {
  const focused = element.contains(document.activeElement) && document.activeElement?.id;
  element.replaceChildren(...make('div', '', ...children).childNodes);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * @param {string | Node} label
 * @param {() => void} act
 * @param {Record<string, string | number>} [attributes]
 */
export function button(label, act, attributes = {}) {
  const element = make('button', { type: 'button', ...attributes }, label);
  element.addEventListener('click', act);
  return element;
}

/**
 * A labelled menu. One with a single entry is hidden.
 * @param {string} label
 * @param {string[]} entries
 */
export function menu(label, entries) {
  const select = make('select', '', ...entries.map(entry => make('option', '', entry)));
  const element = make('label', 'control', `${label} `, select);
  element.hidden = entries.length < 2;
  return { element, select, index: () => Math.max(0, select.selectedIndex) };
}

/**
 * A table that scrolls sideways if it must. The first cell of each row is its header.
 * @param {(Node | string)[]} header
 * @param {(Node | string)[][]} rows
 */
export function table(header, rows) {
  /** @param {Node | string} content */
  const cell = content => (content instanceof HTMLTableCellElement ? content : make('td', '', content));
  return make('div', { class: 'scroll', tabindex: 0 }, make('table', '',
    make('thead', '', make('tr', '', ...header.map(name => make('th', { scope: 'col' }, name)))),
    make('tbody', '', ...rows.map(([name, ...cells]) => make('tr', '', make('th', { scope: 'row' }, name), ...cells.map(cell))))));
}

/** @param {Omit<Key, 'name'>} key */
export const swatch = ({ colour, shape }) => make('i', { class: `swatch ${shape ?? 'line'}`, style: `--colour: ${colour}` });
