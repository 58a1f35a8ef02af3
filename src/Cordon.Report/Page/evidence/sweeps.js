import { barChart } from '../charts/bars.js';
import { figure } from '../charts/figure.js';
import { harmFirst } from '../choice/summary.js';
import { menu } from '../core/dom.js';
import { distinct, groupBy, report, rowsOf } from '../core/report.js';
import { palette } from '../core/theme.js';
import { amount, axisName, figureName, modelName } from '../core/words.js';

/**
 * How much each assumption that the study varies matters.
 * @param {HTMLElement} parent
 */
export function showSweeps(parent) {
  const sweeps = groupBy(rowsOf(report.evidence.sweeps), row => JSON.stringify([row.key, row.model, row.policy]));
  for (const [i, rows] of [...sweeps.values()].entries()) {
    const [{ key, model, policy }] = rows;
    const figures = distinct([...harmFirst, ...rows.map(row => row.figure)]).filter(name => rows.some(row => row.figure === name));
    const shown = menu('Show', figures.map(figureName));
    figure(parent, {
      id: `sweep-${i + 1}`,
      controls: [shown.element],
      draw(width) {
        const name = figures[shown.index()];
        const own = rows.filter(row => row.figure === name);
        const set = { name: figureName(name), colour: palette().series[0], values: /** @type {Estimate[]} */ (own) };
        return {
          title: `What if ${key} were different?`,
          subtitle: `${axisName(name)}, for each value`,
          note: `${policy === 'none' ? 'Doing nothing' : `“${policy}”`} on the ${modelName(model)}.`
            + (model === 'agents' ? ' Whiskers hold 95% of the runs.' : ''),
          ...barChart(width, own.map(row => String(row.value)), [set], value => amount(name, value)),
        };
      },
    });
  }
}
