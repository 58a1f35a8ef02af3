import { figure } from '../charts/figure.js';
import { baseAxis, strokeSeries, tip, valueAxis } from '../charts/style.js';
import { frontName, fronts, mainModel, objectives } from '../core/choices.js';
import { cellsOf, distinct, groupBy, report, rowsOf } from '../core/report.js';
import { frontColour, palette } from '../core/theme.js';
import { amount, axisName, capital, modelName, number, percent } from '../core/words.js';

/**
 * Whether the search had settled, and whether its front holds on the other model.
 * @param {HTMLElement} parent
 */
export function showSearch(parent) {
  const { convergence, onAgents } = report.evidence;
  if (convergence) figure(parent, { id: 'convergence', draw: () => progress(convergence) });
  if (onAgents) figure(parent, { id: 'front-on-agents', draw: () => secondOpinion(onAgents) });
}

/** @param {Table} table @returns {Drawing} */
function progress(table) {
  const rows = rowsOf(table);
  const labels = distinct(rows.map(row => row.front));
  /** @param {string} label */
  const colourOf = label => frontColour(Math.max(0, fronts.findIndex(front => front.label === label)));
  const searches = [...groupBy(rows, row => JSON.stringify([row.front, row.seed])).values()].map(steps => {
    const best = rows.reduce((most, row) => (row.front === steps[0].front ? Math.max(most, row.hypervolume) : most), 0) || 1;
    const points = steps.filter(step => step.evaluations > 0).map(step => [step.evaluations, step.hypervolume / best]);
    return { name: `${frontName(steps[0].front)}, seed ${steps[0].seed}`, colour: colourOf(steps[0].front), points };
  }).filter(search => search.points.length > 0);
  const gain = Math.max(0, ...searches.map(({ points }) => {
    const [end, quality] = points[points.length - 1];
    return quality - (points.findLast(([tried]) => tried <= end / 2)?.[1] ?? 0);
  }));
  const axis = valueAxis({ scale: true, max: 1 });
  const counted = mainModel === 'agents' ? 'runs' : 'policies';
  return {
    title: `The second half of the search added ${gain < 0.001 ? 'under 0.1%' : percent(gain)}`,
    subtitle: 'The quality of the front (hypervolume), as a share of the best reached',
    note: 'A line that has flattened suggests that little better is left to find. It does not prove it.',
    legend: labels.length > 1 ? labels.map(label => ({ name: frontName(label), colour: colourOf(label) })) : [],
    option: {
      xAxis: baseAxis({ type: 'log', name: `${capital(counted)} so far`, max: 'dataMax' }),
      yAxis: { ...axis, axisLabel: { ...axis.axisLabel, formatter: percent } },
      series: searches.map(({ points, colour }) => ({ type: 'line', data: points, color: colour, symbolSize: 4, symbol: 'circle' })),
      tooltip: {
        formatter: (/** @type {{ seriesIndex: number, value: number[] }} */ { seriesIndex, value }) =>
          tip(searches[seriesIndex].name, [{ name: `After ${number(value[0])} ${counted}`, value: percent(value[1]) }]),
      },
    },
    data: () => cellsOf(table),
  };
}

/** @param {Table} table @returns {Drawing} */
function secondOpinion(table) {
  const [rows, [x, y], { quiet, pins }] = [rowsOf(table), objectives, palette()];
  const models = /** @type {const} */ ([['compartments', '', quiet], ['agents', '_agents', pins[0]]]);
  const whiskers = rows.map(row => [-2, 2].map(reach => [row[`${x}_agents`], Math.max(0, row[`${y}_agents`] + reach * row[`${y}_agents_se`])]));
  return {
    title: 'The same policies on the other model',
    subtitle: `${axisName(y)}, for some policies along the front`,
    note: 'Whiskers reach two standard errors to each side. Where the models differ, trust neither figure alone.',
    legend: models.map(([model, , colour]) => ({ name: capital(modelName(model)), colour, shape: 'dot' })),
    option: {
      xAxis: baseAxis({ name: axisName(x), scale: true }),
      yAxis: valueAxis(),
      series: [
        ...models.map(([, suffix, colour]) =>
          ({ type: 'line', symbol: 'circle', symbolSize: 7, color: colour, data: rows.map(row => [row[x + suffix], row[y + suffix]]) })),
        strokeSeries(whiskers, pins[0]),
      ],
      tooltip: {
        formatter: (/** @type {{ dataIndex: number }} */ { dataIndex: i }) => tip(rows[i].policy, models.map(([model, suffix, colour]) =>
          ({ name: capital(modelName(model)), colour, value: `${amount(y, rows[i][y + suffix])} at ${amount(x, rows[i][x + suffix])}` }))),
      },
    },
    data: () => cellsOf(table),
  };
}
