import { figure } from '../charts/figure.js';
import { table } from '../core/dom.js';
import { cellsOf, rowsOf } from '../core/report.js';
import { number, percent, spaced } from '../core/words.js';

/**
 * How past forecasts fared.
 * @param {HTMLElement} parent
 * @param {Table} scores
 */
export function showRecord(parent, scores) {
  const rows = rowsOf(scores).filter(row => row.horizon === 'all').map(row => [
    `${spaced(row.series)}: ${row.model}`, number(row.forecasts), row.score.toFixed(3), row.cordon_ratio?.toFixed(2) ?? '–',
    percent(row.coverage_50), percent(row.coverage_95),
  ]);
  figure(parent, {
    id: 'backtest',
    draw: () => ({
      title: 'How past forecasts fared',
      subtitle: 'The weighted interval score of log(1 + count); less is better',
      body: table(['Series and model', 'Forecasts', 'Score', 'Cordon over this', 'In the 50% band', 'In the 95% band'], rows),
      note: 'Cordon saw the tables as they are now. If they were revised, that is more than a forecaster of the time saw.',
      data: () => cellsOf(scores),
    }),
  }).classList.add('wide');
}
