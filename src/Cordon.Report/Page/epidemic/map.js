import { figure } from '../charts/figure.js';
import { lineChart } from '../charts/lines.js';
import { label, tip } from '../charts/style.js';
import { button, byId, make, menu, table } from '../core/dom.js';
import { aftermathDays, days, least, policyDays, report, sum } from '../core/report.js';
import { choiceIn, nearestRun, source } from '../core/runs.js';
import { state, update, watch } from '../core/state.js';
import { palette } from '../core/theme.js';
import { briefDay, capital, dayName, number, tick } from '../core/words.js';

const RANKED = 5;
const areas = report.map?.areas ?? [];
const isOutlined = areas.some(area => area.polygons);

/** @type {Topic[]} */
const topics = ['pick', 'runs', 'day'];
const mappedRun = () => /** @type {Run & Required<Pick<Run, 'map'>>} */ (nearestRun(run => run.map));

/** Hotspots day by day, tied to the curve (Cortes Balcells et al. 2025, figure 8). */
export function showMap() {
  const corners = [0, 1].map(axis => Math.max(...areas.map(area => centreOf(area)[axis])) + 40);
  const frame = [[[[-40, -40], [corners[0], -40], corners, [-40, corners[1]]]]];
  const features = (isOutlined ? areas.map(area => area.polygons) : [frame])
    .map((coordinates, i) => ({ type: 'Feature', properties: { name: `${i}` }, geometry: { type: 'MultiPolygon', coordinates } }));
  echarts.registerMap('areas', /** @type {any} */ ({ type: 'FeatureCollection', features }));

  const measure = menu('Show', ['Infections', 'Per 100,000']);
  figure(byId('map-main'), { id: 'hotspots', topics, canvas: true, controls: [measure.element], draw: width => map(width, measure.index() === 1) });
  figure(byId('map-side'), { id: 'map-curve', topics, draw: curve, prepare }).querySelector('.plot')?.after(player());
  figure(byId('map-side'), { id: 'worst-hit', topics, draw: worstHit });
}

/** @param {Area} area The middle of its longest ring, which is good enough to put a number on. */
function centreOf({ centre, polygons }) {
  const ring = least(polygons?.map(rings => rings[0]) ?? [], points => -points.length)?.slice(1) ?? [];
  return centre ?? [0, 1].map(axis => sum(ring.map(point => point[axis])) / (ring.length || 1));
}

/** @type {WeakMap<Run, { frames: number[][], peaks: number[], worst: number }>} */
const summaries = new WeakMap();

/** @param {ReturnType<typeof mappedRun>} run By area its frames and their peak, and the frame with most infections. */
function summaryOf(run) {
  const known = summaries.get(run);
  if (known) return known;
  const frames = areas.map(area => (Object.hasOwn(run.map.areas, area.id) ? run.map.areas[area.id] : []));
  const worst = least([...frames[0].keys()], i => -sum(frames.map(values => values[i] ?? 0))) ?? 0;
  summaries.set(run, { frames, peaks: frames.map(values => Math.max(0, ...values)), worst });
  return summaryOf(run);
}

/** The day that is shown, by default that of the peak, and each area's infections in the week up to it. */
function now() {
  const run = mappedRun();
  const { frames, peaks, worst } = summaryOf(run);
  const frame = state.day === null ? worst : Math.floor(state.day / run.map.step);
  const rows = areas.map((area, i) => {
    const count = frames[i][frame] ?? 0;
    return { area, count, rate: 1e5 * count / area.persons };
  });
  const ranked = rows.filter(row => row.count > 0).sort((a, b) => b.count - a.count).slice(0, RANKED);
  return { run, day: frame * run.map.step, peaks, rows, ranked };
}

/**
 * The lower bounds of the colours. Counts span orders of magnitude, and rates do not.
 * @param {number} top
 * @param {number} count
 * @param {boolean} isEven
 */
function classesUpTo(top, count, isEven) {
  const round = Array.from({ length: 9 }, (_, power) => (isEven ? [1, 2, 3, 4, 5, 6, 8] : [1, 3]).map(digit => digit * 10 ** power)).flat();
  if (!isEven) return [0, ...round.filter(bound => bound <= top).slice(1 - count)];
  const step = round.findLast(size => size <= top / count) ?? 1;
  return Array.from({ length: count }, (_, i) => i * step);
}

