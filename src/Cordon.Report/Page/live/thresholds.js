// The stops of a threshold's slider.
const ROUND = [0.1, 1, 10, 100, 1000].flatMap(power => [1, 1.5, 2, 3, 4, 5, 7].map(digits => Number((digits * power).toPrecision(2))));
export const LEVELS = [0, ...ROUND];

/** @param {number} threshold The nearest stop at or below it. */
export const stopOf = threshold => LEVELS.findLastIndex(level => level <= threshold);

/**
 * Moves a threshold as far towards a stop as keeps the tiers in order, and each tier's `leave` at or below its `enter`.
 * @param {Tier[]} tiers
 * @param {number} t
 * @param {'enter' | 'leave'} end
 * @param {number} stop
 */
export function moveThreshold(tiers, t, end, stop) {
  const tier = tiers[t];
  if (end === 'enter') {
    const free = LEVELS.filter(level => level > (tiers[t - 1]?.enter ?? -1) && level < (tiers[t + 1]?.enter ?? Infinity));
    tier.enter = free.findLast(level => level <= LEVELS[stop]) ?? free[0] ?? tier.enter;
  }
  tier.leave = Math.min(tier.enter, end === 'leave' ? LEVELS[stop] : tier.leave);
}

/** @param {Phase} top @returns {Phase} A further tier above it, with the same rules. */
export function tierAbove(top) {
  const above = structuredClone(top);
  if (above.tier) above.tier.enter = above.tier.leave = Math.max(1, 3 * above.tier.enter);
  return above;
}
