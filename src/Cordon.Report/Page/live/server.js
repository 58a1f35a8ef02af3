import { activities } from '../core/phases.js';
import { groups } from '../core/report.js';

/** @param {Phase} phase */
const daysOf = phase => ({ first_day: phase.first, last_day: phase.last });

/** @param {Phase} phase */
const measuresOf = phase => ({
  attendance: Object.fromEntries(activities.map((name, a) => [name, Object.fromEntries(groups.map((group, g) => [group, phase.kept[a][g]]))])),
  transmission: phase.transmission.length > 0 ? Object.fromEntries(phase.transmission) : undefined,
  ...phase.dials,
});

/**
 * Asks the server about a policy, given as in a study. A refusal becomes an error with the server's reason.
 * @param {'compartments' | 'agents' | 'toml'} question
 * @param {Phase[]} phases
 * @param {AbortSignal} [signal]
 */
export async function ask(question, phases, signal) {
  const trigger = phases[0]?.tier;
  const policy = !trigger ? { phases: phases.map(phase => ({ ...daysOf(phase), ...measuresOf(phase) })) } : {
    signal: trigger.signal, signal_delay_days: trigger.delay, review_days: trigger.review, ...daysOf(phases[0]),
    tiers: phases.map(phase => ({ enter: phase.tier?.enter, leave: phase.tier?.leave, shortest_days: phase.tier?.shortest, ...measuresOf(phase) })),
  };
  const response = await fetch(question, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(policy), signal })
    .catch(error => Promise.reject(signal?.aborted ? error : new Error('The server does not answer. Is “cordon serve” still running?')));
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/**
 * Runs a policy on agents. Aborting stops the server's work too.
 * @param {Phase[]} phases
 * @param {AbortSignal} signal
 * @param {(share: number) => void} progress
 * @returns {Promise<Run>}
 */
export async function runOnAgents(phases, signal, progress) {
  const reader = (await ask('agents', phases, signal)).body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    for (const message of lines.map(line => JSON.parse(line))) {
      if (message.error) throw new Error(message.error);
      if (message.run) return message.run;
      progress(message.progress);
    }
  }
  throw new Error('The server stopped before the runs were done.');
}
