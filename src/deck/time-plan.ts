import { sum } from './values.js';

/**
 * The seconds for each slide. One with a time of its own keeps it, and the others share the rest of `duration`, equally
 * or as they were rehearsed. With no duration they take their rehearsed time, or else the average.
 */
export function planTime(
  given: readonly (number | undefined)[],
  rehearsed: readonly number[] | undefined,
  duration: number | undefined,
): readonly number[] | undefined {
  const own = given.filter((seconds) => seconds !== undefined);
  if (own.length === 0) return rehearsed;
  const weights = given.map((seconds, index) =>
    seconds === undefined ? (rehearsed?.[index] ?? sum(own) / own.length) : 0,
  );
  const scale = duration === undefined ? 1 : Math.max(0, duration - sum(own)) / (sum(weights) || 1);
  return given.map((seconds, index) => seconds ?? (weights[index] ?? 0) * scale);
}
