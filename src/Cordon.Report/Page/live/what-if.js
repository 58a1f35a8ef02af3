import { save } from '../charts/download.js';
import { figure } from '../charts/figure.js';
import { showFront } from '../choice/front.js';
import { futuresChart } from '../choice/futures.js';
import { change, outcome } from '../choice/picked.js';
import { harmFirst } from '../choice/summary.js';
import { choiceOf, fronts, mainModel, objectives, picked } from '../core/choices.js';
import { button, byId, make, refill } from '../core/dom.js';
import { least, report } from '../core/report.js';
import { addRun, pointOf, runOf, runOn } from '../core/runs.js';
import { announce, state, update, watch } from '../core/state.js';
import { doubt, list, phrase, plural } from '../core/words.js';
import { infectious, RUN_TOPICS } from '../epidemic/epidemic.js';
import { showEditor } from './editor.js';
import { ask, runOnAgents } from './server.js';

const problem = make('p', { class: 'notice', id: 'what-if-problem', role: 'alert' });

/** @param {unknown} error */
const complain = error => void (problem.textContent = error instanceof Error ? error.message : '');

/** @param {Choice} choice Whether its phases say all that there is to it. */
const isPlain = choice => !choice.phases().some(phase => phase.varies || phase.indirect);

/** The controls of `cordon serve`. */
export function showWhatIf() {
  keepComputed();
  showEditor(byId('editor'));
  const toml = button('Save as TOML', () =>
    ask('toml', picked().phases()).then(response => response.blob()).then(text => save('policy.toml', text), complain), { id: 'save-toml' });
  byId('what-if-actions').append(...report.live?.agents ? agentControls() : [], toml, problem);
  watch(['pick', 'own', 'runs'], () => {
    toml.disabled = !isPlain(picked());
    refill(byId('what-if-result'), make('h3', '', picked().name),
      make('div', 'outcomes', ...harmFirst.map(name => outcome(picked(), name))), verdict(), onAgents());
  });
  showFront(byId('what-if-figures'), 'what-if-front', false);
  figure(byId('what-if-figures'), { id: 'what-if-futures', topics: RUN_TOPICS, draw: width => futuresChart(width, picked()) });
  figure(byId('what-if-figures'), {
    id: 'what-if-curve', topics: RUN_TOPICS,
    draw(width) {
      const run = runOf(picked());
      const drawing = run && infectious(width, run);
      return drawing ? { ...drawing, height: 170, note: '' } : null;
    },
  });
}

/** Gets the compartments' run of each option in view. One question is open at a time, and the next is about the latest values. */
function keepComputed() {
  /** @type {Map<string, unknown>} */
  const asked = new Map();
  let isBusy = false;
  watch(['own'], () => (report.runs = report.runs.filter(run => run.option !== 'own' || run.model !== 'agents')));
  watch(['pick', 'pins', 'own'], async () => {
    if (isBusy) return;
    isBusy = true;
    for (let choice = next(); choice; choice = next()) {
      const { id } = choice;
      asked.set(id, state.own);
      try {
        addRun({ ...await (await ask('compartments', choice.phases())).json(), option: id });
        complain(null);
      } catch (error) {
        // Figures of an earlier policy must not pass for this one's.
        report.runs = report.runs.filter(run => run.option !== id || run.model !== 'compartments');
        announce('runs');
        complain(error);
      }
    }
    isBusy = false;
  });

  function next() {
    return [state.pick, ...state.pins].map(choiceOf).find(choice => (choice?.id === 'own' ? asked.get('own') !== state.own
      : choice?.front && mainModel === 'compartments' && !asked.has(choice.id) && !runOn(choice, 'compartments')?.figures.deaths));
  }
}

function agentControls() {
  const bar = make('progress', { id: 'agents-progress', 'aria-label': 'Runs done' });
  /** @type {AbortController | null} */
  let check = null;
  const start = button('Check person by person', async () => {
    const { id, phases } = picked();
    const { signal } = check = new AbortController();
    bar.removeAttribute('value');
    complain(null);
    refresh();
    await runOnAgents(phases(), signal, share => share > 0 && (bar.value = share))
      .then(run => addRun({ ...run, option: id }), error => signal.aborted || complain(error));
    check = null;
    refresh();
  }, { id: 'check-agents', class: 'primary' });
  const cancel = button('Cancel', () => check?.abort(), { id: 'cancel-agents' });
  watch(['pick', 'own'], () => {
    check?.abort();
    refresh();
  });
  return [start, bar, cancel];

  function refresh() {
    bar.hidden = cancel.hidden = check === null;
    start.disabled = check !== null || !isPlain(picked());
  }
}

function verdict() {
  const choice = picked();
  const [cost, harm] = pointOf(choice);
  if (choice.front || fronts.length === 0 || Number.isNaN(harm)) return null;
  if (runOf(choice)?.model !== mainModel) return make('p', 'check', 'The front comes from the other model, so the two are not alike.');
  const limits = pointOf(choice).with(1, Infinity);
  const rival = least(fronts[0].choices.filter(other => pointOf(other).every((value, k) => value <= limits[k])), other => pointOf(other)[1]);
  if (!rival || pointOf(rival)[1] >= harm * (1 - 1e-6)) return make('p', 'check', 'The search found nothing better at this cost.');
  return make('p', 'check', `Within ${phrase(objectives[0], cost)}, `, button(rival.name, () => update({ pick: rival.id }), { class: 'plain' }),
    ` has ${phrase(objectives[1], pointOf(rival)[1])}: ${change(objectives[1], pointOf(rival)[1], harm)} this.`);
}

function onAgents() {
  const run = runOn(picked(), 'agents');
  const figures = harmFirst.flatMap(name => {
    const value = run?.figures[name];
    return value ? `${phrase(name, value.mean)}${doubt(name, value) && ` (${doubt(name, value)})`}` : [];
  });
  return run && make('p', { class: 'check', id: 'agents-result' },
    make('b', '', `Person by person, ${plural(run.runs, 'run')}: `), make('span', '', `${list(figures)}.`));
}
