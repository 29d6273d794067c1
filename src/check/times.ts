import type { Finding } from '../deck/diagnostics.js';
import { parseDuration, sum } from '../deck/values.js';
import type { LoadedDeck } from '../load/load-deck.js';

const minutes = (seconds: number): string => `${Number((seconds / 60).toFixed(1))} min`;

/** Slides whose own times do not fit in the talk. */
export function timeFindings({ deck: { meta, slides }, lineOf }: LoadedDeck): Finding[] {
  const duration = parseDuration(meta.duration ?? '');
  const given = sum(slides.map(({ time }) => time ?? 0));
  if (!duration || given <= duration) return [];
  const message = `the slides' own times add up to ${minutes(given)}, and the duration is ${minutes(duration)}; the pace shortens each to fit`;
  return [{ code: 'time', message, line: lineOf(['duration']) }];
}
