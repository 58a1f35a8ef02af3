import { dayAxis } from '../charts/lines.js';
import { label, tip, valueAxis } from '../charts/style.js';
import { policyDays, report } from '../core/report.js';
import { FONT, palette } from '../core/theme.js';
import { capital, dayName, modelName, number, phrase } from '../core/words.js';
import { measures, perPeople, watched } from './describe.js';

const NAMES = [['Its course'], ['A milder future', 'A worse future'], ['A mild future', 'A middling future', 'A bad future']];
const [ROW, TOP, LEFT, GAP] = [215, 44, 44, 18];

/**
 * The stretches of days in one tier.
 * @param {number[]} tiers By day.
 */
function stretches(tiers) {
  const starts = [...tiers.keys()].filter(day => tiers[day] !== (tiers[day - 1] ?? 0));
  return starts.map((first, i) => ({ first, end: starts[i + 1] ?? tiers.length, tier: tiers[first] })).filter(stretch => stretch.tier > 0);
}

/**
 * A few single runs of a policy with tiers: the signal, the thresholds, and the tier that held.
 * @param {number} width
 * @param {Choice} choice
 * @param {Choice} [calendar] Its days are marked along the top.
 * @returns {Drawing | null}
 */
export function futuresChart(width, choice, calendar) {
  const own = report.runs.filter(other => other.option === choice.id && other.futures);
  const run = own.find(other => other.model === 'agents') ?? own[0];
  const tiers = choice.phases().flatMap(phase => phase.tier ?? []);
  if (!run?.futures || tiers.length === 0) return null;
  const { ink, picked, quiet, warning } = palette();
  const futures = run.futures.map(future => ({ ...future, signal: future.signal.slice(0, policyDays), tier: future.tier.slice(0, policyDays) }));
  const names = NAMES[futures.length - 1];
  const across = width >= 260 * futures.length ? futures.length : 1;
  const pitch = width / across;
  const highest = 1.1 * Math.max(...futures.flatMap(future => future.signal), ...tiers.map(tier => tier.enter), 1e-9);
  // A search may leave a tier without any rule.
  const isIdle = choice.phases().map(phase => phase.kept.flat().every(share => share >= 1)
    && measures(phase).every(([lead]) => lead === 'Open as usual'));
  /** @param {number} tier */
  const shade = tier => `${picked}${isIdle[tier - 1] ? '00' : Math.round(24 + 70 * tier / tiers.length).toString(16)}`;
  /** @param {number} f */
  const corner = f => ({ left: (f % across) * pitch + LEFT, top: Math.floor(f / across) * (ROW + TOP) + TOP });
  const thresholds = tiers.flatMap((tier, t) => (tier.enter === 0 ? [] : {
    yAxis: tier.enter, lineStyle: { color: quiet, type: [4, 3] }, label: label(`Tier ${t + 1}`, { position: 'insideEndTop', color: quiet }),
  }));
  const fixed = calendar?.phases().flatMap(phase => [[phase.first, highest], [phase.last + 1, highest]]) ?? [];
  const chosen = run.runs > 3 ? `: of ${run.runs}, those at the 10th, 50th and 90th percentile of deaths` : '';
  return {
    title: futures.length > 1 ? `How “${choice.name}” plays out in ${futures.length} possible futures` : `How “${choice.name}” plays out`,
    subtitle: `${capital(watched(tiers[0]))} ${perPeople(tiers[0])}, as known on each day`,
    note: `Single runs of the ${modelName(run.model)}${chosen}.`,
    legend: /** @type {Key[]} */ ([
      ...tiers.flatMap((_, t) => (isIdle[t] ? [] : { name: `Tier ${t + 1} in force`, colour: shade(t + 1), shape: 'box' })),
      ...calendar ? [{ name: 'Days of the fixed calendar', colour: warning }] : [],
    ]),
    height: Math.ceil(futures.length / across) * (ROW + TOP),
    option: {
      grid: futures.map((_, f) => ({ ...corner(f), width: pitch - LEFT - GAP, height: ROW - 30, outerBoundsMode: 'none' })),
      graphic: futures.map((future, f) => ({
        type: 'text', x: corner(f).left, y: corner(f).top - 28,
        style: { text: `${names[f]}: ${phrase('deaths', Math.round(future.deaths))}`, fill: ink, font: `700 13px ${FONT}` },
      })),
      xAxis: futures.map((_, gridIndex) => ({ ...dayAxis(pitch, 0, policyDays - 1), gridIndex })),
      yAxis: futures.map((_, gridIndex) => {
        const axis = valueAxis({ min: 0, max: highest, gridIndex });
        return { ...axis, axisLabel: { ...axis.axisLabel, showMaxLabel: false } };
      }),
      series: futures.flatMap((future, f) => [
        {
          type: 'line', xAxisIndex: f, yAxisIndex: f, data: future.signal.map((value, day) => [day, value]), color: ink, symbol: 'none',
          emphasis: { disabled: true },
          markLine: { silent: true, symbol: 'none', data: thresholds },
          markArea: {
            silent: true,
            data: stretches(future.tier).map(({ first, end, tier }) =>
              [{ xAxis: first, itemStyle: { color: shade(tier) } }, { xAxis: Math.min(end, policyDays - 1) }]),
          },
        },
        {
          type: 'line', xAxisIndex: f, yAxisIndex: f, data: fixed, color: warning, symbol: 'none', silent: true, clip: false, lineStyle: { width: 5 },
        },
      ]),
      tooltip: {
        trigger: 'axis',
        /** @param {{ axisValue: number, axisIndex: number }[]} items */
        formatter: ([{ axisValue: day, axisIndex: f }]) => tip(capital(dayName(day)), [
          { name: capital(watched(tiers[0])), value: number(futures[f].signal[day] ?? 0) },
          { name: 'Tier', value: String(futures[f].tier[day] || 'none') },
        ]),
      },
    },
    data: () => [
      ['future', 'day', 'signal', 'tier'],
      ...futures.flatMap((future, f) => future.signal.map((value, day) => [names[f], day, value, future.tier[day]])),
    ],
  };
}
