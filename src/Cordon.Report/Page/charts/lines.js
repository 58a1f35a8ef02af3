import { doesAnything } from '../core/phases.js';
import { aftermathDays, days, policyDays, report } from '../core/report.js';
import { state } from '../core/state.js';
import { palette } from '../core/theme.js';
import { capital, dateOf, dayName, number } from '../core/words.js';
import { baseAxis, label, tip, valueAxis } from './style.js';

/** @param {number} width @param {number} [first] @param {number} [last] Days, marked at the starts of months if they have dates. */
export function dayAxis(width, first = 0, last = days - 1) {
  const all = Array.from({ length: last - first + 1 }, (_, day) => first + day);
  const months = report.study.start_date ? all.filter(day => dateOf(day).getUTCDate() === 1) : [];
  const room = Math.max(2, Math.floor(width / 85));
  const step = [1, 2, 7, 14, 30, 60, 90, 180, 365].find(length => all.length / length <= room) ?? 730;
  const marks = months.length > 2 ? months.filter((_, month) => month % Math.ceil(months.length / room) === 0)
    : all.filter(day => (day - first) % step === 0);
  const axis = baseAxis({ min: first, max: last });
  return {
    ...axis,
    axisTick: { ...axis.axisTick, customValues: marks },
    axisLabel: { ...axis.axisLabel, customValues: marks, formatter: (/** @type {number} */ day) => dayName(day, all.length > 366) },
  };
}

/**
 * The area between two curves.
 * @param {(number | null)[][]} rows Of x, low and high.
 * @param {string} colour
 */
export const bandSeries = (rows, colour) => ({
  type: 'custom', silent: true, clip: true, z: 1, data: rows, encode: { x: 0, y: [1, 2] },
  /** @param {{ dataIndex: number }} item @param {{ coord(point: unknown[]): number[] }} api */
  renderItem(item, api) {
    if (item.dataIndex > 0) return null;
    const points = [...rows.map(([x, low]) => [x, low]), ...rows.map(([x, , high]) => [x, high]).reverse()];
    return { type: 'polygon', shape: { points: points.map(point => api.coord(point)) }, style: { fill: colour, opacity: 0.2 } };
  },
});

/** @param {string} colour The label stands to the left of an aftermath that is too short to hold it. */
function aftermathLine(colour) {
  const [text, align, shift] = aftermathDays >= days / 2 ? ['Aftermath: no measures', 'left', 5] : ['Aftermath →', 'right', -5];
  return {
    xAxis: policyDays,
    lineStyle: { color: colour, type: [2, 3] },
    label: label(text, { position: 'end', distance: 0, align, offset: [shift, 16], color: colour }),
  };
}

/**
 * Curves by day, with a band where runs differ, the days of a policy shaded, and a line where the aftermath begins.
 * @param {number} width
 * @param {Line[]} lines
 * @param {Choice} choice
 * @param {{ level?: { value: number, name: string }, day?: number, top?: number }} [marks] A level to stay under; a day; the axis' end.
 * @returns {Pick<Drawing, 'option' | 'legend' | 'data'>}
 */
export function lineChart(width, lines, choice, { level, day, top } = {}) {
  const { shade, warning, ink, quiet } = palette();
  const phases = choice.phases().filter(phase => doesAnything(phase) && !phase.tier);

  // A chart that marks a day must reach any day.
  const shownDays = state.early && day === undefined ? policyDays : days;
  const curves = lines.flatMap(({ curve: { mean, low, high }, colour, dashed, bold }) => [
    ...low && high ? [bandSeries(low.flatMap((least, x) => (least === null ? [] : [[x, least, high[x]]])), colour)] : [],
    {
      type: 'line', data: mean.map((value, x) => [x, value]), color: colour, symbol: 'none', z: bold ? 4 : 3, emphasis: { disabled: true },
      lineStyle: { width: bold ? 2.75 : 1.75, type: dashed ? [5, 3] : 'solid' },
    },
  ]);
  const marks = {
    // Its one point keeps the level inside the axis.
    type: 'line', symbol: 'none', silent: true, data: level ? [[0, 1.08 * level.value]] : [],
    markArea: {
      itemStyle: { color: shade }, data: phases.map(phase => [{ xAxis: phase.first }, { xAxis: Math.min(shownDays - 1, phase.last + 1) }]),
    },
    markLine: {
      symbol: 'none',
      data: [
        ...level ? [{
          yAxis: level.value, lineStyle: { color: warning, type: 'solid' }, label: label(level.name, { position: 'insideEndTop', color: warning }),
        }] : [],
        ...shownDays > policyDays ? [aftermathLine(quiet)] : [],
        ...day === undefined ? [] : [{ xAxis: day, lineStyle: { color: ink, type: 'solid', width: 1.5 }, label: { show: false } }],
      ],
    },
  };

  /** @param {Curve} curve @param {number} x */
  const shown = ({ mean, low, high }, x) => (mean[x] === null ? 'unknown'
    : `${number(mean[x], true)}${low && high ? ` (${number(low[x] ?? 0, true)} to ${number(high[x] ?? 0, true)})` : ''}`);
  return {
    legend: [
      ...lines.map(({ name, colour, dashed }) => /** @type {Key} */ ({ name, colour, shape: dashed ? 'dash' : 'line' })),
      ...phases.length > 0 ? [/** @type {Key} */ ({ name: 'Measures in force', colour: shade.replace(/[\d.]+\)/, '0.2)'), shape: 'box' })] : [],
    ],
    option: {
      xAxis: dayAxis(width, 0, shownDays - 1),
      yAxis: valueAxis({ min: 0, max: top }),
      series: [...curves, marks],
      tooltip: {
        trigger: 'axis',
        /** @param {{ axisValue: number }[]} items */
        formatter: ([{ axisValue: x }]) => tip(
          `${capital(dayName(x))}${x >= policyDays ? ', in the aftermath' : ''}`,
          lines.map(({ name, colour, curve }) => ({ name, colour, value: shown(curve, x) }))),
      },
    },
    data: () => [
      ['series', 'day', 'date', 'mean', 'low', 'high'],
      ...lines.flatMap(({ name, curve }) => curve.mean.map((mean, x) =>
        [name, x, report.study.start_date && dateOf(x).toISOString().slice(0, 10), mean, curve.low?.[x] ?? mean, curve.high?.[x] ?? mean])),
    ],
  };
}
