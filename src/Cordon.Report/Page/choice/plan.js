import { plans } from '../core/choices.js';
import { make, refill, table } from '../core/dom.js';
import { aftermathDays, policyDays, report, rowsOf } from '../core/report.js';
import { state } from '../core/state.js';
import { dayName, groupName, number } from '../core/words.js';

const STRESSES = [
  ['deaths', 'As assumed'],
  ['deaths_if_faster', 'It spreads 20% faster'],
  ['deaths_if_ignored', 'People keep to it 30% less'],
  ['deaths_if_late', report.calendars ? 'Every step comes a week late' : 'It starts a week late'],
];

/**
 * The picked plan of the shortlist: who bears it, what follows it, and its stresses. Hidden while another option is picked.
 * @param {HTMLElement} panel
 * @param {ShortlistFacts} facts
 */
export function showPlan(panel, facts) {
  const position = plans.findIndex(plan => plan.id === state.pick);
  panel.hidden = position < 0;
  if (position < 0) return;
  const row = rowsOf(report.shortlist)[position];
  refill(panel, make('h3', '', plans[position].name), make('p', '', row.words), make('div', 'parts',
    make('div', '', make('h4', '', 'Who bears it'), burden(row.name)),
    make('div', '', make('h4', '', 'After it is lifted'), ...afterwards(row, facts)),
    make('div', '', make('h4', '', 'If things go wrong'),
      table(['Case', 'Deaths'], STRESSES.map(([column, name]) => [name, number(row[column], true)])),
      facts.model === 'agents' && make('small', '', 'The group model gives the change in each case.'))));
}

/** @param {string} name */
function burden(name) {
  const rows = rowsOf(report.burden);
  const without = rows.filter(row => row.name === 'none');
  return table(['Group', 'Hours out lost, each', 'Deaths', 'Without it'], rows.filter(row => row.name === name).map((row, group) =>
    [groupName(row.group), number(row.hours_lost, true), number(row.deaths, true), number(without[group].deaths, true)]));
}

/** @param {Row} row @param {ShortlistFacts} facts */
function afterwards(row, { nothing }) {
  const late = aftermathDays > 0
    ? `${number(row.deaths_in_aftermath, true)} of its ${number(row.deaths, true)} deaths come from ${dayName(policyDays)} on, when no rule holds.`
    : 'The study ends on the last day on which rules may hold, so deaths that are only put off are not counted.';
  const infected = `${number(row.infections, true)} infections happen in all, against ${number(nothing.infections, true)} without it.`;
  const herd = /^true$/i.test(row.relies_on_herd_immunity) && 'It relies on the immunity of those who were infected to end the epidemic.';
  return [late, infected, herd].map(text => text && make('p', '', text));
}
