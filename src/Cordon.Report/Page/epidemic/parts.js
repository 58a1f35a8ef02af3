import { barChart } from '../charts/bars.js';
import { aftermathDays, policyDays, report, sum } from '../core/report.js';
import { choiceIn, compared, runOn, source } from '../core/runs.js';
import { palette, seriesColour } from '../core/theme.js';
import { amount, capital, doubt, figureName, number, plural } from '../core/words.js';

/** @param {Run} run With the runs of the options compared with it, on the same model. */
const beside = run => compared(choiceIn(run)).flatMap(({ choice, colour }) => {
  const own = runOn(choice, run.model);
  return own ? { name: choice.name, colour, run: own } : [];
});

/** @param {number} width @param {Run} run @returns {Drawing | null} */
export function places(width, run) {
  const ranked = Object.entries(run.activities).sort(([, a], [, b]) => b.mean - a.mean);
  const total = sum(ranked.map(([, value]) => value.mean));
  if (total === 0) return null;
  /** @param {string} activity */
  const nameOf = activity => (activity === '(outside)' ? 'From outside' : capital(activity));
  const sets = beside(run).map(({ name, colour, run: own }) => ({ name, colour, values: ranked.map(([activity]) => own.activities[activity]) }));
  return {
    title: `Where people are infected: ${nameOf(ranked[0][0]).toLowerCase()} first, with ${Math.round(100 * ranked[0][1].mean / total)}%`,
    subtitle: `Infections by ${run.model === 'agents' ? 'what the person was doing' : 'the kind of place'}`,
    note: source(run, 'Whiskers', false),
    ...barChart(width, ranked.map(([activity]) => nameOf(activity)), sets.filter(set => set.values.some(Boolean)), value => number(value, true)),
  };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
export function gdpParts(width, run) {
  const rows = beside(run).flatMap(({ name, run: own }) => {
    // What closures cost does not depend on the model.
    const closures = report.runs.find(other => other.option === own.option && other.figures.gdp_loss_closures_percent)?.figures;
    const [all, closed] = [own.figures.gdp_loss_percent?.mean, closures?.gdp_loss_closures_percent?.mean];
    return all === undefined || closed === undefined ? [] : { name, parts: [closed, all - closed] };
  });
  if (rows[0]?.name !== choiceIn(run).name) return null;
  const sets = ['Restrictions', run.figures.quarantined_days ? 'Illness, quarantine and death' : 'Illness and death'].map((name, part) =>
    ({ name, colour: [seriesColour(0), palette().warning][part], values: rows.map(row => ({ mean: row.parts[part] })) }));
  const period = aftermathDays > 0 ? `first ${plural(policyDays, 'day')}. Losses in the aftermath count too.` : 'simulated days';
  return {
    title: 'What the lost GDP is made of', note: totalNote(run, 'gdp_loss_percent'),
    subtitle: `Per cent of the GDP of the ${period}`,
    ...barChart(width, rows.map(row => row.name), sets, value => amount('gdp_loss_percent', value), true),
  };
}

/** @param {number} width @param {Run} run @returns {Drawing | null} */
export function moneyParts(width, run) {
  if (!run.figures.cost) return null;
  const rows = beside(run).filter(row => row.run.figures.cost);
  const sets = ['cost_policy', 'cost_care', 'cost_illness', 'cost_deaths', 'cost_school', 'cost_testing', 'cost_tracing']
    .filter(figure => run.figures[figure])
    .map((figure, part) => ({ name: figureName(figure), colour: seriesColour(part), values: rows.map(row => row.run.figures[figure]) }));
  return {
    title: 'What the cost is made of', subtitle: `In ${report.study.costs?.currency}`, note: totalNote(run, 'cost'),
    ...barChart(width, rows.map(row => row.name), sets, value => amount('cost', value), true),
  };
}

/** @param {Run} run @param {string} figure */
function totalNote(run, figure) {
  const range = doubt(figure, run.figures[figure] ?? { mean: 0 });
  return `${source(run, '')}${range && ` In 95% of them its total is ${range}.`}`;
}
