import { baseAxis, label, strokeSeries, valueAxis } from '../charts/style.js';
import { choiceOf, fronts, landmarks, mainModel, named, objectives, picked } from '../core/choices.js';
import { distinct, groupBy, report, rowsOf, spanOf } from '../core/report.js';
import { compared, pointOf, runOf, runOn, valueOf } from '../core/runs.js';
import { state } from '../core/state.js';
import { frontColour, palette } from '../core/theme.js';
import { amount, axisName, figureName } from '../core/words.js';
import { placeNames } from './labels.js';

const CLASSES = 5;
const GRID = { left: 58, right: 16, top: 28, bottom: 44, outerBoundsMode: 'none' };

const spans = objectives.map((_, k) => spanOf(fronts.flatMap(front => front.choices.map(pointOf)), k));
const outlines = fronts.map(front => thinned(front.choices.map(pointOf), objectives.length > 2 ? 160 : 500));
const rejected = groupBy(rowsOf(report.sets), row => row.set);

/** @param {Choice} choice Whether it can stand beside the others: it has its figures, and from the same model. */
export const isPlotted = choice =>
  pointOf(choice).every(Number.isFinite) && (Boolean(choice.front) || choice.id === 'own' || runOf(choice)?.model === mainModel);

/** The options that have a mark of their own. */
export const marked = () => distinct([...named, ...landmarks, ...report.runs.flatMap(run => choiceOf(run.option) ?? [])]).filter(isPlotted);

/** @param {number[]} point A log scale has no place for 0. */
const isShown = point => !state.log || point[1] > 0;

/**
 * One point for each cell of a grid that is finer than the eye, on either scale.
 * @param {number[][]} points
 * @param {number} cells
 */
function thinned(points, cells) {
  /** @param {number[]} point @param {number} k */
  const cell = (point, k) => Math.round(cells * (point[k] - spans[k][0]) / (spans[k][1] - spans[k][0] || 1));
  const groups = groupBy(points, point => `${cell(point, 0)} ${cell(point, 1)} ${Math.round(Math.log(point[1]) * cells / 10)}`);
  return distinct([...[...groups.values()].map(([first]) => first), points[points.length - 1]]);
}

/** @param {number[]} span Widened to round numbers, and to 0 if that is near. */
function roundScale([low, high]) {
  const from = low >= 0 && low < 0.3 * high ? 0 : low;
  const reach = high - from || Math.abs(high) || 1;
  const power = 10 ** Math.floor(Math.log10(reach / 6));
  const interval = power * ([1, 2, 5].find(digit => reach / (digit * power) <= 6) ?? 10);
  return { min: interval * Math.floor(from / interval), max: interval * Math.ceil((from + reach) / interval), interval };
}

