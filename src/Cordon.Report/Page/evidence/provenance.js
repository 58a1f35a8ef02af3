import { make, table } from '../core/dom.js';
import { report } from '../core/report.js';
import { number } from '../core/words.js';

/**
 * Each setting under its dotted key.
 * @param {unknown} value
 * @param {string} key
 * @returns {string[][]}
 */
function settings(value, key) {
  if (typeof value !== 'object' || value === null) return [[key, String(value)]];
  if (Array.isArray(value) && value.every(item => typeof item !== 'object')) return [[key, value.join(', ')]];
  return Object.entries(value)
    .flatMap(([name, item]) => settings(item, `${key}${key && '.'}${Array.isArray(value) ? Number(name) + 1 : name}`));
}

/** @param {string} title @param {string[]} header @param {string[][]} rows */
const fold = (title, header, rows) => rows.length > 0 && make('details', '', make('summary', '', title), table(header, rows));

/**
 * The assumptions, and all that is needed to get the same numbers again.
 * @param {HTMLElement} parent
 */
export function showProvenance(parent) {
  const { persons, households } = report.population;
  const people = households ? `${number(persons)} simulated people in ${number(households)} households` : 'one well-mixed population';
  parent.append(make('div', '',
    make('p', '', `Made by Cordon ${report.version} with seed ${report.seed}, from ${people}. `
      + 'The same study, inputs and seed give the same numbers.'),
    fold('Every assumption: the study, with its defaults', ['Key', 'Value'], settings(report.study, '')),
    fold('Values worked out from them', ['Key', 'Value'], Object.entries(report.derived ?? {}).map(([key, value]) => [key, number(value)])),
    fold('Input files', ['File', 'SHA-256'], report.inputs?.map(input => [input.path, input.sha256]) ?? [])));
}
