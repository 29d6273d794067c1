import { parseDuration } from '../../deck/values.js';
import { type Row, span } from '../../terminal/rows.js';
import { elapsedOf, secondsAhead } from '../state/timer.js';
import type { Model } from './view.js';

export function formatTime(totalSeconds: number): string {
  const seconds = Math.floor(totalSeconds);
  const pad = (value: number): string => String(value).padStart(2, '0');
  const clock = `${pad(Math.floor(seconds / 60) % 60)}:${pad(seconds % 60)}`;
  return seconds >= 3600 ? `${Math.floor(seconds / 3600)}:${clock}` : clock;
}

/** The time so far, and the pace: against the plan, or else against an equal share of the duration for each slide. */
export function timerRow({ show, state: { timer, slide }, now, plan }: Model): Row {
  const { theme, meta } = show.look;
  const elapsed = elapsedOf(timer, now);
  const time = span(formatTime(elapsed), theme.dim);
  if (timer.status === 'paused') return [span('paused', { color: theme.hues.yellow }), span('  '), time];
  const duration = parseDuration(meta.duration ?? '');
  if (!duration && !plan) return [time];
  const ahead = secondsAhead(Math.floor(elapsed), slide, plan ?? show.slides.map(() => 1), duration);
  const pace =
    ahead === 0
      ? span('on time', theme.dim)
      : span(`${formatTime(Math.abs(ahead))} ${ahead > 0 ? 'ahead' : 'behind'}`, {
          color: ahead > 0 ? theme.hues.green : theme.hues.red,
        });
  return [pace, span('  '), time];
}
