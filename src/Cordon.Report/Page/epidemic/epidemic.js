import { figure } from '../charts/figure.js';
import { lineChart } from '../charts/lines.js';
import { picked } from '../core/choices.js';
import { button, byId, make, menu, refill } from '../core/dom.js';
import { aftermathDays, days, distinct, groups, policyDays, report, sum } from '../core/report.js';
import { choiceIn, linesOf, nearestRun, shownRun, source } from '../core/runs.js';
import { state, update, watch } from '../core/state.js';
import { palette, seriesColour } from '../core/theme.js';
import { briefDay, capital, groupName, modelName, number, phrase, plural } from '../core/words.js';
import { doses, protection, quarantine, variants } from './measures.js';
import { gdpParts, moneyParts, places } from './parts.js';

/** @type {Topic[]} */
export const RUN_TOPICS = ['pick', 'pins', 'model', 'early', 'runs'];

const SERIES = [['infectious', 'People infectious'], ['infections', 'New infections a day'], ['dead', 'Deaths so far']];

/** The course of the epidemic under the picked option. */
export function showEpidemic() {
  watch(RUN_TOPICS, showSubject);
  const series = menu('Show', SERIES.map(([, name]) => name));
  /** @type {[string, (width: number, run: Run) => Drawing | null, HTMLElement[]?][]} */
  const plans = [
    ['infectious', infectious], ['deaths', deaths], ['beds', beds], ['intensive-care', intensiveCare],
    ['by-group', (width, run) => byGroup(width, run, SERIES[series.index()]), [series.element]],
    ['variants', variants], ['doses', doses], ['protection', protection],
    ['reproduction', reproduction], ['tests', tests], ['quarantine', quarantine],
    ['places', places], ['gdp-parts', gdpParts], ['money-parts', moneyParts],
  ];
  for (const [id, draw, controls] of plans) {
    figure(byId('epidemic-figures'), { id, controls, topics: RUN_TOPICS, draw: width => draw(width, /** @type {Run} */ (shownRun())) });
  }
}

function showSubject() {
  const run = /** @type {Run} */ (shownRun());
  const [subject, models] = [choiceIn(run), distinct(report.runs.map(other => other.model))];
  const switches = models.map(model =>
    button(capital(modelName(model)), () => update({ model }), { id: `model-${model}`, 'aria-pressed': String(model === run.model) }));
  const remedy = !report.live ? 'The command “cordon serve” works out any other.'
    : run.model === 'agents' ? 'To get them, press “Check person by person” above.' : '';
  refill(byId('epidemic-subject'),
    make('p', '', 'Under ', make('b', '', subject.name), '.'),
    aftermathDays > 0 && periodSwitch(),
    models.length > 1 && make('div', { class: 'switch', role: 'group', 'aria-label': 'Model' }, ...switches),
    subject !== picked() && make('p', 'notice',
      `There are no results of the ${modelName(run.model)} for “${picked().name}”, so this is the nearest option that has them. ${remedy} `,
      button(`Pick “${subject.name}”`, () => update({ pick: subject.id }), { id: 'pick-nearest', class: 'small' })));
}

/** A long aftermath squeezes the first wave, so the curves can leave it out. */
function periodSwitch() {
  /** @param {string} id @param {string} name @param {boolean} early */
  const choice = (id, name, early) => button(name, () => update({ early }), { id, 'aria-pressed': String(early === state.early) });
  return make('div', { class: 'switch', role: 'group', 'aria-label': 'Days shown' },
    choice('days-all', `All ${plural(days, 'day')}`, false), choice('days-early', `First ${plural(policyDays, 'day')}`, true));
}

