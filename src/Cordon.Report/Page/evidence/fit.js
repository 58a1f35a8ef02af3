import { figure } from '../charts/figure.js';
import { bandSeries, dayAxis } from '../charts/lines.js';
import { label, tip, valueAxis } from '../charts/style.js';
import { make, menu, table } from '../core/dom.js';
import { cellsOf, distinct, groupBy, report, rowsOf, sum } from '../core/report.js';
import { palette } from '../core/theme.js';
import { capital, dayName, dayOf, groupName, number, percent, spaced } from '../core/words.js';

/**
 * The model against what was observed, and the parameters that were fitted.
 * @param {HTMLElement} parent
 */
export function showFit(parent) {
  const { fit, parameters, risk } = report.evidence;
  for (const [i, [series, rows]] of [...groupBy(rowsOf(fit), row => row.series)].entries()) {
    const [regions, groups] = ['region', 'group'].map(column => distinct(rows.map(row => row[column] ?? '')));
    const region = menu('Region', regions);
    region.select.selectedIndex = Math.max(0, regions.indexOf(report.study.calibration?.region ?? ''));
    const group = menu('Group', groups.length > 1 ? ['All groups', ...groups.map(groupName)] : []);
    const chosen = () => rows.filter(row => (row.region ?? '') === regions[region.index()]
      && (!group.index() || row.group === groups[group.index() - 1]));
    figure(parent, { id: `fit-${i + 1}`, controls: [region.element, group.element], draw: width => fitChart(width, series, chosen()) });
  }
  if (parameters) figure(parent, { id: 'parameters', draw: () => parameterTable(parameters) }).classList.add('wide');
  if (risk) figure(parent, { id: 'risk', draw: () => riskTable(risk) });
}

/** @param {Row[]} rows Summed over groups. The bands of several do not add up, so their sum has none. */
const periodsOf = rows => [...groupBy(rows, row => `${row.date} ${row.days}`).values()].map(parts => ({
  date: parts[0].date, day: dayOf(parts[0].date), days: parts[0].days, fitted: parts.some(row => row.fitted === 'true'),
  isForced: parts.some(row => row.use === 'forced'),
  observed: parts.some(row => row.observed === null) ? NaN : sum(parts.map(row => row.observed)), simulated: sum(parts.map(row => row.simulated)),
  low: parts.length === 1 ? parts[0].low ?? NaN : NaN, high: parts.length === 1 ? parts[0].high ?? NaN : NaN,
})).sort((a, b) => a.day - b.day);

