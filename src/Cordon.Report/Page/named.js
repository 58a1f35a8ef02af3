import { describePhase } from './attendance.js';
import { COLOURS, GREY, drawCurves } from './charts.js';
import { byId, make, table } from './dom.js';
import { figureLabel, number, policyLabel } from './words.js';

/**
 * The study's named policies: their figures, curves and measures.
 * @param {CordonReport} report
 */
export function showNamed(report) {
  const models = [...new Set(report.figures.map(row => row.model))];
  const policies = [...new Set(report.figures.map(row => row.policy))];
  showFigures(report, models, policies);
  for (const model of models) {
    const chart = make('div', 'chart');
    byId('named-curves').append(make('div', '', make('h3', '', `People infectious, on ${model}`), chart));
    const lines = report.curves.filter(curve => curve.model === model && curve.series === 'infectious').map(curve => ({
      name: policyLabel(curve.policy),
      colour: curve.policy === 'none' ? GREY : COLOURS[(policies.indexOf(curve.policy) + COLOURS.length - 1) % COLOURS.length],
      curve,
    }));
    drawCurves(chart, report, lines, []);
  }
  for (const policy of policies) {
    const rows = report.phases.filter(row => row.policy === policy);
    const phases = [...new Set(rows.map(row => row.phase))].map(phase => rows.filter(row => row.phase === phase));
    if (phases.length === 0) continue;
    byId('named-phases').append(
      make('div', '', make('h3', '', policy), ...phases.flatMap(cells => describePhase(report, cells[0].first_day, cells[0].last_day, cells))));
  }
}

/**
 * @param {CordonReport} report
 * @param {string[]} models
 * @param {string[]} policies
 */
function showFigures(report, models, policies) {
  const figures = [...new Set(report.figures.filter(row => row.high > 0 || row.figure === 'deaths').map(row => row.figure))];
  const rows = models.flatMap(model => policies.flatMap(policy => {
    const own = report.figures.filter(row => row.model === model && row.policy === policy);
    const cells = figures.map(figure => {
      const row = own.find(candidate => candidate.figure === figure);
      return make('td', '', row ? number(row.mean) : '–', make('small', '', row && row.runs > 1 ? `${number(row.low)} to ${number(row.high)}` : ''));
    });
    return own.length ? [{ name: `${policyLabel(policy)}, on ${model}`, cells }] : [];
  }));
  byId('named-figures').append(table(['Policy', ...figures.map(figureLabel)], rows));
  const runs = Math.max(...report.figures.map(row => row.runs));
  if (runs > 1) byId('named-figures').after(make('p', 'quiet', `On agents: the mean of ${number(runs)} runs. Ranges and bands hold 95 % of them.`));
}
