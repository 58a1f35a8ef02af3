import { distinct, groupBy, groups, policyDays, report, rowsOf, sum } from './report.js';

const HOME = 'home';
const timeUse = rowsOf(report.timeUse).filter(row => row.activity !== HOME);
const namedRows = rowsOf(report.phases);

/**
 * A column of a front such as 2.work:18-34. Either name may hold a colon itself, so the group is told by its end.
 * @param {string} column
 * @param {string[]} columns
 */
function cellOf(column, columns) {
  const group = groups.filter(name => column.endsWith(`:${name}`)).sort((a, b) => b.length - a.length)[0];
  if (group === undefined) return null;
  const prefix = column.match(/^\d+\./)?.find(start => columns.includes(`${start}first_day`)) ?? '';
  return { prefix, activity: column.slice(prefix.length, -group.length - 1), group: groups.indexOf(group) };
}

/** @type {string[]} All that can be restricted, those of the search first. */
export const activities = distinct([
  ...report.front?.columns.flatMap((column, _, columns) => cellOf(column, columns)?.activity ?? []) ?? [],
  ...[...timeUse, ...namedRows].map(row => row.activity),
  ...report.live?.activities ?? [],
]).filter(activity => activity !== HOME);

export const unrestricted = () => activities.map(() => groups.map(() => 1));

/** Usual hours for each person and day, by activity and group; null if the results do not have them. */
export const hours = timeUse.length > 0 ? fill(timeUse, 'hours') : null;

/** @param {Row[]} rows @param {string} column */
function fill(rows, column) {
  const grid = unrestricted();
  for (const row of rows) if (row.activity !== HOME) grid[activities.indexOf(row.activity)][groups.indexOf(row.group)] = row[column];
  return grid;
}

/** @param {Phase} phase */
export const lengthOf = phase => phase.last - phase.first + 1;

/**
 * The dials that a row of a table, or a link, sets to some effect.
 * @param {(column: string) => Cell | boolean} cell
 * @returns {Phase['dials']}
 */
export function dialsOf(cell) {
  return Object.fromEntries(report.dials.flatMap(({ key, kind, off }) => {
    const text = cell(key) ?? null;
    const value = kind === 'switch' ? /^(true|1)$/i.test(String(text)) : Number(text);
    return text === null || Number(value) === off ? [] : [[key, value]];
  }));
}

/** @param {Phase[]} phases */
export const areTiers = phases => phases.some(phase => phase.tier);

/**
 * The tier in a row of a table, if it has one.
 * @param {(column: string) => Cell} own A cell of the tier.
 * @param {(column: string) => Cell} shared A cell of its policy.
 * @returns {Tier | undefined}
 */
const tierOf = (own, shared) => (typeof own('enter') !== 'number' ? undefined : {
  enter: Number(own('enter')), leave: Number(own('leave')), shortest: Number(own('shortest_days')),
  signal: String(shared('signal')), delay: Number(shared('signal_delay_days')), review: Number(shared('review_days')),
});

/**
 * Reads the phases in a row of a front's table.
 * @param {string[]} columns
 * @returns {(row: Cell[]) => Phase[]}
 */
export function phaseReader(columns) {
  const cells = columns.map(column => cellOf(column, columns));
  const prefixes = columns.filter(column => /^(\d+\.)?first_day$/.test(column)).map(column => column.replace('first_day', ''));
  return row => prefixes.map(prefix => {
    /** @param {string} name */
    const value = name => /** @type {number} */ (row[columns.indexOf(prefix + name)] ?? undefined);
    const kept = unrestricted();
    cells.forEach((cell, column) => {
      if (cell?.prefix === prefix) kept[activities.indexOf(cell.activity)][cell.group] = Number(row[column]);
    });
    const tier = tierOf(value, name => row[columns.indexOf(name)]);
    return { first: value('first_day'), last: value('last_day'), kept, transmission: [], dials: dialsOf(value), tier };
  });
}

/**
 * The phases of one of the study's policies, as far as they were simulated. A dated series is given as its mean.
 * @param {string} policy
 */
export function namedPhases(policy) {
  /** @type {Phase[][]} */
  const stretches = [];
  for (const rows of groupBy(namedRows.filter(row => row.policy === policy && row.first_day < policyDays), row => row.phase).values()) {
    const phase = {
      first: rows[0].first_day,
      last: Math.min(policyDays - 1, rows[0].last_day),
      kept: fill(rows, 'hours_kept'),
      transmission: [...new Map(rows.filter(row => row.transmission !== 1).map(row => [row.activity, row.transmission]))],
      dials: dialsOf(column => rows[0][column]),
      tier: tierOf(column => rows[0][column], column => rows[0][column]),
      indirect: rows.some(row => row.hours_kept !== row.attendance),
    };
    const before = stretches.at(-1)?.at(-1);
    const goesOn = before && lengthOf(before) === 1 && lengthOf(phase) === 1 && before.last + 1 === phase.first
      && otherMeasures(before) === otherMeasures(phase);
    if (goesOn) stretches.at(-1)?.push(phase);
    else stretches.push([phase]);
  }
  return stretches.map(run => (run.length > 1 ? { ...run[0], last: run[0].first + run.length - 1, kept: meanKept(run), varies: true } : run[0]));
}

/** @param {Phase} phase */
const otherMeasures = phase => JSON.stringify([phase.transmission, phase.dials, phase.tier]);

/**
 * The share kept on an average day of these phases.
 * @param {Phase[]} phases
 * @param {number[]} days Those of each.
 */
export function meanKept(phases, days = phases.map(lengthOf)) {
  const length = sum(days);
  return unrestricted().map((row, a) => row.map((_, g) => (length ? sum(phases.map((phase, p) => days[p] * phase.kept[a][g])) / length : 1)));
}

/** @param {Phase} phase */
export const doesAnything = phase => phase.kept.flat().some(share => share < 1) || phase.transmission.length > 0
  || Object.keys(phase.dials).length > 0;
