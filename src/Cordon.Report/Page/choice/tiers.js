import { figure } from '../charts/figure.js';
import { CALENDARS, fronts, objectives, picked, plans, rivals } from '../core/choices.js';
import { button, byId, make, refill, table } from '../core/dom.js';
import { areTiers } from '../core/phases.js';
import { cellsOf, least, report } from '../core/report.js';
import { choiceIn, daysOf, modelOf, nearestRun, pointOf, valueOf } from '../core/runs.js';
import { update, watch } from '../core/state.js';
import { amount, dayName, figureName, figureNoun, list, modelName, number, phrase, plural } from '../core/words.js';
import { firstReview, gist, measures, perPeople, period, watched } from './describe.js';
import { futuresChart } from './futures.js';
import { attendance } from './picked.js';

/** @type {Topic[]} */
const topics = ['pick', 'own', 'runs'];

/** The picked option if it has tiers, and else the nearest that has. */
function subject() {
  const run = nearestRun(other => other.futures);
  return areTiers(picked().phases()) || !run ? picked() : choiceIn(run);
}

/** @param {Choice} choice The best calendar that costs no more: as it was run beside a plan, or else as the search found it. */
function calendarFor(choice) {
  if (choice.row) return rivals.find(rival => rival.id === choice.row?.calendar);
  const cheaper = fronts.find(front => front.label === CALENDARS)?.choices.filter(other => pointOf(other)[0] <= pointOf(choice)[0]);
  return least(cheaper ?? [], other => pointOf(other)[1]);
}

/** A policy with tiers as its ladder and as a few futures, beside the best calendar of its cost. */
export function showTiers() {
  byId('tiers-answer').textContent = verdict();
  figure(byId('tiers-ladder'), { id: 'ladder', topics, draw: () => ladder(subject()) });
  watch(topics, () => showCalendar(byId('tiers-calendar'), subject()));
  figure(byId('tiers-figures'), { id: 'futures', topics, draw: width => futuresChart(width, subject(), calendarFor(subject())) });
  if (report.shortlist && report.calendars) figure(byId('tiers-figures'), { id: 'gains', topics, draw: gains });
}

/** @param {Choice} plan */
const isGain = plan => /^true$/i.test(plan.row?.beats_calendar);

function verdict() {
  if (!report.calendars || plans.length === 0) return 'Tiers follow the epidemic, so when they hold differs from one future to the next.';
  const best = least(plans.filter(isGain), plan => -plan.row?.gain_percent);
  const idle = plans.filter(plan => !isGain(plan) && plan.row?.calendar).map(plan => plan.name);
  if (!best) return 'Here tiers gain nothing: no plan does clearly better than the best fixed calendar of its cost.';
  return `Tiers gain most in ${best.name}: ${number(Math.round(best.row?.gain_percent))}% fewer ${figureNoun(objectives[1])} than the best fixed `
    + `calendar of its cost.${idle.length > 0 ? ` They gain nothing in ${list(idle)}, where a calendar does about as well.` : ''}`;
}

/** @param {Choice} choice @returns {Drawing | null} */
function ladder(choice) {
  const [phases, days] = [choice.phases(), daysOf(choice)];
  const steps = phases.flatMap((phase, p) => (phase.tier ? { phase, tier: phase.tier, name: `Tier ${p + 1}`, days: days[p] } : [])).reverse();
  if (steps.length === 0) return null;
  const [{ phase: top, tier: trigger }] = steps;
  const rows = steps.map(({ phase, tier, name, days: held }) => [
    make('span', '', make('b', '', name), Number.isFinite(held) && make('small', '', `about ${plural(Math.round(held), 'day')}`)),
    tier.enter > 0 ? `at ${number(tier.enter)}` : 'at once',
    make('span', '', tier.leave > 0 ? `below ${number(tier.leave)}` : 'at the end',
      tier.leave > 0 && tier.shortest > 0 && make('small', '', `after ${tier.shortest}+ days`)),
    rulesOf(phase),
  ]);
  return {
    title: `The ladder of “${choice.name}”`,
    subtitle: `Set by ${watched(trigger)} ${perPeople(trigger)}`,
    body: table(['', 'Enter', 'Leave', 'What holds'], rows),
    note: `Reviewed every ${plural(trigger.review, 'day')} from ${dayName(firstReview(top, trigger))} to ${dayName(top.last)}, on counts `
      + `${plural(trigger.delay, 'day')} old. Going up never waits, and going down is one tier at a time. Shares are of the usual attendance.`,
    data: () => [
      ['tier', 'enter', 'leave', 'shortest_days', 'days'],
      ...steps.map(step => [step.name, step.tier.enter, step.tier.leave, step.tier.shortest, step.days]),
    ],
  };
}

/** @param {Phase} phase */
function rulesOf(phase) {
  const others = measures(phase).filter(([lead]) => !/^(Closed|Cut back|Open as usual)$/.test(lead));
  return make('div', '',
    make('ul', 'measures', ...others.map(([lead, text]) => make('li', '', make('b', '', `${lead}: `), `${text}.`))),
    phase.kept.flat().some(share => share < 1) ? attendance(phase, false) : 'Everything is open as usual.');
}

/** @param {HTMLElement} panel @param {Choice} choice */
function showCalendar(panel, choice) {
  const calendar = calendarFor(choice);
  panel.hidden = !report.calendars;
  if (!calendar) return refill(panel, make('p', '', 'The search found no fixed calendar that costs as little.'));
  /** @param {Choice} one */
  const outcome = one => list([1, 0].map(k => phrase(objectives[k], pointOf(one)[k])));
  refill(panel,
    make('p', 'kicker', 'The best fixed calendar of the same cost'),
    make('h3', '', button(calendar.name, () => update({ pick: calendar.id }), { class: 'plain', id: 'pick-calendar' })),
    make('p', '', make('b', '', outcome(calendar)), `, against ${outcome(choice)} with the tiers.`),
    ...calendar.phases().map(phase => make('div', 'phase', make('h4', '', period(phase)), rulesOf(phase))));
}

/** @returns {Drawing} */
function gains() {
  const [cost, harm] = objectives;
  /** @param {Choice} choice */
  const cell = choice => make('span', '', amount(harm, valueOf(choice, harm)?.mean ?? NaN),
    make('small', '', phrase(cost, valueOf(choice, cost)?.mean ?? NaN)));
  const rows = plans.map(plan => {
    const [calendar, row] = [calendarFor(plan), plan.row ?? {}];
    const name = button(plan.name, () => update({ pick: plan.id }), { class: 'plain' });
    if (!calendar) return [name, cell(plan), '–', '–', 'No calendar is as cheap'];
    const [gain, low, high] = ['', '_low', '_high'].map(end => Math.round(row[`gain_percent${end}`]) + 0);
    const saved = make('span', '', `${gain}%`, low !== high && make('small', '', `${low}% to ${high}%`));
    return [name, cell(plan), cell(calendar), saved, make('span', '', isGain(plan) ? 'Tiers gain' : 'No gain', make('small', '', gist(calendar)))];
  });
  return {
    title: 'Where tiers gain, and where they do not',
    subtitle: `${figureName(harm)} under each plan, and under the best fixed calendar of its cost`,
    body: table(['Plan', 'With tiers', 'With a calendar', 'Saved by tiers', 'Verdict'], rows),
    note: `Both on the ${modelName(modelOf(plans[0]))}, in the same runs. The range is the 95% confidence interval of the mean. `
      + 'A gain counts from 5% on, if its range lies above 0.',
    data: () => (report.shortlist ? cellsOf(report.shortlist) : []),
  };
}
