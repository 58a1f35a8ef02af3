import { choiceOf, firstPick, MOST_PINS } from './choices.js';
import { activities, dialsOf } from './phases.js';
import { days, distinct, groups, policyDays, report } from './report.js';
import { state, update, watch } from './state.js';

/** The address of the page with the reader's selection. */
export function link() {
  const parts = new URLSearchParams({ pick: state.pick });
  for (const pin of state.pins) parts.append('pin', pin);
  for (const key of /** @type {const} */ (['model', 'day', 'sets', 'log', 'early'])) {
    if (state[key] !== null && state[key] !== false) parts.set(key, String(state[key]));
  }
  if (state.own) parts.set('own', JSON.stringify(state.own));
  return `${location.href.split('#')[0]}#${parts}`;
}

/** Takes the selection from the address, and keeps the address true from then on. */
export function followLink() {
  restore();
  addEventListener('hashchange', () => location.hash.includes('=') && restore());

  // Browsers limit how often an address may change, and a slider moves more often.
  let timer = 0;
  let started = false;
  watch(['pick', 'pins', 'model', 'day', 'sets', 'log', 'early', 'own'], () => {
    clearTimeout(timer);
    if (started) timer = setTimeout(() => history.replaceState(null, '', link()), 250);
    started = true;
  });
}

// A link may be old or mistyped, so whatever does not fit this report is passed over.
function restore() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const [pick, model, day] = [parts.get('pick') ?? '', parts.get('model'), Number(parts.get('day') ?? NaN)];
  const own = report.live ? readOwn(parts.get('own')) : null;
  /** @param {string} id */
  const exists = id => (id === 'own' ? own !== null : choiceOf(id) !== undefined);
  update({
    own,
    pick: exists(pick) ? pick : firstPick,
    pins: distinct(parts.getAll('pin').filter(exists)).slice(0, MOST_PINS),
    model: model === 'agents' || model === 'compartments' ? model : null,
    day: Number.isInteger(day) && day >= 0 && day < days ? day : null,
    sets: parts.has('sets'),
    log: parts.has('log'),
    early: parts.has('early'),
  });
}

/**
 * Keeps the dials that this report knows. A link of release 0.1.0 names its two beside the other measures.
 * @param {Phase & { isolationDays?: number, testingShift?: number }} phase
 */
function withDials({ isolationDays, testingShift, ...phase }) {
  /** @type {Record<string, number | boolean | undefined>} */
  const given = { isolation_days: isolationDays, testing_shift: testingShift, ...phase.dials };
  return { ...phase, dials: dialsOf(key => given[key]) };
}

/** @param {string | null} text */
function readOwn(text) {
  try {
    /** @type {Phase[]} */
    const phases = JSON.parse(text ?? '').map(withDials);
    const fits = phases.every(({ first, last, kept, transmission }) => Number.isInteger(first) && Number.isInteger(last)
      && first >= 0 && first <= last && last < policyDays && transmission.every(([name, factor]) => typeof name === 'string' && factor >= 0)
      && kept.length === activities.length && kept.every(row => row.length === groups.length && row.every(share => share >= 0 && share <= 1)));
    const tiers = phases.flatMap(phase => phase.tier ?? []);
    const areWhole = [0, phases.length].includes(tiers.length)
      && tiers.every(({ signal, ...numbers }) => typeof signal === 'string' && Object.values(numbers).every(Number.isFinite));
    return fits && areWhole ? phases : null;
  } catch {
    return null;
  }
}
