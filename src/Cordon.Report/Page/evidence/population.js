import { barChart } from '../charts/bars.js';
import { figure } from '../charts/figure.js';
import { label, nameAxis, tip } from '../charts/style.js';
import { menu } from '../core/dom.js';
import { distinct, groupBy, groups, report, rowsOf, sum } from '../core/report.js';
import { palette } from '../core/theme.js';
import { capital, groupName, number, percent } from '../core/words.js';

const HOURS_OF_A_DAY = 24;

/** @type {Record<string, string[] | undefined>} Its name in the menu, and what is counted. */
const MEASURES = {
  household_size: ['Household sizes', 'Households, by their number of members'],
  age: ['Ages', 'People, by age'],
  household_type: ['Kinds of household', 'Households, by kind'],
  commuters: ['Commuting', 'Commuters, by where they work; the ten largest places'],
  weekday_hours: ['A weekday', 'Hours for each person on a weekday'],
  weekend_hours: ['A weekend day', 'Hours for each person on a weekend day'],
};

/**
 * Who meets whom, and how well the made-up people match the census.
 * @param {HTMLElement} parent
 */
export function showPopulation(parent) {
  const pairs = rowsOf(report.evidence.contacts);
  if (pairs.length > 0) {
    const settings = distinct(pairs.map(row => row.activity));
    const where = menu('Where', ['Everywhere', ...settings.map(capital)]);
    const chosen = () => pairs.filter(row => !where.index() || row.activity === settings[where.index() - 1]);
    figure(parent, { id: 'contacts', controls: [where.element], draw: width => contacts(width, chosen()) });
  }

  const measures = groupBy(rowsOf(report.evidence.population), row => row.measure);
  const keys = Object.keys(MEASURES).filter(key => measures.has(key));
  if (keys.length === 0) return;
  const what = menu('Show', keys.map(key => MEASURES[key]?.[0] ?? key));
  const key = () => keys[what.index()];
  figure(parent, { id: 'census', controls: [what.element], draw: width => census(width, key(), measures.get(key()) ?? []) });
}

/** @param {number} width @param {Row[]} rows @returns {Drawing} */
function contacts(width, rows) {
  const { ramp, paper, ink } = palette();
  const cells = [...groupBy(rows, row => JSON.stringify([row.group, row.other_group])).values()]
    .map(same => [groups.indexOf(same[0].other_group), groups.indexOf(same[0].group), HOURS_OF_A_DAY * sum(same.map(row => row.contacts))]);
  const [names, most] = [groups.map(groupName), Math.max(1e-9, ...cells.map(cell => cell[2]))];
  const bare = { axisLine: { show: false } };
  return {
    title: 'Who meets whom',
    subtitle: 'Hours a day that one person spends with members of a group, summed over them',
    note: 'Without restrictions, on an average day, as the group model counts company.',
    height: Math.max(260, Math.min(width, 60 + 24 * groups.length)),
    option: {
      xAxis: nameAxis(names, 90, { ...bare, name: 'With people of group' }),
      yAxis: nameAxis(names, 90, { ...bare, name: 'A person of group', nameGap: 12 }),
      visualMap: { show: false, min: 0, max: most, dimension: 2, inRange: { color: ramp } },
      series: [{
        type: 'heatmap', itemStyle: { borderColor: paper, borderWidth: 2 }, emphasis: { disabled: true },
        data: cells.map(value => ({
          value,
          label: label(number(Number(value[2].toFixed(1))), {
            show: width / groups.length > 42, textBorderWidth: 0, color: value[2] > 0.55 * most ? paper : ink,
          }),
        })),
      }],
      tooltip: {
        formatter: (/** @type {{ value: number[] }} */ { value: [other, own, hours] }) =>
          tip(`A person of group ${names[own]}`, [{ name: `With group ${names[other]}`, value: `${number(hours)} h a day` }]),
      },
    },
    data: () => [['group', 'other_group', 'hours'], ...cells.map(([other, own, hours]) => [groups[own], groups[other], hours])],
  };
}

/** @param {number} width @param {string} measure @param {Row[]} all @returns {Drawing} */
function census(width, measure, all) {
  const { grey, series } = palette();
  const rows = measure === 'commuters' ? all.toSorted((a, b) => b.target - a.target).slice(0, 10) : all;
  const sets = [['Asked for', 'target', grey], ['Simulated', 'result', series[0]]]
    .map(([name, column, colour]) => ({ name, colour, values: rows.map(row => ({ mean: row[column] })) }));
  const misplaced = sum(all.map(row => row.gap)) / 2 / (sum(all.map(row => row.result)) || 1);
  return {
    title: 'The simulated people against their sources',
    subtitle: MEASURES[measure]?.[1],
    note: `${percent(misplaced)} would have to move to another row of the tables to meet them exactly. The people were made to fit these tables.`,
    ...barChart(width, rows.map(row => groupName(capital(row.item.replaceAll('_', ' ')))), sets, value => number(value)),
  };
}
