import { isRecord } from '../deck/values.js';
import type { Stop } from '../render/layout/pages.js';
import type { Run } from '../render/media-types.js';

export type Position = Stop & { readonly slide: number };

export const TIMER_STATUSES = ['waiting', 'running', 'paused'] as const;
export type TimerStatus = (typeof TIMER_STATUSES)[number];

/** Where the talk is. */
export type Report = Position & { readonly blank: boolean; readonly elapsed: number; readonly timer: TimerStatus };

export const RELAYED = [
  'next',
  'back',
  'next-slide',
  'previous-slide',
  'blank',
  'reset-timer',
  'pause-timer',
  'run',
  'replay',
  'restart',
  'escape',
  'interrupt',
  'release',
  'output-up',
  'output-down',
] as const;

export type Message =
  /** From the presenter, with what the next press will bring, and why the last save is not shown. */
  | ({ readonly type: 'at'; readonly next: Position; readonly held?: string } & Report)
  /** From a view: to go somewhere, or to offer its place to a presenter that has just started. */
  | ({ readonly type: 'jump' | 'resume' } & Report)
  | { readonly type: 'command'; readonly name: (typeof RELAYED)[number] }
  /** From the presenter, the newest demo on its slide; and from a view, keys for it. */
  | { readonly type: 'demo'; readonly run?: Run }
  | { readonly type: 'typed'; readonly text: string }
  /** A view starts or stops following this presenter. */
  | { readonly type: 'join' | 'leave' }
  /** A server starts to follow it. That changes nothing on the presenter's screen. */
  | { readonly type: 'watch' }
  /** From a server, a press on the speaker's phone. */
  | { readonly type: 'remote'; readonly name: RemoteMove }
  /** From an editor, a line of the file at a real path; and what became of that. */
  | { readonly type: 'goto'; readonly path: string; readonly line: number }
  | { readonly type: 'went'; readonly outcome: Outcome };

export const REMOTE_MOVES = ['next', 'back', 'blank'] as const;
export type RemoteMove = (typeof REMOTE_MOVES)[number];

export const OUTCOMES = ['moved', 'in-a-talk', 'other-deck'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** `sentAt` is the wall clock, which both ends share. */
export type Letter = { readonly message: Message; readonly sentAt: number };

export type LinkStatus = 'alone' | 'linked' | 'silent';

/** What an end of the link tells its program. */
export type LinkEvent =
  | { readonly type: 'heard'; readonly message: Message }
  /** It is time to tell the other end where the talk is. */
  | { readonly type: 'tick' }
  /** Who is at the other end has changed. `presenters` counts those that a view could follow, and `place` is this one's. */
  | { readonly type: 'link'; readonly status: LinkStatus; readonly presenters?: number; readonly place?: number }
  /** Whether a server follows this presenter. */
  | { readonly type: 'served'; readonly isServed: boolean }
  /** A `reason` may quote any line of the deck, notes included, and so is not for the audience. */
  | { readonly type: 'say'; readonly text?: string; readonly reason?: string };

export function isPosition(value: unknown): boolean {
  return (
    isRecord(value) &&
    [value.slide, value.step, value.page].every((field) => Number.isSafeInteger(field) && (field as number) >= 0)
  );
}

function isMessage(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const isReport =
    isPosition(value) &&
    Number.isFinite(value.elapsed) &&
    typeof value.blank === 'boolean' &&
    TIMER_STATUSES.some((status) => status === value.timer);
  switch (value.type) {
    case 'at':
      return isReport && isPosition(value.next) && (value.held === undefined || typeof value.held === 'string');
    case 'jump':
    case 'resume':
      return isReport;
    case 'command':
      return RELAYED.some((name) => name === value.name);
    case 'demo':
      return value.run === undefined || (isRecord(value.run) && Array.isArray(value.run.lines));
    case 'typed':
      return typeof value.text === 'string';
    case 'remote':
      return REMOTE_MOVES.some((name) => name === value.name);
    case 'goto':
      return typeof value.path === 'string' && Number.isSafeInteger(value.line);
    case 'went':
      return OUTCOMES.some((outcome) => outcome === value.outcome);
    default:
      return value.type === 'join' || value.type === 'leave' || value.type === 'watch';
  }
}

export function readLetter(line: string): Letter | undefined {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) && Number.isFinite(value.sentAt) && isMessage(value.message) ? (value as Letter) : undefined;
  } catch {
    return undefined;
  }
}
