/**
 * An element. Strings among its children become text nodes, so users' labels are never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/**
 * @param {string[]} header
 * @param {{ name: string, cells: HTMLElement[] }[]} rows
 */
export function table(header, rows) {
  return make('table', '',
    make('thead', '', make('tr', '', ...header.map(name => make('th', '', name)))),
    make('tbody', '', ...rows.map(row => make('tr', '', make('th', '', row.name), ...row.cells))));
}
