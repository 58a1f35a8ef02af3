import { describePhase } from './attendance.js';
import { COLOURS, GREY, draw, drawCurves } from './charts.js';
import { byId, make } from './dom.js';
import { figureLabel, number, policyLabel } from './words.js';

const FIRST_DAY = 2, LAST_DAY = 3, FIRST_CELL = 4;

/** @param {string} policy As front-1. */
const rowOf = policy => Number(policy.slice('front-'.length)) - 1;

/**
 * The front, and the policy that the reader picks on it.
 * @param {CordonReport} report
 * @param {Front} front
 */
export function showChoice(report, front) {
  const marked = [...new Set(front.curves.map(curve => curve.policy))].filter(policy => policy !== 'none');
  const slider = /** @type {HTMLInputElement} */ (byId('pick'));
  const show = () => {
    const policy = marked[Number(slider.value)];
    showPolicy(report, front, policy);
    return drawFront(report, front, marked, policy);
  };
  slider.max = String(marked.length - 1);
  slider.value = String(marked.indexOf(front.knee));
  slider.addEventListener('input', show);
  show().on('click', { seriesId: 'marked' }, event => {
    slider.value = String(event.dataIndex);
    show();
  });
  byId('front-note').textContent = `The line holds the ${number(front.rows.length)} policies that no other beats on both counts, `
    + `of ${front.exhaustive ? 'all ' : ''}${number(front.evaluations)} tried on the compartment model. `
    + 'Pick a dot to see its measures; front.csv has them all.';
}

/**
 * @param {CordonReport} report
 * @param {Front} front
 * @param {string[]} marked
 * @param {string} chosen
 */
function drawFront(report, front, marked, chosen) {
  const [x, y] = front.columns;
  const pointOf = (/** @type {string} */ policy) => front.rows[rowOf(policy)].slice(0, 2);
  const own = report.figures.filter(row => row.model === 'compartments');
  const named = own.filter(row => row.figure === x).map(row => ({
    name: policyLabel(row.policy),
    value: [row.mean, own.find(other => other.policy === row.policy && other.figure === y)?.mean ?? NaN],
  }));
  const label = /** @type {const} */ ({ show: true, position: 'right', formatter: '{b}' });
  return draw(byId('front-chart'), {
    xAxis: { type: 'value', name: figureLabel(x), nameLocation: 'middle', nameGap: 28 },
    yAxis: { type: 'value', name: figureLabel(y), nameLocation: 'middle' },
    legend: { data: ['Best policies', 'Chosen', ...(named.length ? ["The study's own"] : [])] },
    tooltip: {
      formatter: item => {
        const [first, second] = /** @type {{ value: number[] }} */ (item).value;
        return `${figureLabel(x)}: ${number(first)}\n${figureLabel(y)}: ${number(second)}`;
      },
    },
    series: [
      { type: 'line', color: COLOURS[0], symbol: 'none', silent: true, data: front.rows.map(row => row.slice(0, 2)) },
      { type: 'scatter', id: 'marked', name: 'Best policies', color: COLOURS[0], symbolSize: 10, z: 4, data: marked.map(pointOf) },
      { type: 'scatter', name: "The study's own", color: GREY, symbol: 'diamond', symbolSize: 15, label, data: named },
      { type: 'scatter', name: 'Chosen', color: COLOURS[1], symbolSize: 18, z: 5, itemStyle: { opacity: 1 }, data: [pointOf(chosen)] },
    ],
  });
}

/**
 * @param {CordonReport} report
 * @param {Front} front
 * @param {string} policy
 */
function showPolicy(report, front, policy) {
  const row = front.rows[rowOf(policy)];
  const groups = report.population.groups.map(group => group.name);
  const cells = front.columns.slice(FIRST_CELL).map((column, i) => {
    const group = groups[i % groups.length];
    return { activity: column.slice(0, -group.length - 1), group, attendance: row[FIRST_CELL + i] };
  });
  const tiles = front.columns.slice(0, 2).map((figure, k) => {
    const none = report.figures.find(other => other.model === 'compartments' && other.policy === 'none' && other.figure === figure);
    const beside = make('span', 'quiet', none ? `${number(none.mean)} doing nothing` : '');
    return make('div', '', figureLabel(figure), make('strong', '', number(row[k])), beside);
  });
  byId('chosen').replaceChildren(
    make('h3', '', `The chosen policy: number ${rowOf(policy) + 1} of the front${policy === front.knee ? ', at its knee' : ''}`),
    make('div', 'tiles', ...tiles),
    ...describePhase(report, row[FIRST_DAY], row[LAST_DAY], cells),
    make('p', 'quiet', `Figures count the ${report.study.days} simulated days only: a wave that a policy puts off until later is not in them.`));

  for (const series of ['infectious', 'dead']) {
    const lines = front.curves.filter(curve => curve.series === series && [policy, 'none'].includes(curve.policy)).map(curve =>
      (curve.policy === policy ? { name: 'Chosen', colour: COLOURS[1], curve } : { name: policyLabel('none'), colour: GREY, curve }));
    drawCurves(byId(`chosen-${series}`), report, lines, cells.some(cell => cell.attendance < 1) ? [[row[FIRST_DAY], row[LAST_DAY]]] : []);
  }
}
