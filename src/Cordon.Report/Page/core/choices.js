import { namedPhases, phaseReader } from './phases.js';
import { distinct, groupBy, least, report, rowsOf } from './report.js';
import { state } from './state.js';
import { capital, dayName, leastName, number } from './words.js';

export const MOST_PINS = 3;
export const NOTHING = 'named:none';
export const CALENDARS = 'Calendars';
const NAMED = 'named:';

/** The model that the options are compared on. */
export const mainModel = report.search?.model
  ?? (report.search || report.runs.some(run => run.model === 'compartments' && run.option !== NOTHING) ? 'compartments' : report.runs.at(-1)?.model)
  ?? 'compartments';

/** A cost, a harm, and perhaps a third figure. */
export const objectives = report.front && report.search ? report.search.objectives
  : [['gdp_loss_percent', 'cost'].find(figure => report.runs.some(run => run.figures[figure])) ?? 'infections', 'deaths'];

/** @type {Map<string, Choice>} */
const known = new Map();
const labels = distinct(report.fronts?.rows.map(row => String(row[0])) ?? []);

/** @type {Front[]} The study's own front comes first. */
export const fronts = report.front ? readFronts(report.front, report.fronts) : [];

/** The study's policies that were simulated. */
export const named = distinct([NOTHING, ...report.runs.map(run => run.option)])
  .filter(id => id.startsWith(NAMED) && report.runs.some(run => run.option === id))
  .map(id => {
    const policy = id.slice(NAMED.length);
    const phases = namedPhases(policy);
    const hint = id === NOTHING ? 'No restrictions' : policy === report.search?.applied ? 'Really applied' : 'Named in the study';
    return add({ id, name: id === NOTHING ? 'Do nothing' : policy, hint, phases: () => phases });
  });

export const applied = known.get(`${NAMED}${report.search?.applied}`);
export const knee = fronts.length > 0 ? known.get(report.search?.knee ?? '') : undefined;

/** The searched policies that have a name, from the cheapest on. */
export const landmarks = fronts.length > 0 ? nameLandmarks(fronts[0].choices) : [];

/** The shortlist, from the cheapest on. */
export const plans = report.shortlist ? readPlans(report.shortlist) : [];
/** The calendars that the plans with tiers are set against. */
export const rivals = report.rivals ? readPlans(report.rivals, 'The best calendar of that cost') : [];

export const firstPick = (plans[plans.length >> 1] ?? knee ?? landmarks[0] ?? named.at(-1))?.id ?? '';

add({ id: 'own', name: 'Your own policy', hint: 'Set with the sliders', phases: () => state.own ?? [] });

/** @param {string} id */
export const choiceOf = id => known.get(id);
export const picked = () => /** @type {Choice} */ (known.get(state.pick));

/** @param {Choice} choice */
function add(choice) {
  known.set(choice.id, choice);
  return choice;
}

/** @param {Table} table */
function readPlans(table, hint = 'On the shortlist') {
  const read = phaseReader(table.columns);
  const figures = table.columns.filter(column => table.columns.includes(`${column}_low`));
  return rowsOf(table).map((row, position) => add({
    id: row.name,
    name: capital(row.name.replace('-', ' ')),
    hint,
    row,
    phases: () => read(table.rows[position]),
    confirmed: Object.fromEntries(figures.map(name => [name, { mean: row[name], low: row[`${name}_low`], high: row[`${name}_high`] }])),
  }));
}

/** @param {Table} main @param {Table | null} all */
function readFronts(main, all) {
  const own = readFront(main, [...main.rows.keys()], report.search?.front ?? '', 'front');
  const others = [...groupBy([...all?.rows.keys() ?? []], row => String(all?.rows[row][0]))].filter(([label]) => label !== own.label);
  const rigid = report.calendars ? [readFront(report.calendars, [...report.calendars.rows.keys()], CALENDARS, 'calendars')] : [];
  if (report.calendars && !all) own.name = 'Tiers';
  return [own, ...all ? others.map(([label, rows]) => readFront(all, rows, label, 'fronts')) : [], ...rigid];
}

/**
 * @param {Table} table
 * @param {number[]} rows
 * @param {string} label
 * @param {string} prefix Of the ids, which go on with the row's number.
 */
function readFront(table, rows, label, prefix) {
  const read = phaseReader(table.columns);
  const [values, errors] = ['', '_se'].map(suffix => objectives.map(figure => table.columns.indexOf(figure + suffix)));
  /** @type {Front} */
  const front = { label, name: frontName(label), choices: [] };
  front.choices = rows.map((row, position) => add({
    id: `${prefix}-${row + 1}`,
    name: `Option ${position + 1}${prefix === 'front' ? '' : `, ${front.name.replace(/^./, letter => letter.toLowerCase())}`}`,
    hint: `Number ${number(position + 1)} of ${number(rows.length)} on the curve`,
    phases: () => read(table.rows[row]),
    front,
    point: values.map(column => Number(table.rows[row][column])),
    errors: errors.map(column => (column < 0 ? undefined : Number(table.rows[row][column]))),
  }));
  return front;
}

/** @param {string} label As "targeted, day 20". Its name says only what tells it from the other fronts. */
export function frontName(label) {
  const [, kind, day] = label.match(/^(targeted|uniform), day (\d+)$/) ?? [];
  const [byKind, byDay] = [0, 1].map(part => distinct(labels.map(other => other.split(', ')[part])).length > 1);
  const rules = kind === 'targeted' ? 'Rules by group' : 'Same rules for all';
  return !kind ? label : !byDay ? rules : `${byKind ? `${rules}, acting` : 'Acting'} from ${dayName(Number(day), false)}`;
}

/** @param {Choice[]} choices */
function nameLandmarks(choices) {
  const ends = objectives.map((_, k) => least(choices, choice => choice.point?.[k] ?? Infinity));
  if (knee) knee.name = 'Turning point';
  for (const [k, end] of [...ends.entries()].reverse()) if (end) end.name = leastName(objectives[k]);
  if (choices.length === 1) choices[0].name = 'Best on every count';
  return distinct([ends[0], knee, ...ends.slice(1)]).filter(choice => choice !== undefined);
}
