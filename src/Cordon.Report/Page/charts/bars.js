import { sum } from '../core/report.js';
import { FONT, palette } from '../core/theme.js';
import { nameAxis, tip, valueAxis } from './style.js';

const THICKNESS = 15;
const GAP = 2;

/**
 * Bars that lie on their side, each with its value at its end and a whisker if runs differ.
 * @param {number} width
 * @param {string[]} names
 * @param {{ name: string, colour: string, values: (Estimate | undefined)[] }[]} sets Side by side for each name, or end to end.
 * @param {(value: number) => string} format
 * @returns {Pick<Drawing, 'option' | 'legend' | 'height' | 'data'>}
 */
export function barChart(width, names, sets, format, stacked = false) {
  const { ink } = palette();
  /** @param {Estimate | undefined} value */
  const isUnsure = value => value?.low !== undefined && value.low !== value.high;
  const bars = sets.map(({ colour, values }) => ({
    type: 'bar', color: colour, stack: stacked ? 'all' : undefined, barWidth: stacked ? 1.5 * THICKNESS : THICKNESS, barGap: GAP / THICKNESS,
    data: values.map(value => value?.mean ?? null), emphasis: { disabled: true },
  }));
  const ends = stacked ? [names.map((_, row) => ({ mean: sum(sets.map(set => set.values[row]?.mean ?? 0)) }))] : sets.map(set => set.values);
  const marks = ends.map((values, set) => ({
    type: 'custom', silent: true, z: 5, encode: { x: 0, y: 1 },
    data: values.map((/** @type {Estimate | undefined} */ value, row) => [Math.max(value?.mean ?? 0, value?.high ?? 0), row]),
    /** @param {{ dataIndex: number }} item @param {{ coord(point: unknown[]): number[] }} api */
    renderItem({ dataIndex: row }, api) {
      /** @type {Estimate | undefined} */
      const value = values[row];
      if (!value) return null;
      const [[from, middle], [to]] = [value.low ?? value.mean, Math.max(value.mean, value.high ?? 0)].map(x => api.coord([x, row]));
      const y = middle + (set - (ends.length - 1) / 2) * (THICKNESS + GAP);
      const text = { type: 'text', style: { x: to + 6, y, text: format(value.mean), verticalAlign: 'middle', fill: ink, font: `13px ${FONT}` } };
      const whisker = { type: 'line', shape: { x1: from, y1: y, x2: to, y2: y }, style: { stroke: ink, lineWidth: 1.5 } };
      return { type: 'group', children: isUnsure(value) ? [text, whisker] : [text] };
    },
  }));
  const longest = Math.max(...ends.flat().map(value => (value ? format(value.mean).length : 0)));
  return {
    legend: sets.length > 1 ? sets.map(({ name, colour }) => ({ name, colour, shape: 'box' })) : [],
    height: 8 + names.length * (ends.length * (THICKNESS + GAP) + (ends.length > 1 ? 14 : 20)),
    option: {
      grid: { top: 4, bottom: 4, right: 12 + 7.5 * longest },
      xAxis: valueAxis({ show: false, min: 0, max: (/** @type {{ max: number }} */ data) => data.max || 1 }),
      yAxis: nameAxis(names, 0.33 * width, { inverse: true }),
      series: [...bars, ...marks],
      tooltip: {
        trigger: 'axis', axisPointer: { type: 'none' },
        /** @param {{ dataIndex: number }[]} items */
        formatter: ([{ dataIndex: row }]) => tip(names[row], sets.flatMap(({ name, colour, values: { [row]: value } }) => (value
          ? { name, colour, value: format(value.mean) + (isUnsure(value) ? ` (${format(value.low ?? 0)} to ${format(value.high ?? 0)})` : '') }
          : []))),
      },
    },
    data: () => [
      ['item', 'series', 'mean', 'low', 'high'],
      ...names.flatMap((name, row) => sets.map(({ name: set, values: { [row]: value } }) => [name, set, value?.mean, value?.low, value?.high])),
    ],
  };
}
