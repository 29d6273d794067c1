import { sum } from '../../deck/values.js';
import type { TimerStatus } from '../../link/messages.js';

/** `spent` is the seconds up to `since`, a reading of the clock; more have passed only if it is running. */
export type Timer = {
  readonly status: TimerStatus;
  readonly spent: number;
  readonly since: number;
};

export function elapsedOf({ status, spent, since }: Timer, now: number): number {
  return status === 'running' ? spent + now - since : spent;
}

export function withStatus(timer: Timer, status: Timer['status'], now: number): Timer {
  return { status, spent: elapsedOf(timer, now), since: now };
}

/**
 * Seconds ahead (positive) or behind (negative). `plan` has each slide's share of the time, which is stretched to
 * `duration` if there is one.
 */
export function secondsAhead(elapsed: number, slide: number, plan: readonly number[], duration?: number): number {
  const upTo = (end: number): number => sum(plan.slice(0, end));
  const scale = duration === undefined ? 1 : duration / (upTo(plan.length) || 1);
  const [start, end] = [upTo(slide) * scale, upTo(slide + 1) * scale];
  return Math.trunc(elapsed < start ? start - elapsed : elapsed > end ? end - elapsed : 0) || 0;
}
