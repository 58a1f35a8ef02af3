import { dayLabel, number } from './words.js';

/** Okabe and Ito's colours, which colour-blind readers tell apart. */
export const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
export const GREY = '#6b7785';

/**
 * Draws a chart, in the one style. Tooltips are drawn as text, never as markup.
 * @param {HTMLElement} element
 * @param {import('echarts').EChartsOption} option
 */
export function draw(element, option) {
  let chart = echarts.getInstanceByDom(element);
  if (!chart) {
    const created = chart = echarts.init(element);
    new ResizeObserver(() => created.resize()).observe(element);
  }
  chart.setOption({
    animation: false,
    textStyle: { fontFamily: 'system-ui, sans-serif' },
    grid: { left: 8, right: 20, top: 36, bottom: 28 },
    ...option,
    legend: { top: 0, type: 'scroll', ...option.legend },
    tooltip: { renderMode: 'richText', confine: true, ...option.tooltip },
  }, true);
  return chart;
}

/**
 * Curves by day, with a band where runs differ, and restricted days shaded.
 * @param {HTMLElement} element
 * @param {CordonReport} report
 * @param {{ name: string, colour: string, curve: Curve }[]} lines
 * @param {[number, number][]} shaded First and last days.
 */
export function drawCurves(element, report, lines, shaded) {
  const days = report.study.days;
  /** @type {import('echarts').LineSeriesOption[]} */
  const series = lines.flatMap(({ name, colour, curve: { mean, low, high } }) => {
    const line = { type: /** @type {const} */ ('line'), name, color: colour, symbol: 'none' };
    const edge = { ...line, stack: name, lineStyle: { opacity: 0 }, tooltip: { show: false } };
    const band = low && high ? [{ ...edge, data: low }, { ...edge, data: high.map((top, day) => top - low[day]), areaStyle: { opacity: 0.15 } }] : [];
    return [{ ...line, data: mean }, ...band];
  });
  series.push({
    type: 'line',
    markArea: {
      silent: true,
      itemStyle: { color: 'rgba(230, 159, 0, 0.13)' },
      label: { position: 'insideTop', color: GREY },
      data: shaded.map(([first, last]) => [{ name: 'restricted', xAxis: first }, { xAxis: Math.min(days - 1, last) }]),
    },
  });
  draw(element, {
    xAxis: { type: 'category', boundaryGap: false, data: Array.from({ length: days }, (_, day) => dayLabel(report, day)) },
    yAxis: { type: 'value' },
    legend: { data: lines.map(line => line.name), icon: 'roundRect', itemHeight: 4 },
    tooltip: { trigger: 'axis', valueFormatter: value => number(Number(value)) },
    series,
  });
}