/** @param {number} width @param {string} series @param {Row[]} rows @returns {Drawing} */
function fitChart(width, series, rows) {
  const { ink, picked, warning, paper, grey } = palette();
  const periods = periodsOf(rows);
  const unit = periods.every(period => period.days === 7) ? 7 : 1;
  /** @param {typeof periods[0]} period @param {...('observed' | 'simulated' | 'low' | 'high')} columns */
  const at = (period, ...columns) => [period.day + (period.days - 1) / 2, ...columns.map(column => period[column] * unit / period.days)];
  const kinds = [{ fitted: true, name: 'Fitted', colour: picked }, { fitted: false, name: 'Predicted', colour: warning }]
    .map(kind => ({ ...kind, own: periods.filter(period => period.fitted === kind.fitted) })).filter(kind => kind.own.length > 0);
  const gaps = kinds.map(({ name, own }) => {
    const seen = own.filter(period => Number.isFinite(period.observed) && !period.isForced);
    const [observed, error] = [sum(seen.map(period => period.observed)), sum(seen.map(period => Math.abs(period.simulated - period.observed)))];
    return observed > 0 ? `${name} periods are off by ${percent(error / observed)} of what was observed. ` : '';
  });
  const banded = periods.filter(period => Number.isFinite(period.low));
  const unseen = periods.filter((period, i) => !period.fitted && periods[i - 1]?.fitted);
  const end = periods.at(-1);
  return {
    title: `${spaced(series)}: the model against what was observed`,
    subtitle: `${spaced(series)} a ${unit === 7 ? 'week' : 'day'}`,
    note: `${gaps.join('')}${periods.every(period => period.fitted) ? '' : 'The fit never saw them. '}`
      + (periods.some(period => period.isForced) ? 'The first week is set to what was observed. ' : '')
      + (banded.length > 0 ? 'Band: the 95% prediction range.' : rows.length > periods.length ? 'Pick a group for its range.' : ''),
    legend: [
      { name: 'Observed', colour: ink, shape: 'dot' },
      ...kinds.map(({ name, colour, fitted }) => /** @type {Key} */ ({ name, colour, shape: fitted ? 'line' : 'dash' })),
    ],
    option: {
      xAxis: dayAxis(width, periods[0]?.day ?? 0, end ? end.day + end.days - 1 : 1),
      grid: { top: 18 },
      yAxis: valueAxis({ min: 0 }),
      series: [
        bandSeries(banded.map(period => at(period, 'low', 'high')), grey),
        {
          type: 'scatter', z: 5, data: periods.map(period => at(period, 'observed')), symbolSize: periods.length > 60 ? 4 : 7,
          itemStyle: { color: ink, borderColor: paper, borderWidth: 0.5, opacity: 0.9 },
          markLine: {
            silent: true, symbol: 'none', lineStyle: { color: warning, type: 'dotted' },
            label: label('Fit ends', { position: 'end', color: warning, distance: 0 }),
            data: unseen.slice(0, 1).map(period => ({ xAxis: period.day - 0.5 })),
          },
        },
        ...kinds.map(({ fitted, colour }) => ({
          type: 'line', color: colour, symbol: 'none', lineStyle: { width: 2.25, type: fitted ? 'solid' : [5, 3] },
          data: periods.map((period, i) => (period.fitted === fitted || (!fitted && periods[i + 1]?.fitted === false)
            ? at(period, 'simulated') : [period.day, null])),
        })),
      ],
      tooltip: {
        trigger: 'axis',
        /** @param {{ dataIndex: number, seriesType: string }[]} items */
        formatter(items) {
          const period = periods[items.find(item => item.seriesType !== 'custom')?.dataIndex ?? 0];
          return tip(`${capital(dayName(period.day))}${period.days > 1 ? `, ${period.days} days` : ''}`, [
            { name: 'Observed', value: Number.isNaN(period.observed) ? 'unknown' : number(period.observed, true) },
            { name: period.fitted ? 'Fitted' : 'Predicted', value: number(period.simulated, true) },
          ]);
        },
      },
    },
    data: () => [
      ['date', 'days', 'observed', 'simulated', 'fitted', 'low', 'high'],
      ...periods.map(one => [one.date, one.days, one.observed, one.simulated, String(one.fitted), one.low, one.high]),
    ],
  };
}

/** @param {Cell} cell */
const shown = cell => (typeof cell === 'number' ? number(cell) : '–');

/** @param {Cell} p */
const chance = p => (typeof p === 'number' && p < 0.001 ? '< 0.001' : shown(p));

/** @param {Table} parameters @returns {Drawing} */
function parameterTable(parameters) {
  const { calibration } = report;
  const rows = rowsOf(parameters).map(row => [
    make('span', '', row.parameter, make('small', '', row.note)), shown(row.estimate), shown(row.se),
    typeof row.low === 'number' ? `${shown(row.low)} to ${shown(row.high)}` : '–', shown(row.t), chance(row.p),
  ]);
  return {
    title: 'The fitted parameters',
    subtitle: 'Each in the unit of its key in the study',
    body: make('div', '',
      calibration?.converged === false && make('p', 'notice', 'The fit did not converge, so these values may be far from the best.'),
      ...calibration?.warnings?.map(warning => make('p', 'notice', warning)) ?? [],
      table(['Parameter', 'Estimate', 'Standard error', '95% interval', 't', 'p'], rows)),
    note: `${calibration ? `Fitted on ${calibration.model} by ${spaced(calibration.method).toLowerCase()}. ` : ''}`
      + 'The ranges elsewhere on this page show chance alone, and not these errors.',
    data: () => cellsOf(parameters),
  };
}

/** @param {Table} risk @returns {Drawing} */
const riskTable = risk => ({
  title: 'What goes with a higher risk of infection',
  subtitle: 'Log-odds for each unit of a term',
  body: table(
    ['Term', 'Coefficient', 'Standard error', 'p'],
    rowsOf(risk).map(row => [row.term, row.kept === 'true' ? shown(row.coefficient) : 'dropped', shown(row.se), chance(row.p)])),
  data: () => cellsOf(risk),
});
