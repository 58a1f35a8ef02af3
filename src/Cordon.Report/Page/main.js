import { redrawAll } from './charts/figure.js';
import { showComparison } from './choice/compare.js';
import { showFront } from './choice/front.js';
import { showLimits } from './choice/limits.js';
import { showPicked } from './choice/picked.js';
import { showSensitivity } from './choice/sensitivity.js';
import { showShortlist } from './choice/shortlist.js';
import { showSummary } from './choice/summary.js';
import { showTiers } from './choice/tiers.js';
import { firstPick, plans } from './core/choices.js';
import { byId, make } from './core/dom.js';
import { followLink } from './core/link.js';
import { aftermathDays, people, policyDays, report } from './core/report.js';
import { setTheme } from './core/theme.js';
import { showToolbar } from './core/toolbar.js';
import { dayName, dayOf, number, plural } from './core/words.js';
import { showEpidemic } from './epidemic/epidemic.js';
import { showMap } from './epidemic/map.js';
import { showTimelines } from './epidemic/timelines.js';
import { showFit } from './evidence/fit.js';
import { showPopulation } from './evidence/population.js';
import { showProvenance } from './evidence/provenance.js';
import { showSearch } from './evidence/search.js';
import { hasSpread, showSpread } from './evidence/spread.js';
import { showSweeps } from './evidence/sweeps.js';
import { showForecast } from './forecast/forecast.js';
import { showRecord } from './forecast/record.js';
import { showWhatIf } from './live/what-if.js';

/**
 * Fills a section and lists it at the top, or removes it if it has no data.
 * @param {string} id
 * @param {unknown} hasData
 * @param {() => void} show
 */
function section(id, hasData, show) {
  const element = byId(id);
  if (!hasData) return element.remove();
  show();
  byId('contents').append(make('a', { href: `#${id}` }, element.dataset.name));
}

setTheme(matchMedia('(prefers-color-scheme: dark)').matches);
followLink();
showToolbar();

const period = report.study.start_date ? `${dayName(0)} to ${dayName(policyDays - 1)}` : `${policyDays} days`;
const aftermath = aftermathDays > 0 ? `, then ${plural(aftermathDays, 'day')} without measures, which every figure counts` : '';
const footing = report.study.start ? 'starting from a fit to observed data'
  : !report.calibration ? 'not fitted to observed data in this run'
  : report.calibration.converged ? 'fitted to observed data' : 'from a fit that did not converge';
const lastSeen = report.calibration?.last_date;
const scope = [lastSeen && `Data up to ${dayName(dayOf(lastSeen))}`, (!lastSeen || report.study.start) && `${period}${aftermath}`]
  .filter(Boolean).join(' · ');
byId('scope').textContent = `${number(people)} people · ${scope} · Model results, ${footing}`;
if (report.changed.length > 0) {
  byId('scope').after(make('p', 'notice',
    `Changed since the study ran, so what this page shows of them may belong to another: ${report.changed.join(', ')}.`));
}
if (report.forecast && report.runs.length === 0) document.querySelector('.of-simulations')?.remove();
if (!report.forecast) document.querySelector('.of-forecasts')?.remove();
for (const text of document.querySelectorAll(report.uncertainty ? '.without-draws' : '.with-draws')) text.remove();
for (const text of document.querySelectorAll(aftermathDays > 0 ? '.without-aftermath' : '.with-aftermath')) text.remove();

section('forecast', report.forecast, () => report.forecast && showForecast(report.forecast));
section('shortlist', plans.length > 0, showShortlist);
section('tiers', firstPick && report.runs.some(run => run.futures), showTiers);
const { uncertainty, sensitivity } = report;
section('uncertainty', uncertainty && sensitivity, () => uncertainty && sensitivity && showSensitivity(uncertainty, sensitivity));
section('choice', firstPick, () => {
  showSummary();
  showFront(byId('front-holder'), 'front', true);
  showLimits(byId('front-holder'));
  showPicked();
});
section('what-if', firstPick && report.live, showWhatIf);
section('compare', firstPick && (report.front || report.phases), showComparison);
section('epidemic', report.runs.some(run => run.curves.infectious), showEpidemic);
section('map', report.map && report.runs.some(run => run.map), showMap);
section('people', report.runs.some(run => run.timelines.length > 0), showTimelines);
section('evidence', hasSpread || Object.values(report.evidence).some(Boolean), () => {
  if (report.evidence.backtest) showRecord(byId('evidence-figures'), report.evidence.backtest);
  for (const show of [showFit, showSweeps, showSearch, showPopulation, showSpread]) show(byId('evidence-figures'));
});
section('sources', true, () => showProvenance(byId('provenance')));
redrawAll();