/** @param {Curve} curve */
export function peakOf(curve) {
  const values = curve.mean.map(value => value ?? 0);
  const top = Math.max(...values);
  return { top, day: values.indexOf(top) };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
export function infectious(width, run) {
  if (!run.curves.infectious) return null;
  const { top, day } = peakOf(run.curves.infectious);
  const isRising = day === run.curves.infectious.mean.length - 1;
  return {
    title: isRising ? 'The wave is still growing when the study ends' : `The wave peaks on ${briefDay(day)}, at ${number(top, true)} people`,
    subtitle: 'People infectious', note: source(run), ...lineChart(width, linesOf(run, 'infectious'), choiceIn(run)),
  };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
function deaths(width, run) {
  if (!run.curves.dead) return null;
  const later = run.figures.deaths_in_aftermath;
  const late = later ? `, with ${number(Math.round(later.mean))} in the aftermath` : '';
  return {
    title: run.figures.deaths ? `${phrase('deaths', run.figures.deaths.mean)} by the end of the study` : 'Deaths',
    subtitle: `Deaths so far${late}. Any after the last day are not counted.`,
    note: source(run), ...lineChart(width, linesOf(run, 'dead'), choiceIn(run)),
  };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
function beds(width, run) {
  if (!run.curves.beds) return null;
  const given = report.study.hospital?.beds;
  const capacity = typeof given === 'object' ? sum(Object.values(given)) : given;
  const overflow = capacity !== undefined && (report.study.hospital?.overflow_fatality ?? 1) > 1
    ? 'Patients who find no bed die more often.' : 'A shortage of beds does not add deaths in the model.';
  const over = run.figures.days_over_capacity?.mean ?? run.curves.beds.mean.filter(used => (used ?? 0) > (capacity ?? Infinity)).length;
  return {
    title: capacity === undefined ? `Hospitals need up to ${number(peakOf(run.curves.beds).top, true)} beds`
      : over > 0 ? `Hospitals are short of beds for ${plural(over, 'day')}` : 'Hospitals have enough beds throughout',
    subtitle: 'Hospital beds needed', note: `${source(run)} ${overflow}`,
    ...lineChart(width, linesOf(run, 'beds'), choiceIn(run), {
      level: capacity === undefined ? undefined : { value: capacity, name: `Capacity: ${number(capacity)} beds` },
    }),
  };
}

/** @param {number} width @param {Run} shown @returns {Drawing | null} */
function intensiveCare(width, shown) {
  const run = shown.curves.icu_beds ? shown : nearestRun(other => other.model === shown.model && other.curves.icu_beds);
  if (!run?.curves.icu_beds) return null;
  const admitted = run.figures.icu_admissions;
  const subject = run === shown ? 'Intensive care' : `Under “${choiceIn(run).name}”, intensive care`;
  return {
    title: `${subject} needs up to ${number(peakOf(run.curves.icu_beds).top, true)} beds`,
    subtitle: `Beds needed in intensive care${admitted ? `, for ${number(admitted.mean, true)} patients in all` : ''}`,
    note: source(run), ...lineChart(width, linesOf(run, 'icu_beds'), choiceIn(run)),
  };
}

/** @param {number} width @param {Run} run @param {string[]} series Its key and name. @returns {Drawing | null} */
function byGroup(width, run, [key, name]) {
  const shown = groups.filter(group => Object.hasOwn(run.groups, group));
  const lines = shown.flatMap((group, g) => {
    const curve = run.groups[group][key];
    return curve ? { name: groupName(group), colour: seriesColour(g), curve } : [];
  });
  return lines.length < 2 ? null : {
    title: 'How each group fares', subtitle: `${name}, by group`,
    note: `${source(run)}${shown.length < groups.length ? ` The ${shown.length} largest groups.` : ''}`, ...lineChart(width, lines, choiceIn(run)),
  };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
function reproduction(width, run) {
  const method = [
    ['re_matrix', 'From each day’s contacts and the people still at risk.'],
    ['re_tree', 'By day of infection, as far as the cases were followed to their end.'],
    ['re_sir_fit', 'From a plain SIR model that is fitted to the curve.'],
  ].find(([series]) => run.curves[series]);
  return !method ? null : {
    title: 'Below 1, the epidemic shrinks', subtitle: 'Re: how many others each case infects', note: `${source(run, 'Bands', false)} ${method[1]}`,
    ...lineChart(width, linesOf(run, method[0]), choiceIn(run), { level: { value: 1, name: 'Re = 1' } }),
  };
}

/** @param {number} width @returns {Drawing | null} */
function tests(width) {
  const run = nearestRun(other => other.curves.positives && other.curves.tests?.mean.some(Boolean));
  const { infections, tests: taken, positives } = run?.curves ?? {};
  if (!run || !infections || !taken || !positives) return null;
  const { picked: colour, pins } = palette();
  const lines = [
    { name: 'Infections', colour, curve: infections, bold: true },
    { name: 'Positive tests', colour: pins[0], curve: positives },
    { name: 'Tests', colour: pins[1], curve: taken, dashed: true },
  ];
  const [found, all] = [run.figures.detected?.mean, run.figures.infections?.mean];
  return {
    title: found && all ? `Tests find about ${Math.min(100, Math.round(100 * found / all))} of every 100 infections` : 'What tests show',
    subtitle: 'Infections, tests and positive tests a day', note: source(run), ...lineChart(width, lines, choiceIn(run)),
  };
}
