import { byId } from './dom.js';

/** @type {CordonReport} */
export const report = JSON.parse(byId('data').textContent ?? '');
for (const part of [...Object.values(report), ...Object.values(report.evidence), ...Object.values(report.forecast ?? {})]) {
  if (part?.cells) unpack(part);
}

/** The first days, in which measures may hold. */
export const policyDays = report.study.days;

/** The days after those, in which nothing is restricted. */
export const aftermathDays = report.study.aftermath_days ?? 0;

/** All that were simulated. Curves and figures cover them. */
export const days = policyDays + aftermathDays;

export const groups = report.population.groups.map(group => group.name.trim());

/** The real people, of whom the simulated ones may be a sample. */
export const people = report.population.persons / (report.study.population.sample_rate ?? 1);

/** @param {Table} table Gets its rows. */
function unpack(table) {
  const [first] = table.cells;
  table.rows = Array.from({ length: (first.codes ?? first.values).length }, (_, row) =>
    table.cells.map(({ values, letters, codes }) => values[letters && codes ? letters.indexOf(codes[row]) : row]));
}

/**
 * @param {Table | null} table
 * @returns {Row[]}
 */
export const rowsOf = table => table?.rows.map(row => Object.fromEntries(table.columns.map((name, column) => [name, row[column]]))) ?? [];

/** @param {Table} table */
export const cellsOf = table => [table.columns, ...table.rows];

/**
 * @template T
 * @param {T[]} items
 */
export const distinct = items => [...new Set(items)];

/** @param {number[]} values */
export const sum = values => values.reduce((total, value) => total + value, 0);

/** @param {number[][]} points @param {number} k The axis. */
export function spanOf(points, k) {
  let [low, high] = [Infinity, -Infinity];
  for (const point of points) {
    low = Math.min(low, point[k]);
    high = Math.max(high, point[k]);
  }
  return [low, high];
}

/**
 * The items under each key, in the order in which the keys first come.
 * @template T, K
 * @param {T[]} items
 * @param {(item: T) => K} keyOf
 */
export function groupBy(items, keyOf) {
  /** @type {Map<K, T[]>} */
  const found = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!found.get(key)?.push(item)) found.set(key, [item]);
  }
  return found;
}

/**
 * The first of the items that measure least.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} measure
 */
export function least(items, measure) {
  /** @type {T | undefined} */
  let best;
  let lowest = Infinity;
  for (const item of items) {
    const value = measure(item);
    if (value < lowest) [best, lowest] = [item, value];
  }
  return best;
}
