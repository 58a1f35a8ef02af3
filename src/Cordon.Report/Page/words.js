/** @type {Record<string, string>} */
const FIGURES = {
  gdp_loss_percent: 'GDP lost (%)',
  deaths: 'Deaths',
  infections: 'Infections',
  peak_infectious: 'Most infectious at once',
  infections_at_home: 'Infections at home',
  tests: 'Tests',
  positives: 'Positive tests',
};

/** @param {string} figure */
export const figureLabel = figure => FIGURES[figure] ?? figure;

/** @param {string} policy */
export const policyLabel = policy => (policy === 'none' ? 'Doing nothing' : policy);

/**
 * Three significant digits, and every digit of a whole part.
 * @param {number} value
 */
export const number = value =>
  value.toLocaleString('en', Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

/**
 * A day as its date if the study has one.
 * @param {CordonReport} report
 * @param {number} day
 */
export function dayLabel(report, day) {
  if (!report.study.start_date) return `day ${day}`;
  const date = new Date(Date.parse(report.study.start_date) + day * 86_400_000);
  return date.toLocaleDateString('en-GB', { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });
}