/** @param {number} width @param {boolean} perHead @returns {Drawing} */
function map(width, perHead) {
  const { run, day, peaks, rows, ranked } = now();
  const { ramp, empty, paper, ink, grey } = palette();

  // One scale for all days. By head it goes by the larger areas, as a hamlet's rate is mostly chance.
  const middle = areas.map(area => area.persons).sort((a, b) => a - b)[areas.length >> 1];
  const top = Math.max(1, ...peaks.map((peak, i) => (!perHead ? peak : areas[i].persons < middle ? 0 : 1e5 * peak / areas[i].persons)));
  const bounds = classesUpTo(top, ramp.length, perHead);
  /** @param {typeof rows[0]} row */
  const colourOf = row => (row.count > 0 ? ramp[bounds.findLastIndex(bound => bound <= (perHead ? row.rate : row.count))] : empty);
  /** @param {typeof rows[0] | undefined} row */
  const tipOf = row => (!row ? '' : tip(row.area.name, [
    { name: 'Infections', value: number(row.count, true) }, { name: 'Per 100,000', value: number(row.rate, true) },
    { name: 'People', value: number(row.area.persons, true) },
  ]));
  const largest = Math.max(...areas.map(area => area.persons));
  const shapes = (report.map?.grid ? ' Only inhabited squares are drawn.' : isOutlined ? '' : ' Circles are sized by population.')
    + (report.map?.leftOut ? ` ${number(report.map.leftOut)} people have no place on the map.` : '');
  const onMap = { type: 'scatter', coordinateSystem: 'geo', emphasis: { disabled: true } };
  return {
    title: `Hotspots on ${dayName(day)}${day >= policyDays ? ', in the aftermath' : ''}`,
    subtitle: `New infections${perHead ? ' per 100,000 people' : ''} in the last seven days, by where people live`,
    legend: [
      { name: 'None', colour: empty, shape: 'box' },
      ...bounds.map((bound, i) => /** @type {Key} */ ({ name: i ? `${tick(bound)}+` : `Under ${tick(bounds[1])}`, colour: ramp[i], shape: 'box' })),
    ],
    note: `${source(run, '', false)}${shapes} ${run.model === 'agents'
      ? 'Small areas vary much by chance.' : 'This model knows no places: the map shows only where each group’s members live.'}`,
    height: Math.min(520, 0.85 * width),
    option: {
      geo: {
        map: 'areas', aspectScale: 1, preserveAspect: true, left: 4, right: 4, top: 4, bottom: 4, silent: !isOutlined, emphasis: { disabled: true },
        itemStyle: { areaColor: 'transparent', borderColor: paper, borderWidth: isOutlined ? 0.6 : 0 },
        regions: isOutlined ? rows.map((row, i) => ({ name: `${i}`, itemStyle: { areaColor: colourOf(row) } })) : [],
        tooltip: { show: true, formatter: (/** @type {{ name: string }} */ region) => tipOf(rows[Number(region.name)]) },
      },
      series: [
        {
          ...onMap,
          data: isOutlined ? [] : rows.map(row => ({
            value: row.area.centre, symbolSize: 4 + width / 16 * Math.sqrt(row.area.persons / largest),
            itemStyle: { color: colourOf(row), borderColor: grey, borderWidth: 0.5, opacity: 0.9 },
          })),
        },
        {
          ...onMap, silent: true, symbolSize: width > 480 ? 15 : 12, itemStyle: { color: paper, borderColor: ink, opacity: 1 },
          data: ranked.map((row, i) => ({ value: centreOf(row.area), label: label(`${i + 1}`, { fontSize: 10, textBorderWidth: 0 }) })),
        },
      ],
      tooltip: { formatter: (/** @type {{ dataIndex: number }} */ item) => tipOf(rows[item.dataIndex]) },
    },
    data: () => [
      ['area', 'name', 'persons', 'day', 'infections_in_7_days', 'per_100000'],
      ...rows.map(({ area, count, rate }) => [area.id, area.name, area.persons, day, count, rate]),
    ],
  };
}

/** @param {number} width @returns {Drawing | null} */
function curve(width) {
  const { run, day } = now();
  const lines = run.curves.infections ? [{ name: choiceIn(run).name, colour: palette().picked, curve: run.curves.infections, bold: true }] : [];
  return { title: 'Move through the epidemic', subtitle: 'New infections a day', height: 170, ...lineChart(width, lines, choiceIn(run), { day }) };
}

/** @param {import('echarts').ECharts} chart */
function prepare(chart) {
  chart.getZr().on('click', ({ offsetX, offsetY }) =>
    update({ day: Math.min(days - 1, Math.max(0, Math.round(chart.convertFromPixel({ gridIndex: 0 }, [offsetX, offsetY])[0]))) }));
}

function player() {
  const slider = make('input', { type: 'range', id: 'day', min: 0, max: days - 1, 'aria-label': 'Day on the map' });
  const shown = make('output', aftermathDays > 0 ? 'with-year' : '');
  let timer = 0;
  const stop = () => {
    clearInterval(timer);
    [timer, play.textContent] = [0, 'Play'];
  };
  const play = button('Play', () => {
    if (timer) return stop();
    if (state.day === null || state.day >= days - 1) update({ day: 0 });
    play.textContent = 'Pause';
    timer = setInterval(() => ((state.day ?? days) >= days - 1 ? stop() : update({ day: (state.day ?? 0) + 1 })), 110);
  }, { id: 'play' });
  slider.addEventListener('input', () => update({ day: slider.valueAsNumber }));
  watch(topics, () => {
    const day = state.day ?? now().day;
    slider.value = String(day);
    slider.ariaValueText = shown.textContent = capital(briefDay(day));
  });
  return make('div', 'player', play, slider, shown);
}

/** @returns {Drawing} */
function worstHit() {
  const { ranked } = now();
  return {
    title: 'Most infections in those seven days',
    body: ranked.length === 0 ? make('p', '', 'Nobody was infected.') : table(
      ['Area', 'Infections', 'Per 100,000'],
      ranked.map(({ area, count, rate }, i) =>
        [make('span', '', make('i', 'rank', `${i + 1}`), area.name), number(count, true), number(rate, true)])),
    data: () => [['area', 'name', 'infections_in_7_days', 'per_100000'], ...ranked.map(row => [row.area.id, row.area.name, row.count, row.rate])],
  };
}
