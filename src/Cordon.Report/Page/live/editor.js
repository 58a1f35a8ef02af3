import { perPeople, watched } from '../choice/describe.js';
import { picked } from '../core/choices.js';
import { button, make, refill, table } from '../core/dom.js';
import { activities, areTiers, unrestricted } from '../core/phases.js';
import { groups, policyDays, sum } from '../core/report.js';
import { update, watch } from '../core/state.js';
import { capital, dayName, groupName, number, percent } from '../core/words.js';
import { LEVELS, moveThreshold, stopOf, tierAbove } from './thresholds.js';

const MOST_PHASES = 6;

/** @param {number} first @returns {Phase} */
const blank = first => ({ first, last: Math.min(policyDays - 1, first + 29), kept: unrestricted(), transmission: [], dials: {} });

/**
 * Sliders that show the picked option. Moving one makes a copy of it the reader's own.
 * @param {HTMLElement} parent
 */
export function showEditor(parent) {
  /** @type {Phase[]} */
  let phases = [];
  /** @type {(() => void)[]} */
  let refreshers = [];
  let inHand = false;
  watch(['pick', 'own'], () => {
    if (inHand) return;
    const wasShaped = shape();
    phases = structuredClone(picked().phases());
    if (phases.length === 0) phases = [blank(0)];
    if (shape() === wasShaped) refreshers.forEach(refresh => refresh());
    else build();
  });

  function shape() {
    return `${phases.length} ${phases[0]?.tier?.signal}`;
  }

  function commit() {
    for (const phase of phases) phase.varies = phase.indirect = undefined;
    refreshers.forEach(refresh => refresh());
    inHand = true;
    update({ pick: 'own', own: structuredClone(phases) });
    inHand = false;
  }

  function build() {
    const caveat = make('p', 'notice', 'This policy has measures that the sliders cannot express. They show the average effect.');
    const noun = areTiers(phases) ? 'tier' : 'phase';
    const last = () => phases[phases.length - 1];
    const add = button(`Add a ${noun}`, () => reshape([...phases, last().tier ? tierAbove(last()) : blank(last().last + 1)]), { id: 'add-phase' });
    refreshers = [() => {
      caveat.hidden = !phases.some(phase => phase.varies || phase.indirect);
      add.disabled = phases.length >= MOST_PHASES || (!last().tier && last().last >= policyDays - 1);
    }];
    const remove = button(`Remove the last ${noun}`, () => reshape(phases.slice(0, -1)), { id: 'remove-phase' });
    refill(parent, caveat, areTiers(phases) && expiry(), ...phases.map((_, p) => controls(p)),
      make('p', 'actions', add, phases.length > 1 && remove));
    refreshers.forEach(refresh => refresh());
  }

  /** @param {Phase[]} changed */
  function reshape(changed) {
    phases = changed;
    build();
    commit();
  }

  /** @param {number} p */
  function controls(p) {
    /** @param {'first' | 'last'} end @param {string} name */
    const day = (end, name) => make('label', 'dates', name, slider(`${end}-${p}`, name, policyDays - 1, 1, () => phases[p][end], value => {
      const phase = phases[p];
      phase[end] = Math.min((phases[p + 1]?.first ?? policyDays) - 1, Math.max((phases[p - 1]?.last ?? -1) + 1, value));
      if (phase.first > phase.last) phase.first = phase.last = phase[end];
    }, value => capital(dayName(value, false))));
    const columns = [[...groups.keys()], ...groups.length > 1 ? groups.map((_, g) => [g]) : []];
    const names = ['Everyone', ...groups.map(groupName)].slice(0, columns.length);
    const rows = activities.map((activity, a) => [capital(activity), ...columns.map((members, column) => slider(
      `attend-${p}-${a}-${column}`, `${activity}, ${names[column]}`, 1, 0.05,
      () => sum(members.map(g => phases[p].kept[a][g])) / members.length,
      value => members.forEach(g => (phases[p].kept[a][g] = value)),
      value => (members.every(g => phases[p].kept[a][g] === phases[p].kept[a][members[0]]) ? percent(value) : 'mixed')))]);
    const { tier } = phases[p];
    if (tier) {
      return make('fieldset', '', make('legend', '', `Tier ${p + 1}, by ${watched(tier)} ${perPeople(tier)}`),
        threshold(p, 'enter', 'Enter at'), threshold(p, 'leave', 'Leave at'), table(['Activity', ...names], rows));
    }
    return make('fieldset', '', make('legend', '', phases.length > 1 ? `Phase ${p + 1}` : 'When, and how much attendance goes on'),
      day('first', 'First day'), day('last', 'Last day'), table(['Activity', ...names], rows));
  }

  /** @param {number} p @param {'enter' | 'leave'} end @param {string} name */
  function threshold(p, end, name) {
    const tiers = () => phases.flatMap(phase => phase.tier ?? []);
    return make('label', 'dates', name, slider(`${end}-${p}`, `Tier ${p + 1}: ${name}`, LEVELS.length - 1, 1,
      () => stopOf(tiers()[p][end]), stop => moveThreshold(tiers(), p, end, stop), () => number(tiers()[p][end])));
  }

  function expiry() {
    const first = () => Math.min(policyDays - 1, phases[0].first + (phases[0].tier?.review ?? 0));
    return make('label', 'dates', 'Last day', slider('last-0', 'Last day', policyDays - 1, 1, () => phases[0].last,
      value => phases.forEach(phase => (phase.last = Math.max(first(), value))), value => capital(dayName(value, false))));
  }

  /**
   * @param {string} id
   * @param {string} name
   * @param {number} max
   * @param {number} step
   * @param {() => number} get
   * @param {(value: number) => void} set
   * @param {(value: number) => string} format
   */
  function slider(id, name, max, step, get, set, format) {
    const [input, shown] = [make('input', { type: 'range', id, min: 0, max, step, 'aria-label': name }), make('span', 'reading')];
    input.addEventListener('input', () => {
      set(input.valueAsNumber);
      commit();
    });
    refreshers.push(() => {
      input.value = String(get());
      input.ariaValueText = shown.textContent = format(get());
    });
    return make('span', 'slider', input, shown);
  }
}
