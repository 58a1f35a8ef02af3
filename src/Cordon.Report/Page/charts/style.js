import { make, swatch } from '../core/dom.js';
import { FONT, palette } from '../core/theme.js';
import { tick } from '../core/words.js';

/**
 * What every chart has in common.
 * @param {import('echarts').EChartsCoreOption} option
 */
export function styled(option) {
  const { paper, ink, rule, grey } = palette();
  const tooltip = /** @type {{ formatter?: unknown } | undefined} */ (option.tooltip);
  return {
    animation: false,
    textStyle: { fontFamily: FONT },
    ...option,
    grid: Array.isArray(option.grid) ? option.grid
      : { left: 2, right: 14, top: 12, bottom: 6, outerBoundsMode: 'same', outerBoundsContain: 'all', .../** @type {object} */ (option.grid) },

    // ECharts' own tooltips are markup, so there is none without a formatter that returns an element.
    tooltip: {
      show: Boolean(tooltip?.formatter), confine: true, transitionDuration: 0, backgroundColor: paper, borderColor: rule, padding: [6, 10],
      textStyle: { color: ink, fontSize: 13 }, axisPointer: { lineStyle: { color: grey } }, ...tooltip,
    },
  };
}

/**
 * @param {string} title
 * @param {{ name: string, value: string, colour?: string }[]} rows
 */
export const tip = (title, rows) => make('div', 'tip', make('b', '', title), ...rows.map(({ name, value, colour }) =>
  make('div', '', make('span', '', colour && swatch({ colour, shape: 'dot' }), name), make('span', '', value))));

/** @param {object} [more] An axis of numbers, with a faint line at each. */
export function valueAxis(more) {
  const { quiet, rule } = palette();
  return {
    type: 'value', splitNumber: 4, axisLine: { show: false }, axisTick: { show: false }, splitLine: { lineStyle: { color: rule } },
    axisLabel: { color: quiet, fontSize: 12, hideOverlap: true, formatter: tick }, nameTextStyle: { color: quiet, fontSize: 13 }, ...more,
  };
}

/** @param {object} [more] The axis that a chart stands on. */
export function baseAxis(more) {
  const line = { show: true, onZero: false, lineStyle: { color: palette().grey } };
  return valueAxis({ axisLine: line, axisTick: line, splitLine: { show: false }, nameLocation: 'middle', nameGap: 28, ...more });
}

/**
 * @param {string[]} names
 * @param {number} room The most pixels that a name may take.
 * @param {object} [more]
 */
export function nameAxis(names, room, more) {
  const { ink, quiet, grey } = palette();
  return {
    type: 'category', data: names, axisTick: { show: false }, axisLine: { lineStyle: { color: grey } },
    axisLabel: { color: ink, fontSize: 13, width: room, overflow: 'truncate', hideOverlap: true },
    nameLocation: 'middle', nameGap: 28, nameTextStyle: { color: quiet, fontSize: 13 }, ...more,
  };
}

/**
 * Words on a chart. They come from a function, since ECharts would fill in braces in a string.
 * @param {string} text
 * @param {object} [more]
 */
export function label(text, more) {
  const { ink, paper } = palette();
  return { show: true, formatter: () => text, color: ink, fontSize: 12, textBorderColor: paper, textBorderWidth: 3, ...more };
}

/**
 * Straight strokes, such as whiskers, each between two points.
 * @param {number[][][]} strokes
 * @param {string} colour
 */
export const strokeSeries = (strokes, colour, width = 1.5) => ({
  type: 'custom', silent: true, z: 4, clip: true, data: strokes.map(stroke => stroke.flat()), encode: { x: [0, 2], y: [1, 3] },
  /** @param {{ dataIndex: number }} item @param {{ coord(point: number[]): number[] }} api */
  renderItem: (item, api) => ({
    type: 'polyline', shape: { points: strokes[item.dataIndex].map(point => api.coord(point)) }, style: { stroke: colour, lineWidth: width },
  }),
});
