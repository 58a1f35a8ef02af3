import { figure } from '../charts/figure.js';
import { plans } from '../core/choices.js';
import { button, byId, make, refill, table } from '../core/dom.js';
import { cellsOf, report, rowsOf } from '../core/report.js';
import { state, update, watch } from '../core/state.js';
import { amount, doubt, figureName, figureNoun, modelName, percent, phrase, plural } from '../core/words.js';
import { showCaveats } from './caveats.js';
import { showPlan } from './plan.js';

const COLUMNS = ['deaths', 'life_years_lost', 'peak_beds', 'school_days_lost', 'gdp_loss_percent'];

/** The first screen: a few simple plans, the picked one in detail, and what they rest on. */
export function showShortlist() {
  const [facts, stored] = [report.search?.shortlist, report.shortlist];
  if (!facts || !stored) return;
  refill(byId('shortlist-answer'), ...sentences(facts), make('a', { href: '#choice' }, 'See all the options that the search found.'));
  figure(byId('shortlist-table'), { id: 'plans', topics: ['pick'], draw: () => overview(facts, stored) });
  watch(['pick'], () => showPlan(byId('plan'), facts));
  showCaveats(byId('caveats'), facts);
}

/** @param {Record<string, number>} means */
const estimates = means => Object.fromEntries(Object.entries(means).map(([name, mean]) => [name, { mean }]));

/** @param {ShortlistFacts} facts */
function sentences({ nothing }) {
  const [cheapest, dearest] = [plans[0], plans[plans.length - 1]];
  const [cost, harm] = report.search?.objectives ?? [];
  /** @param {Choice['confirmed']} figures */
  const outcome = figures => make('b', '', [harm, cost].map(name => phrase(name, figures?.[name]?.mean ?? 0)).join(' and '));
  return [
    'Doing nothing would mean ', outcome(estimates(nothing)), `. ${cheapest.name} would mean `, outcome(cheapest.confirmed),
    ...dearest === cheapest ? [] : [`, and ${dearest.name} `, outcome(dearest.confirmed)], '. ',
  ];
}

/** @param {number} runs */
function basis(runs) {
  if (!report.uncertainty) return runs > 1 ? `, mean of ${runs} runs that the search never saw. Ranges show chance alone` : '';
  const people = report.uncertainty.share < 1 && report.search?.shortlist?.model === 'agents'
    ? `, each run on ${percent(report.uncertainty.share)} of the people` : '';
  return `, mean of ${runs} draws that the search never saw${people}. Ranges hold 95% of the draws`;
}

/** @param {Row} row */
const capsHeld = row => Object.keys(row).filter(column => column.endsWith('_held')).map(column =>
  make('small', '', `Keeps to the cap on ${figureNoun(column.replace(/_held$/, ''))} in ${percent(row[column])} of the draws.`));

/** @param {ShortlistFacts} facts @param {Table} stored @returns {Drawing} */
function overview({ nothing, model, runs }, stored) {
  const figures = [...new Set([...COLUMNS, ...report.search?.objectives ?? []])].filter(name => name in nothing);
  /** @param {Choice['confirmed']} values */
  const cells = values => figures.map(name => {
    const value = values?.[name];
    return value ? make('span', '', amount(name, value.mean), make('small', '', doubt(name, value))) : '–';
  });
  const rows = rowsOf(stored).map((row, position) => {
    const { id, name, confirmed } = plans[position];
    const pick = button(name, () => update({ pick: id }), { class: 'plain', id: `pick-${id}`, 'aria-pressed': String(id === state.pick) });
    const warning = /^true$/i.test(row.relies_on_herd_immunity) && make('em', '', ' Relies on herd immunity.');
    return [make('span', 'rule', pick, ` ${row.words}`, warning, ...capsHeld(row)), ...cells(confirmed)];
  });
  return {
    title: `${plural(plans.length, 'plan')}, from the cheapest on`,
    subtitle: 'Pick one to see who bears it, what follows it, and how it fares if things go wrong.',
    body: table(['Plan', ...figures.map(figureName)], [[make('b', 'rule', 'Do nothing'), ...cells(estimates(nothing))], ...rows]),
    note: `On the ${modelName(model)}${basis(runs)}. Percentages in a rule are of the usual attendance.`,
    data: () => cellsOf(stored),
  };
}