/** @param {number} width @param {number} height */
export function frontChart(width, height) {
  const { ink, grey, paper, quiet, pins } = palette();
  const layers = [
    ...state.sets ? [cloud('considered', 'Tried', grey), cloud('removed', 'Best for a while', pins[0])] : [],
    ...objectives.length > 2 ? colouredByThird() : fronts.map(curve),
  ];
  const detailed = marked().filter(choice => choice.front && runOf(choice));
  const onAgents = detailed.filter(choice => mainModel !== 'agents' && runOn(choice, 'agents'));
  const colours = new Map(compared().filter(({ choice }, i) => i === 0 || state.pins.includes(choice.id)).map(one => [one.choice, one.colour]));
  const labelled = distinct([...colours.keys(), ...named, ...landmarks]).filter(choice => isPlotted(choice) && isShown(pointOf(choice)));
  const whiskers = labelled.flatMap(choice => {
    const [[x], harm] = [pointOf(choice), valueOf(choice, objectives[1])];
    return harm?.se ? [[[x, harm.low ?? Math.max(0, harm.mean - 2 * harm.se)], [x, harm.high ?? harm.mean + 2 * harm.se]]] : [];
  }).filter(ends => ends.every(isShown));

  // The scales are worked out here, since the names are placed by pixel.
  const all = [...layers.flatMap(layer => layer.series.data), ...labelled.map(pointOf), ...whiskers.flat()];
  const [xs, harms] = [roundScale(spanOf(all, 0)), spanOf(all, 1)];
  const ys = state.log ? { min: 10 ** Math.floor(Math.log10(harms[0])), max: 10 ** Math.ceil(Math.log10(harms[1]) + 1e-9) } : roundScale(harms);
  const [up, across] = [state.log ? Math.log : Number, width - GRID.left - GRID.right];
  const places = placeNames(labelled.map(choice => ({
    name: choice.name,
    x: across * (pointOf(choice)[0] - xs.min) / (xs.max - xs.min),
    y: (height - GRID.top - GRID.bottom) * (up(ys.max) - up(pointOf(choice)[1])) / (up(ys.max) - up(ys.min)),
  })), across + GRID.right);

  /** @param {Choice[]} choices @param {number} symbolSize @param {object} style */
  const dots = (choices, symbolSize, style) =>
    ({ type: 'scatter', silent: true, z: 5, data: choices.map(pointOf).filter(isShown), symbolSize, itemStyle: { ...style, opacity: 1 } });
  const names = labelled.map((choice, i) => ({
    value: pointOf(choice), symbol: named.includes(choice) ? 'diamond' : 'circle', symbolSize: colours.has(choice) ? 15 : choice.front ? 8 : 12,
    itemStyle: { color: colours.get(choice) ?? ink, borderColor: paper, borderWidth: colours.has(choice) ? 2 : 0, opacity: 1 },
    label: label(choice.name, { ...places[i], color: colours.get(choice) ?? ink, fontSize: 13, fontWeight: choice === picked() ? 700 : 400 }),
  }));
  return {
    height,
    legend: /** @type {Key[]} */ ([
      ...layers.flatMap(layer => layer.key ?? []),
      detailed.length > 0 && { name: 'Shown in detail below', colour: quiet, shape: 'ring' },
      onAgents.length > 0 && { name: 'Also checked person by person', colour: ink, shape: 'dot' },
    ].filter(Boolean)),
    option: {
      grid: GRID,
      xAxis: baseAxis({ name: axisName(objectives[0]), ...xs }),
      yAxis: valueAxis({
        name: axisName(objectives[1]), type: state.log ? 'log' : 'value', ...ys, nameGap: 12, nameMoveOverlap: false,
        nameTextStyle: { color: quiet, fontSize: 13, align: 'left', padding: [0, 0, 0, -56] },
      }),
      series: [
        ...layers.map(layer => layer.series),
        strokeSeries(whiskers, quiet),
        dots(detailed, 6, { color: paper, borderColor: quiet, borderWidth: 1.25 }),
        dots(onAgents, 8, { color: ink }),
        { type: 'scatter', silent: true, z: 6, data: names.reverse() },
      ],
    },
  };
}

/** @param {Front} front @param {number} position */
function curve(front, position) {
  const colour = frontColour(position);
  const symbol = front.choices.length < 80 ? 'circle' : 'none';
  return {
    key: fronts.length > 1 ? { name: front.name, colour } : undefined,
    series: { type: 'line', silent: true, data: outlines[position].filter(isShown), color: colour, symbol, z: position ? 2 : 3 },
  };
}

/** @param {number[][]} points @param {string} name @param {string} colour */
const swarm = (points, name, colour, size = 5, opacity = 1) => ({
  key: { name, colour, shape: 'dot' },
  series: {
    type: 'scatter', silent: true, large: true, largeThreshold: 1, progressive: 0, data: points.filter(isShown), symbolSize: size,
    itemStyle: { color: colour, opacity },
  },
});

/** @param {string} set @param {string} name @param {string} colour */
const cloud = (set, name, colour) => swarm(rejected.get(set)?.map(row => objectives.map(figure => row[figure])) ?? [], name, colour, 4, 0.35);

function colouredByThird() {
  const [[low, high], third] = [spans[2], objectives[2]];
  const points = outlines[fronts.indexOf(picked().front ?? fronts[0])];
  const classes = groupBy(points, point => Math.min(CLASSES - 1, Math.floor(CLASSES * (point[2] - low) / (high - low || 1))));
  /** @param {number} edge */
  const bound = edge => amount(third, low + edge * (high - low) / CLASSES);
  return [...classes].sort(([a], [b]) => a - b).map(([rank, members], i) =>
    swarm(members, `${i === 0 ? `${figureName(third)}: ` : ''}${bound(rank)} to ${bound(rank + 1)}`, palette().ramp[rank + 2]));
}
