import { figure } from '../charts/figure.js';
import { baseAxis, label, nameAxis, strokeSeries, tip } from '../charts/style.js';
import { choiceOf } from '../core/choices.js';
import { byId, make, table } from '../core/dom.js';
import { cellsOf, report, rowsOf } from '../core/report.js';
import { palette } from '../core/theme.js';
import { amount, axisName, figureNoun, list, modelName, number, tick } from '../core/words.js';

/** @type {Partial<Record<string, string>>} */
const INPUTS = {
  'ensemble': 'Today’s epidemic', 'disease.r0': 'R0', 'disease.fatality': 'Fatality', 'hospital.admission': 'Chance of admission',
  'disease.infectious_days.mean': 'Days infectious', 'disease.latent_days.mean': 'Days latent', 'adherence': 'Adherence',
};

/** @param {Row} row */
const inputName = row => INPUTS[row.input] ?? row.input;

/** @param {string} policy */
const policyName = policy => (choiceOf(`named:${policy}`) ?? choiceOf(policy))?.name ?? policy;

/** @param {Row} row */
const changesChoice = row => row.best_at_low !== row.best || row.best_at_high !== row.best;

/** @param {Row} row @param {'low' | 'high'} end */
function endName(row, end) {
  if (row.input === 'ensemble') return end === 'low' ? 'mild' : 'bad';
  return `${report.uncertainty?.factors.includes(row.input) ? '×' : ''}${number(row[end])}`;
}

/**
 * Which input moves the answer most, and whether it changes the choice.
 * @param {Uncertainty} facts
 * @param {Table} stored
 */
export function showSensitivity(facts, stored) {
  const all = rowsOf(stored);
  const rows = all.filter(row => row.policy === facts.best && row.figure === facts.figure);
  const chooses = all.some(row => row.policy !== facts.best);
  const [most] = rows;
  const [low, high] = [most.at_low, most.at_high].map(value => amount(facts.figure, value));
  const others = rows.slice(1).filter(changesChoice).map(inputName);
  const choice = changesChoice(most)
    ? `It changes the choice, from “${policyName(most.best_at_low)}” to “${policyName(most.best_at_high)}”.` : 'It does not change the choice.';
  byId('uncertainty-answer').append(
    make('b', '', `${inputName(most)} moves the answer most: `),
    `from ${low} to ${high} ${figureNoun(facts.figure)} under “${policyName(facts.best)}”. `,
    !chooses ? '' : `${choice} ${others.length > 0 ? `The choice turns on: ${list(others)}.` : 'No other input does.'}`);
  figure(byId('uncertainty-figures'), { id: 'swings', draw: width => swings(width, facts, rows, stored) });
  if (chooses) figure(byId('uncertainty-figures'), { id: 'choice-by-input', draw: () => choices(facts, rows, stored) });
}

/** @param {number} width @param {Uncertainty} facts @param {Row[]} rows @param {Table} stored @returns {Drawing} */
function swings(width, facts, rows, stored) {
  const { picked, ink, quiet } = palette();
  const axis = baseAxis({ name: axisName(facts.figure), scale: true, boundaryGap: ['18%', '18%'] });
  const ends = rows.flatMap((row, r) => /** @type {const} */ (['low', 'high']).map(end => {
    const isLeft = (end === 'low') === (row.at_low <= row.at_high);
    return { value: [row[`at_${end}`], r], label: label(endName(row, end), { position: isLeft ? 'left' : 'right', color: ink }) };
  }));
  return {
    title: `How far each input moves the ${figureNoun(facts.figure)}`,
    subtitle: `Under “${policyName(facts.best)}”, with one input at either end of its 95% range`,
    note: `On the ${modelName(facts.model)}. The line is where all inputs are in the middle. Every other figure is over ${facts.draws} draws of all.`,
    height: 70 + 38 * rows.length,
    option: {
      grid: { bottom: 30 },
      xAxis: { ...axis, axisLabel: { ...axis.axisLabel, formatter: (/** @type {number} */ value) => (value < 0 ? '' : tick(value)) } },
      yAxis: nameAxis(rows.map(inputName), 0.35 * width, { inverse: true, axisLine: { show: false } }),
      series: [
        strokeSeries(rows.map((row, r) => [[row.at_low, r], [row.at_high, r]]), picked, 16),
        {
          type: 'scatter', data: ends, symbolSize: 1, color: picked, z: 5,
          markLine: { silent: true, symbol: 'none', z: 6, label: { show: false }, lineStyle: { color: quiet }, data: [{ xAxis: rows[0].at_middle }] },
        },
      ],
      tooltip: {
        trigger: 'axis', axisPointer: { type: 'none', axis: 'y' },
        /** @param {{ value: number[] }[]} items */
        formatter: items => {
          const row = rows[items[0].value[1]];
          return tip(inputName(row), /** @type {const} */ (['low', 'high']).map(end =>
            ({ name: endName(row, end), value: amount(facts.figure, row[`at_${end}`]) })));
        },
      },
    },
    data: () => cellsOf(stored),
  };
}

/** @param {Uncertainty} facts @param {Row[]} rows @param {Table} stored @returns {Drawing} */
function choices(facts, rows, stored) {
  /** @param {Row} row @param {'low' | 'high'} end */
  const cell = (row, end) => make('span', '',
    make(row[`best_at_${end}`] === row.best ? 'span' : 'b', '', policyName(row[`best_at_${end}`])), make('small', '', endName(row, end)));
  return {
    title: rows.some(changesChoice) ? 'The choice depends on what is true' : 'The choice holds at both ends of every range',
    subtitle: `The best option at each end. In the middle it is “${policyName(facts.best)}”.`,
    body: table(['Input', 'If it is low', 'If it is high'], rows.map(row => [inputName(row), cell(row, 'low'), cell(row, 'high')])),
    note: facts.weighs_costs
      ? 'Best is the turning point among the plans, with the cost of a life held as it is in the middle. Another price would pick another plan.'
      : `Best is the option with the fewest ${figureNoun(facts.figure)}, whatever it costs.`,
    data: () => cellsOf(stored),
  };
}
