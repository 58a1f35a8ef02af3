import { activities, doesAnything, hours, lengthOf } from '../core/phases.js';
import { distinct, groupBy, groups, least, report, rowsOf, sum } from '../core/report.js';
import { dayName, groupName, list, number, percent, plural } from '../core/words.js';

// Beyond so many groups or letters, a sentence is harder to read than the table beside it.
const MOST_NAMED = 4;
const LONGEST = 170;
const chosenScenarios = groupBy(rowsOf(report.scenarios), row => JSON.stringify([row.front, row.policy]));

/** @param {number} activity @param {number} group Whether the group ever does it. */
export const matters = (activity, group) => hours?.[activity][group] !== 0;

/** @param {Choice} choice In a few words. */
export function gist(choice) {
  const phases = choice.phases().filter(doesAnything);
  if (phases.length === 0) return 'No restrictions';
  if (phases[0].tier) return `${plural(phases.length, 'tier')}, set by ${watched(phases[0].tier)}`;
  return `${plural(sum(phases.map(lengthOf)), 'day')} of measures, from ${dayName(phases[0].first, false)}`;
}

/** @param {Tier} tier */
export const watched = ({ signal }) => ({ beds: 'patients in hospital', icu: 'patients in intensive care' })[signal] ?? signal;

/** @param {Tier} tier */
export const perPeople = ({ signal }) => (signal === 'beds' || signal === 'icu' ? 'in 100,000' : 'in 100,000 a week');

/** @param {Phase} phase @param {Tier} tier The day of its first review. */
export const firstReview = (phase, { review }) => Math.ceil(phase.first / review) * review;

/** @param {Phase} phase When it holds. */
export function period(phase) {
  const { tier } = phase;
  if (!tier) return `From ${dayName(phase.first)} to ${dayName(phase.last)} (${plural(lengthOf(phase), 'day')})`;
  const from = tier.enter > 0 ? `When ${watched(tier)} pass ${number(tier.enter)} ${perPeople(tier)}` : `From ${dayName(firstReview(phase, tier))}`;
  return tier.leave > 0 ? `${from}, until they fall below ${number(tier.leave)}` : `${from}, until ${dayName(phase.last)}`;
}

/**
 * Who may do what, as pairs of a lead word and what follows it.
 * @param {Phase} phase
 */
export function measures(phase) {
  const cells = activities.flatMap((activity, a) => groups.flatMap((_, g) => (matters(a, g) ? { activity, a, g, kept: phase.kept[a][g] } : [])));
  const [closed, cut] = [cells.filter(cell => cell.kept === 0), cells.filter(cell => cell.kept > 0 && cell.kept < 1)];
  const free = activities.filter(activity => cells.every(cell => cell.activity !== activity || cell.kept === 1));
  return [
    ['Closed', clauses(closed, () => '')],
    [phase.varies ? 'Cut back, on an average day' : 'Cut back', cutBack(cut)],
    ['Open as usual', free.length === activities.length ? 'everything' : list(free)],
    ['Transmission', list(phase.transmission.map(([activity, factor]) => `${percent(factor)} of the usual in ${activity}`))],
    ...report.dials.filter(dial => dial.key in phase.dials).map(dial => [dial.heading, dial.phrase.replace('{}', reading(dial, phase))]),
  ].filter(([, text]) => text);
}

/** @param {Dial} dial @param {Phase} phase */
function reading(dial, phase) {
  const value = Number(phase.dials[dial.key]);
  if (dial.kind === 'switch') return value ? 'on' : 'off';
  if (dial.kind === 'days') return plural(value, 'day');
  return number(dial.kind === 'log_odds' ? Math.exp(value) : value);
}

/**
 * The named scenario that the search gave each group, if it chose among such.
 * @param {Choice} choice
 * @param {Phase} phase
 */
export function scenarios(choice, phase) {
  const key = JSON.stringify([choice.front?.label, `front-${(choice.front?.choices.indexOf(choice) ?? NaN) + 1}`]);
  const rows = chosenScenarios.get(key)?.filter(row => period(choice.phases()[row.phase - 1]) === period(phase)) ?? [];
  return [...groupBy(rows, row => row.scenario)].map(([name, same]) => [`Scenario “${name}”`, list(same.map(row => groupName(row.group)))]);
}

/** @param {{ activity: string, a: number, g: number, kept: number }[]} cells */
function cutBack(cells) {
  const [whole, deepest] = [clauses(cells, range), least(cells, cell => cell.kept)];
  if (whole.length <= LONGEST || !deepest) return whole;
  return `${list(distinct(cells.map(cell => cell.activity)))}${range(cells)}, most of all ${deepest.activity} for ${who(deepest.a, [deepest.g])}`;
}

/** @param {{ kept: number }[]} cells */
function range(cells) {
  const [low, high] = [Math.min, Math.max].map(end => percent(end(...cells.map(cell => cell.kept))));
  return low === high ? ` to ${low}` : ` to between ${low} and ${high}`;
}

/**
 * Activities that are treated alike share a clause: "work and shop to 50% for everyone".
 * @template {{ activity: string, a: number, g: number }} T
 * @param {T[]} cells
 * @param {(cells: T[]) => string} level
 */
function clauses(cells, level) {
  const alike = groupBy([...groupBy(cells, cell => cell.a)], ([a, own]) => `${level(own)} for ${who(a, own.map(cell => cell.g))}`);
  return [...alike].map(([treatment, same]) => {
    const members = same.flatMap(([, own]) => own.map(cell => cell.g));
    const isAll = activities.every((_, a) => same.some(([other]) => other === a) || members.every(g => !matters(a, g)));
    return `${isAll && hours && same.length > 2 ? 'everything outside the home' : list(same.map(([a]) => activities[a]))}${treatment}`;
  }).join('; ');
}

/** @param {number} activity @param {number[]} chosen Groups. */
function who(activity, chosen) {
  if (groups.every((_, g) => chosen.includes(g) || !matters(activity, g))) return 'everyone';
  const bands = chosen.map(g => groups[g].match(/^(\d+)(?:-(\d+)|\+)$/));
  if (bands.includes(null)) return chosen.length > MOST_NAMED ? `${chosen.length} of the ${groups.length} groups` : list(chosen.map(g => groups[g]));

  // Neighbouring ages read better as one span.
  /** @type {number[][]} */
  const spans = [];
  for (const [from, to] of bands.map(band => [Number(band?.[1]), Number(band?.[2] ?? Infinity)])) {
    spans.push([spans.at(-1)?.[1] === from - 1 ? spans.pop()?.[0] ?? from : from, to]);
  }
  return `ages ${list(spans.map(([from, to]) => groupName(to === Infinity ? `${from}+` : `${from}-${to}`)))}`;
}
