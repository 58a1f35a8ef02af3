import { figure } from '../charts/figure.js';
import { bandSeries, dayAxis } from '../charts/lines.js';
import { label, tip, valueAxis } from '../charts/style.js';
import { byId, make, menu } from '../core/dom.js';
import { cellsOf, distinct, groupBy, report, rowsOf } from '../core/report.js';
import { palette } from '../core/theme.js';
import { capital, dayName, dayOf, groupName, number, spaced } from '../core/words.js';

const [WEEKS_SHOWN, MID_WEEK] = [12, 3];

/** @param {Row[]} rows One series and group. @returns {{ day: number, at: (level: number) => number }[]} */
const weeksOf = rows => [...groupBy(rows, row => row.date)].map(([date, own]) => ({
  day: dayOf(date), at: level => own.find(row => row.quantile === level)?.value ?? NaN,
}));

/** @param {number} day The last one seen. */
const lastSeenLine = day => ({
  silent: true, symbol: 'none', lineStyle: { color: palette().quiet, type: [2, 3] }, data: [{ xAxis: day }],
  label: label('Last day seen', { position: 'end', distance: 0, color: palette().quiet }),
});

/**
 * The weeks ahead as fans, and R.
 * @param {Forecast} forecast
 */
export function showForecast(forecast) {
  const parent = byId('forecast-figures');
  const lastSeen = dayOf(forecast.last_date);
  const bySeries = groupBy(rowsOf(forecast.weeks), row => row.series);
  byId('forecast-answer').textContent = [rSentence(forecast), ...[...bySeries].map(([series, rows]) => weekSentence(series, rows))].join(' ');
  byId('forecast-warnings').append(...report.calibration?.warnings?.map(warning => make('p', 'notice', warning)) ?? []);
  for (const [series, rows] of bySeries) {
    const groups = distinct(rows.map(row => row.group));
    const group = menu('Group', groups.length > 1 ? ['All groups', ...groups.slice(1).map(groupName)] : []);
    /** @param {Row} row */
    const isChosen = row => row.series === series && row.group === groups[Math.max(0, group.index())];
    figure(parent, {
      id: `forecast-${series}`, controls: [group.element],
      draw: width => fanChart(width, series, rows.filter(isChosen), rowsOf(forecast.past).filter(isChosen).slice(-WEEKS_SHOWN), forecast),
    });
  }
  const { r } = forecast;
  if (r) figure(parent, { id: 'forecast-r', draw: width => rChart(width, r, lastSeen) });
}

/** @param {Forecast} forecast */
function rSentence({ r, last_date: date }) {
  const today = rowsOf(r).find(row => row.date === date);
  if (!today) return '';
  const course = today.low > 1 ? 'was growing' : today.high < 1 ? 'was shrinking' : 'may have been growing or shrinking';
  return `On ${dayName(dayOf(date))} the epidemic ${course}: R was ${today.median.toFixed(2)} (${today.low.toFixed(2)} to ${today.high.toFixed(2)}).`;
}

/** @param {string} series @param {Row[]} rows */
function weekSentence(series, rows) {
  const [{ at }] = weeksOf(rows.filter(row => row.group === 'all'));
  return `Expect ${number(at(0.5))} ${series} in the first week (${number(at(0.025))} to ${number(at(0.975))}).`;
}

