import { isPosition, TIMER_STATUSES } from '../../link/messages.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { digestOf } from '../../runtime/digest.js';
import type { Position, State } from '../state/state.js';
import { elapsedOf, type Timer } from '../state/timer.js';
import { readRecord, writeRecord } from './store.js';

export type KeptPlace = Position & { readonly elapsed: number; readonly timer: Timer['status'] };

export function keepPlace(
  { input, deck, fingerprints }: LoadedDeck,
  { slide, step, page, timer }: State,
  now: number,
): void {
  const known = { print: digestOf(fingerprints[slide] ?? ''), title: deck.slides[slide]?.title };
  try {
    if (input.path)
      writeRecord(input.path, 'place', {
        slide,
        step,
        page,
        ...known,
        elapsed: elapsedOf(timer, now),
        timer: timer.status,
      });
  } catch {
    // A disk that is full or read-only must not disturb the talk.
  }
}

/** Where a deck was left. If it has been edited since, that is the nearest slide with the same text, or else title. */
export function keptPlace({ input, deck, fingerprints }: LoadedDeck): KeptPlace | undefined {
  const record = input.path ? readRecord(input.path, 'place') : undefined;
  if (
    !record ||
    !isPosition(record) ||
    !Number.isFinite(record.elapsed) ||
    !TIMER_STATUSES.some((status) => status === record.timer)
  )
    return undefined;
  const kept = record as KeptPlace;
  const nearestFirst = [...fingerprints.keys()].sort(
    (first, second) => Math.abs(first - kept.slide) - Math.abs(second - kept.slide),
  );
  const slide =
    nearestFirst.find((index) => digestOf(fingerprints[index] ?? '') === record.print) ??
    nearestFirst.find((index) => deck.slides[index]?.title === record.title);
  return { ...kept, slide: slide ?? kept.slide };
}
