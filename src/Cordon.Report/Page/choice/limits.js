import { fronts, objectives, picked } from '../core/choices.js';
import { make, menu } from '../core/dom.js';
import { least, spanOf } from '../core/report.js';
import { pointOf } from '../core/runs.js';
import { update, watch } from '../core/state.js';
import { amount, figureName, phrase, rounded, unitOf } from '../core/words.js';

const STEPS = 1000;

/**
 * For each objective, a slider and a box that pick the best option within a limit on it.
 * @param {HTMLElement} parent
 */
export function showLimits(parent) {
  if (fronts.every(front => front.choices.length < 2)) return;
  const among = menu('Choose among', fronts.map(front => front.name));
  const problem = make('p', { class: 'note', id: 'limit-note', role: 'status' });
  const spans = fronts.map(front => objectives.map((_, k) => spanOf(front.choices.map(pointOf), k)));
  /** @param {number} k */
  const span = k => spans[among.index()][k];
  const choices = () => fronts[among.index()].choices;
  watch(['pick'], () => (among.select.selectedIndex = fronts.indexOf(picked().front ?? fronts[among.index()])));
  among.select.addEventListener('change', () => pickWithin(0, pointOf(picked())[0]));
  parent.querySelector('.controls')?.prepend(among.element);
  parent.append(make('div', 'limits', ...objectives.map(limit), problem));

  /**
   * A limit on the harm is met at the least cost, and any other limit with the least harm.
   * @param {number} k
   * @param {number} most
   */
  function pickWithin(k, most) {
    const best = least(choices().filter(choice => pointOf(choice)[k] <= most), choice => pointOf(choice)[k === 1 ? 0 : 1]);
    update({ pick: (best ?? least(choices(), choice => pointOf(choice)[k]) ?? picked()).id });
    problem.textContent = best ? '' : `No option that was found stays within that. The least is ${phrase(objectives[k], span(k)[0])}.`;
  }

  /** @param {string} figure @param {number} k */
  function limit(figure, k) {
    const name = `${figureName(figure)}: at most`;
    const slider = make('input', { type: 'range', id: `limit-${k}`, min: 0, max: STEPS, 'aria-label': name });
    const box = make('input', { type: 'number', id: `limit-${k}-value`, min: 0, step: 'any' });
    box.style.width = `${Math.max(4, String(Math.round(spans[0][k][1])).length) + 5}ch`;

    // The option that a limit picks lies below it, and must not pull back the control in the reader's hand.
    let inHand = false;
    /** @param {number} most */
    const show = most => {
      box.value = Number.isFinite(most) ? String(rounded(figure, most)) : '';
      slider.ariaValueText = amount(figure, most);
    };
    /** @param {number} most */
    const place = most => {
      const [low, high] = span(k);
      slider.value = String(Math.ceil(STEPS * (most - low) / (high - low || 1)));
    };
    /** @param {number} most */
    const apply = most => {
      inHand = true;
      pickWithin(k, most);
      inHand = false;
    };
    slider.addEventListener('input', () => {
      const [low, high] = span(k);
      const most = Math.max(low, rounded(figure, low + (high - low) * slider.valueAsNumber / STEPS));
      show(most);
      apply(slider.valueAsNumber === STEPS ? Infinity : most);
    });
    box.addEventListener('change', () => {
      if (Number.isNaN(box.valueAsNumber)) return;
      place(box.valueAsNumber);
      apply(box.valueAsNumber);
    });
    watch(['pick'], () => {
      problem.textContent = '';
      if (!inHand) for (const set of [show, place]) set(pointOf(picked())[k]);
    });
    return make('div', 'limit', make('label', { for: box.id }, name), box, unitOf(figure), slider);
  }
}
