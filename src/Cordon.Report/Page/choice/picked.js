import { choiceOf, MOST_PINS, NOTHING, picked } from '../core/choices.js';
import { button, byId, make, refill, table } from '../core/dom.js';
import { activities, doesAnything } from '../core/phases.js';
import { groups, report } from '../core/report.js';
import { modelOf, runOf, runOn, valueOf } from '../core/runs.js';
import { state, update, watch } from '../core/state.js';
import { amount, capital, doubt, figureNoun, groupName, modelName, number, percent, phrase, rounded, unitOf } from '../core/words.js';
import { matters, measures, period, scenarios } from './describe.js';
import { harmFirst } from './summary.js';

/** The picked option: what it brings, and what it asks of whom. */
export function showPicked() {
  watch(['pick', 'pins', 'own', 'runs'], () => {
    const choice = picked();
    const phases = choice.phases().filter(doesAnything);
    refill(byId('picked'),
      make('header', '', make('div', '', make('p', 'kicker', `Picked · ${choice.hint}`), make('h3', '', choice.name)), pinButton(choice)),
      make('div', { class: 'outcomes', 'aria-live': 'polite' }, ...harmFirst.map(figure => outcome(choice, figure))),
      phases.length === 0 && make('p', '', 'Nothing is closed or cut back.'),
      ...phases.map(phase => make('div', 'phase',
        make('h4', '', period(phase)),
        make('ul', 'measures', ...[...scenarios(choice, phase), ...measures(phase)]
          .map(([lead, text]) => make('li', '', make('b', '', `${lead}: `), `${text}.`))),
        phase.kept.flat().some(share => share < 1) && attendance(phase))),
      crossCheck(choice));
  });
}

/** @param {Choice} choice */
function pinButton({ id }) {
  const isPinned = state.pins.includes(id);
  const isFull = !isPinned && state.pins.length >= MOST_PINS;
  const pins = isPinned ? state.pins.filter(pin => pin !== id) : [...state.pins, id];
  const element = button(isPinned ? 'Unpin' : isFull ? `${MOST_PINS} are pinned` : 'Pin to compare', () => update({ pins }), { id: 'pin' });
  element.disabled = isFull;
  return id !== NOTHING && element;
}

/** @param {Choice} choice @param {string} figure */
export function outcome(choice, figure) {
  const value = valueOf(choice, figure);
  const base = withoutIt(choice, figure);
  return make('p', { 'data-figure': figure },
    make('b', '', value ? amount(figure, value.mean) : '…'), ` ${figureNoun(figure)}`,
    value && doubt(figure, value) && make('small', '', doubt(figure, value)),
    value && base !== undefined && make('small', '', `${change(figure, value.mean, base)} doing nothing`));
}

/**
 * A figure of doing nothing, from the model that gave the option's. A difference between the two models is no effect of a policy.
 * @param {Choice} choice
 * @param {string} figure
 */
function withoutIt(choice, figure) {
  if (choice.confirmed?.[figure]) return report.search?.shortlist?.nothing[figure];
  const nothing = choiceOf(NOTHING);
  return nothing && nothing !== choice ? runOn(nothing, modelOf(choice))?.figures[figure]?.mean : undefined;
}

/**
 * The difference of two values as they are shown, so that a reader's own subtraction agrees.
 * @param {string} figure
 * @param {number} value
 * @param {number} base
 */
export function change(figure, value, base) {
  const [difference, unit] = [rounded(figure, value) - rounded(figure, base), unitOf(figure)];
  if (difference === 0) return 'about the same as';
  const size = unit === '%' ? `${number(Math.abs(difference))} points` : amount(figure, Math.abs(difference));
  return `${size} ${difference > 0 ? 'more' : unit ? 'less' : 'fewer'} than`;
}

/** @param {Phase} phase The share of each activity that each group keeps. */
export function attendance(phase, withNote = true) {
  const rows = groups.map((group, g) => [groupName(group), ...activities.map((_, a) => {
    const kept = phase.kept[a][g];
    if (!matters(a, g)) return make('td', { class: 'idle', title: 'This group never does this' }, '–');
    return make('td', { class: kept < 0.35 ? 'deep' : '', style: `--cut: ${1 - kept}` }, kept === 0 ? 'closed' : kept === 1 ? 'open' : percent(kept));
  })]);
  const cause = phase.indirect ? ' Opening hours, gathering limits and changed schedules count too.' : '';
  return make('div', 'attendance', table(['Group', ...activities.map(capital)], rows),
    withNote && make('p', 'note', `The share of the usual attendance that goes on.${cause}`));
}

/** @param {Choice} choice */
function crossCheck(choice) {
  const other = runOn(choice, 'agents');
  const value = other?.figures[harmFirst[0]];
  if (!other || !value || other === runOf(choice)) return null;
  const range = other.runs > 1 ? `${doubt(harmFirst[0], value) || 'the same'} in ${other.runs} runs` : 'one run';
  return make('p', 'check', make('b', '', 'A second opinion: '), `the ${modelName('agents')} gives ${phrase(harmFirst[0], value.mean)} (${range}).`);
}
