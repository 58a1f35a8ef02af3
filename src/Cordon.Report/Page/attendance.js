import { make, table } from './dom.js';
import { dayLabel } from './words.js';

/**
 * One phase: its days in words, and who may still do what.
 * @param {CordonReport} report
 * @param {number} firstDay
 * @param {number} lastDay
 * @param {AttendanceCell[]} cells
 */
export function describePhase(report, firstDay, lastDay, cells) {
  if (cells.every(cell => cell.attendance === 1)) return [make('p', '', 'Nothing is restricted.')];
  const groups = [...new Set(cells.map(cell => cell.group))];
  const rows = [...new Set(cells.map(cell => cell.activity))].map(activity => ({
    name: activity,
    cells: cells.filter(cell => cell.activity === activity).map(({ attendance }) => {
      const cell = make('td', '', attendance === 0 ? 'closed' : attendance === 1 ? 'open' : `${+(100 * attendance).toFixed(1)} %`);
      cell.style.background = `rgba(230, 159, 0, ${0.6 * (1 - attendance)})`;
      return cell;
    }),
  }));
  return [
    make('p', '', `From ${dayLabel(report, firstDay)} to ${dayLabel(report, lastDay)}, this share of each group still attends:`),
    make('div', 'scroll', table(['Activity', ...groups], rows)),
  ];
}