/** @param {number} width @param {string} series @param {Row[]} rows @param {Row[]} past @param {Forecast} forecast @returns {Drawing} */
function fanChart(width, series, rows, past, forecast) {
  const { ink, picked, paper, warning } = palette();
  const weeks = weeksOf(rows);
  const seen = past.map(row => ({ day: dayOf(row.date), reported: row.reported, taken: row.taken }));
  const filled = seen.filter(week => week.taken !== null && Math.abs(week.taken - (week.reported ?? 0)) > 0.02 * week.taken + 1);
  const last = seen.at(-1);
  const hinge = last && last.taken !== null ? [[last.day + MID_WEEK, last.taken, last.taken]] : [];
  /** @param {number} low @param {number} high */
  const fan = (low, high) => [...hinge, ...weeks.map(({ day, at }) => [day + MID_WEEK, at(low), at(high)])];
  const end = weeks[weeks.length - 1];

  // The far tail would flatten all else.
  const highest = Math.max(1, ...seen.map(week => Math.max(week.reported ?? 0, week.taken ?? 0)), ...weeks.map(({ at }) => at(0.75)));
  const top = Number((2 * highest).toPrecision(1));
  const isCut = weeks.some(({ at }) => at(0.975) > top);
  return {
    title: `${spaced(series)}: the next ${weeks.length === 1 ? 'week' : `${weeks.length} weeks`}`,
    subtitle: `${spaced(series)} a week, ${forecast.policy ? `under the policy “${forecast.policy}”` : 'if measures stay as they are'}`,
    note: `The inner band should hold the count half the time, and the outer 19 times in 20.${
      isCut ? ` The outer one goes on to ${number(Math.max(...weeks.map(({ at }) => at(0.975))))}.` : ''}`,
    legend: [
      { name: 'Reported', colour: ink, shape: 'dot' },
      ...filled.length > 0 ? [/** @type {Key} */ ({ name: 'With gaps and late reports filled in', colour: warning, shape: 'dot' })] : [],
      { name: 'Forecast', colour: picked },
    ],
    option: {
      grid: { top: 18 },
      xAxis: dayAxis(width, seen[0]?.day ?? weeks[0].day, end.day + 6),
      yAxis: valueAxis({ min: 0, max: isCut ? top : undefined }),
      series: [
        bandSeries(fan(0.025, 0.975), picked),
        bandSeries(fan(0.25, 0.75), picked),
        { type: 'line', color: picked, symbolSize: 5, lineStyle: { width: 2.25 }, data: weeks.map(({ day, at }) => [day + MID_WEEK, at(0.5)]) },
        {
          type: 'scatter', z: 5, symbolSize: 7, itemStyle: { color: ink, borderColor: paper, borderWidth: 0.5, opacity: 1 },
          data: seen.map(week => [week.day + MID_WEEK, week.reported]), markLine: lastSeenLine(dayOf(forecast.last_date)),
        },
        { type: 'scatter', z: 4, symbolSize: 7, color: warning, data: filled.map(week => [week.day + MID_WEEK, week.taken]) },
      ],
      tooltip: {
        trigger: 'axis',
        /** @param {{ axisValue: number }[]} items */
        formatter([{ axisValue }]) {
          const day = axisValue - MID_WEEK;
          const [at, reported] = [weeks.find(week => week.day === day)?.at, seen.find(week => week.day === day)?.reported];
          return tip(`Week from ${dayName(day)}`, at
            ? [{ name: 'Median', value: number(at(0.5)) }, { name: '95% band', value: `${number(at(0.025))} to ${number(at(0.975))}` }]
            : [{ name: 'Reported', value: typeof reported === 'number' ? number(reported) : 'not whole' }]);
        },
      },
    },
    data: () => [['date', 'horizon', 'quantile', 'value'], ...rows.map(row => [row.date, row.horizon, row.quantile, row.value])],
  };
}

/** @param {number} width @param {Table} table @param {number} lastSeen @returns {Drawing} */
function rChart(width, table, lastSeen) {
  const { picked, warning } = palette();
  const days = rowsOf(table).map(row => [dayOf(row.date), row.low, row.high, row.median]).filter(([day]) => day > lastSeen - 7 * WEEKS_SHOWN);
  return {
    title: 'R: how many people each case infects',
    subtitle: 'Above 1, the epidemic grows',
    note: 'Band: 95%. The infections of the last days have hardly been reported yet, so the band widens before the last day seen.',
    option: {
      grid: { top: 18 },
      xAxis: dayAxis(width, days[0]?.[0] ?? 0, days.at(-1)?.[0] ?? 1),
      yAxis: valueAxis({ min: 0 }),
      series: [
        bandSeries(days, picked),
        { type: 'line', color: warning, symbol: 'none', lineStyle: { width: 1 }, data: days.map(([day]) => [day, 1]) },
        {
          type: 'line', color: picked, symbol: 'none', lineStyle: { width: 2.25 }, markLine: lastSeenLine(lastSeen),
          data: days.map(([day, , , median]) => [day, median]),
        },
      ],
      tooltip: {
        trigger: 'axis',
        /** @param {{ axisValue: number }[]} items */
        formatter([{ axisValue }]) {
          const [, low, high, median] = days.find(([day]) => day === axisValue) ?? [];
          return tip(capital(dayName(axisValue)), [{ name: 'R', value: `${number(median)} (${number(low)} to ${number(high)})` }]);
        },
      },
    },
    data: () => cellsOf(table),
  };
}
