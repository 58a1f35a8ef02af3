import { barChart } from '../charts/bars.js';
import { figure } from '../charts/figure.js';
import { tip } from '../charts/style.js';
import { mainModel, MOST_PINS } from '../core/choices.js';
import { button, byId, make, swatch, table } from '../core/dom.js';
import { activities, doesAnything, hours, meanKept } from '../core/phases.js';
import { aftermathDays, distinct, groups, least, sum } from '../core/report.js';
import { compared, daysOf, modelOf, valueOf } from '../core/runs.js';
import { state, update } from '../core/state.js';
import { FONT, palette } from '../core/theme.js';
import { amount, capital, doubt, figureName, groupName, modelName, number, percent } from '../core/words.js';
import { showAnswers } from './answers.js';
import { gist, matters } from './describe.js';
import { harmFirst } from './summary.js';

const COLUMNS = distinct([
  ...harmFirst, 'deaths', 'gdp_loss_percent', 'deaths_in_aftermath', 'cost', 'infections',
  'admissions', 'peak_beds', 'days_over_capacity', 'peak_icu',
]);
const MOST_SPIDERS = 12;

/** @type {Topic[]} */
const topics = ['pick', 'pins', 'own', 'runs'];

/** The picked and pinned options beside doing nothing and the policy really applied. */
export function showComparison() {
  figure(byId('compare-table'), { id: 'comparison', topics, draw: comparison });
  figure(byId('compare-figures'), { id: 'burden', topics, draw: burden });
  figure(byId('compare-figures'), { id: 'spiders', topics, draw: spiders });
  showAnswers(byId('compare-answers'));
}

const restricting = () => compared().filter(({ choice }) =>
  daysOf(choice).every(Number.isFinite) && choice.phases().some(phase => phase.kept.flat().some(share => share < 1)));

/** @returns {Drawing} */
function comparison() {
  const options = compared();
  const figures = COLUMNS.filter(name => options.some(({ choice }) => valueOf(choice, name)));
  const rows = options.map(({ choice, colour }, row) => {
    const model = modelOf(choice);
    const unpin = () => update({ pins: state.pins.filter(pin => pin !== choice.id) });
    return [
      make('span', '', swatch({ colour, shape: 'dot' }), button(choice.name, () => update({ pick: choice.id }), { class: 'plain' }),
        state.pins.includes(choice.id) && button('Unpin', unpin, { class: 'small', id: `unpin-${row}`, 'aria-label': `Unpin ${choice.name}` }),
        make('small', '', `${gist(choice)}${model === mainModel ? '' : `, on the ${modelName(model)}`}`)),
      ...figures.map(name => {
        const value = valueOf(choice, name);
        return value ? make('span', '', amount(name, value.mean), make('small', '', doubt(name, value))) : '–';
      }),
    ];
  });
  return {
    title: 'What each option brings',
    subtitle: `Pin up to ${MOST_PINS} options to keep them in the tables and charts.`,
    body: table(['Option', ...figures.map(figureName)], rows),
    note: `On the ${modelName(mainModel)}.${aftermathDays > 0 ? ' Every figure counts the aftermath.' : ''}`
      + (rows.flat().includes('–') ? ' A dash: this file holds no detail for that option.' : ''),
    data: () => [['option', ...figures], ...options.map(({ choice }) => [choice.name, ...figures.map(name => valueOf(choice, name)?.mean)])],
  };
}

/** @param {number} width @returns {Drawing | null} */
function burden(width) {
  const [options, usual] = [restricting(), hours];
  if (!usual || options.length === 0) return null;
  const sets = options.map(({ choice, colour }) => ({
    name: choice.name,
    colour,
    values: groups.map((_, g) => ({
      mean: sum(choice.phases().map((phase, p) => daysOf(choice)[p] * sum(usual.map((row, a) => row[g] * (1 - phase.kept[a][g]))))),
    })),
  }));
  const most = least([...groups.keys()], g => -sets[0].values[g].mean) ?? 0;
  return {
    title: groups.length > 1 && sets.length === 1 ? `Group ${groupName(groups[most])} bears the most` : 'Who bears the restrictions',
    subtitle: `Hours of usual activities that each person must spend at home instead${sets.length === 1 ? `, under “${sets[0].name}”` : ''}`,
    note: 'Each group’s usual hours on an average day, times the share given up, times the days of the measures.',
    ...barChart(width, groups.map(groupName), sets, value => `${number(value, true)} h`),
  };
}

/** @param {number} width @returns {Drawing | null} */
function spiders(width) {
  const options = restricting().map(({ choice, colour }) => ({
    choice, colour, kept: meanKept(choice.phases(), choice.phases().map((phase, p) => (doesAnything(phase) ? daysOf(choice)[p] : 0))),
  }));
  if (options.length === 0 || activities.length < 3) return null;
  const { ink, quiet, rule } = palette();
  const shown = groups.slice(0, MOST_SPIDERS);
  const across = Math.ceil(shown.length / Math.ceil(shown.length / Math.max(1, Math.floor(width / 170))));
  const radius = Math.min(62, width / across / 2 - 48);
  const pitch = 2 * radius + 74;
  const centres = shown.map((_, g) => [(g % across + 0.5) * width / across, Math.floor(g / across) * pitch + radius + 46]);
  /** @param {number[][]} kept @param {number} g */
  const cuts = (kept, g) => activities.map((_, a) => (matters(a, g) ? 1 - kept[a][g] : 0));
  return {
    title: 'What each group gives up',
    subtitle: 'The share of each activity that is stopped: none at the centre, all at the rim',
    note: `On an average day of the measures.${groups.length > shown.length ? ` The first ${shown.length} groups; the CSV has all.` : ''}`,
    legend: options.map(({ choice, colour }) => ({ name: choice.name, colour })),
    height: Math.ceil(shown.length / across) * pitch,
    option: {
      graphic: shown.map((group, g) => ({
        type: 'text', x: centres[g][0], y: centres[g][1] - radius - 42,
        style: { text: groupName(group), align: 'center', fill: ink, font: `700 13px ${FONT}`, width: width / across, overflow: 'truncate' },
      })),
      radar: centres.map(center => ({
        center, radius, splitNumber: 2, axisNameGap: 5, splitArea: { show: false }, splitLine: { lineStyle: { color: rule } },
        axisLine: { lineStyle: { color: rule } }, axisName: { color: quiet, fontSize: 11 },
        indicator: activities.map(name => ({ name: name.length > 11 ? `${name.slice(0, 10)}…` : name, min: 0, max: 1 })),
      })),
      series: shown.map((_, g) => ({
        type: 'radar', radarIndex: g, symbolSize: 4,
        data: options.map(({ kept, colour }) => ({ value: cuts(kept, g), itemStyle: { color: colour }, areaStyle: { opacity: 0.14 } })),
      })),
      tooltip: {
        /** @param {{ seriesIndex: number, dataIndex: number, value: number[] }} item */
        formatter: item => tip(
          `${options[item.dataIndex].choice.name}: ${groupName(groups[item.seriesIndex])}`,
          activities.map((name, a) => ({ name: capital(name), value: `${percent(item.value[a])} stopped` }))),
      },
    },
    data: () => [
      ['option', 'group', 'activity', 'attendance'],
      ...options.flatMap(({ choice, kept }) => groups.flatMap((group, g) => activities.map((name, a) => [choice.name, group, name, kept[a][g]]))),
    ],
  };
}
