import { applied, choiceOf, fronts, mainModel, NOTHING, objectives, picked } from './choices.js';
import { lengthOf } from './phases.js';
import { distinct, least, report, spanOf } from './report.js';
import { announce, state } from './state.js';
import { palette } from './theme.js';
import { modelName, plural } from './words.js';

const ranges = objectives.map((_, k) => spanOf(fronts[0]?.choices.map(choice => choice.point ?? []) ?? [], k))
  .map(([low, high]) => (high > low ? high - low : 1));

/** @param {Choice} choice @param {Model} model */
export const runOn = (choice, model) => report.runs.find(run => run.option === choice.id && run.model === model);

/** @param {Choice} choice On the model that the options are compared on, if it ran there. */
export const runOf = choice => runOn(choice, mainModel) ?? report.runs.find(run => run.option === choice.id);

/** @param {Choice} choice Whose figures come from this model. */
export const modelOf = choice => (choice.confirmed ? report.search?.shortlist?.model : !choice.front && runOf(choice)?.model) || mainModel;

/** @param {Run} run */
export const choiceIn = run => /** @type {Choice} */ (choiceOf(run.option));

/** @param {Run} run Takes the place of an earlier one. */
export function addRun(run) {
  report.runs = [...report.runs.filter(other => other.option !== run.option || other.model !== run.model), run];
  announce('runs');
}

/**
 * @param {Choice} choice
 * @param {string} figure
 * @returns {Estimate | undefined}
 */
export function valueOf(choice, figure) {
  if (choice.confirmed) return choice.confirmed[figure] ?? runOn(choice, modelOf(choice))?.figures[figure];
  const k = objectives.indexOf(figure);
  return choice.point && k >= 0 ? { mean: choice.point[k], se: choice.errors?.[k] } : runOf(choice)?.figures[figure];
}

/** @param {Choice} choice The days of each of its phases. Those of a tier are a mean, and NaN where unknown. */
export const daysOf = choice => choice.phases().map((phase, p) =>
  (phase.tier ? choice.row?.[`days_in_tier_${p + 1}`] ?? runOf(choice)?.figures[`days_in_tier_${p + 1}`]?.mean ?? NaN : lengthOf(phase)));

/** @param {Choice} choice Its objectives, NaN where unknown. */
export const pointOf = choice => choice.point ?? objectives.map(figure => valueOf(choice, figure)?.mean ?? NaN);

/**
 * The picked option's run that has something. If it has none: that of the searched option nearest to it, else any.
 * @param {(run: Run) => unknown} has
 */
export function nearestRun(has) {
  const [choice, runs] = [picked(), report.runs.filter(run => has(run) && choiceOf(run.option))];
  const here = pointOf(choice);
  /** @param {Run} run */
  const gap = run => Math.hypot(...pointOf(choiceIn(run)).map((value, k) => (value - here[k]) / ranges[k]));
  return runs.find(run => run.option === choice.id)
    ?? least(runs.filter(run => choice.front && (choiceIn(run).front === choice.front || run.option === NOTHING)), gap)
    ?? least(runs.filter(run => run.option !== 'own'), gap) ?? runs[0];
}

/** The run whose epidemic is shown. */
export function shownRun() {
  const own = runOf(picked());
  const model = state.model ?? own?.model ?? mainModel;
  return nearestRun(run => run.model === model && run.curves.infectious) ?? own;
}

/**
 * An option, then the pinned ones, the one really applied and doing nothing, each with its colour.
 * @param {Choice} [first]
 */
export function compared(first = picked()) {
  const colours = palette();
  const ids = distinct([first.id, ...state.pins, applied?.id ?? NOTHING, NOTHING]);
  return ids.flatMap(id => choiceOf(id) ?? []).map(choice => ({
    choice,
    colour: choice === first ? colours.picked : colours.pins[state.pins.indexOf(choice.id)] ?? (choice === applied ? colours.ink : colours.grey),
  }));
}

/**
 * A series under a run's option and under those compared with it, on the same model.
 * @param {Run} run
 * @param {string} series
 * @returns {Line[]}
 */
export const linesOf = (run, series) => compared(choiceIn(run)).flatMap(({ choice, colour }, i) => {
  const curve = runOn(choice, run.model)?.curves[series];
  return curve ? { name: choice.name, colour, curve, bold: i === 0, dashed: colour === palette().grey } : [];
});

/**
 * Where a figure comes from, and what its bands or whiskers mean.
 * @param {Run} run
 * @param {boolean} isDrawn Whether it comes from the draws, if the study has any.
 */
export function source(run, spread = 'Bands', isDrawn = true) {
  const each = report.uncertainty ? 'draws' : 'runs';
  const runs = report.uncertainty && !isDrawn ? ', with the study’s own values and no draws.'
    : run.runs > 1 ? `, mean of ${run.runs} ${each}.${spread && ` ${spread} hold 95% of the ${each}.`}`
    : run.model === 'agents' ? `, ${plural(1, 'run')}, which chance may have swayed.` : ', in which nothing is random.';
  const stand = run.option === state.pick ? '' : `“${picked().name}” has no such results, so this shows the nearest option that has. `;
  return `${stand}“${choiceIn(run).name}” on the ${modelName(run.model)}${runs}`;
}
