import { clamp } from '../../deck/values.js';
import type { LinkStatus, Position } from '../../link/messages.js';
import type { Stop } from '../../render/layout/pages.js';
import type { Run } from '../../render/media-types.js';
import type { Timer } from './timer.js';

export type { Position };

export type Overlay =
  | { readonly kind: 'help'; readonly scroll: number }
  | { readonly kind: 'overview'; readonly selected: number }
  /** The prompt is open. Escape goes back to `origin`. */
  | { readonly kind: 'search'; readonly origin: Position };

export type State = Position & {
  readonly overlay?: Overlay;
  readonly query: string;
  /** Whether the search shows. Moving on hides it, but keeps the query for the next match. */
  readonly marking: boolean;
  /** Digits of a slide number, or the first key of a pair such as `gg`. */
  readonly typed: string;
  readonly notesOpen: boolean;
  readonly notesScroll: number;
  readonly blank: boolean;
  readonly message?: string;
  /** Why the room does not have the last save. A view has it from its presenter. */
  readonly held?: string;
  /** A demo's terminal has the keys. */
  readonly isTyping?: boolean;
  /** A server follows this presenter, and must be told where the talk is. */
  readonly isServed?: boolean;
  /** The last move came from a phone, over the network, so no demo starts by itself. */
  readonly isRemote?: boolean;
  /** Nobody has chosen a slide yet. */
  readonly isFresh: boolean;
  /** Where the talk was before a file that may be half written moved it. */
  readonly displaced?: Position;
  readonly timer: Timer;
  /** The seconds spent on each slide, up to `timedTo` on the timer. */
  readonly times: readonly (number | undefined)[];
  readonly timedTo: number;
  readonly link: {
    /** A `silent` presenter is connected, but does not answer. */
    readonly status: LinkStatus;
    /** How many presenters a view could follow, and which one it does, from the newest. */
    readonly presenters: number;
    readonly place: number;
    /** Where a view knows the presenter to be, and what the next press brings there. */
    readonly told?: Position;
    readonly next?: Position;
    /** The newest demo on the presenter's slide. */
    readonly demo?: Run;
  };
};

/** What navigation needs to know about the deck, as it is drawn now. */
export type World = {
  readonly count: number;
  readonly loops: boolean;
  readonly stops: (slide: number) => readonly Stop[];
  readonly matches: (query: string) => readonly number[];
  readonly stopShowing: (slide: number, query: string) => Stop;
  /** How many rows of the help or of a slide's notes do not fit. */
  readonly hiddenRows: (panel: 'help' | 'notes', slide: number) => number;
};

export const INITIAL_STATE: State = {
  slide: 0,
  step: 0,
  page: 0,
  query: '',
  marking: false,
  typed: '',
  notesOpen: false,
  notesScroll: 0,
  blank: false,
  isFresh: true,
  timer: { status: 'waiting', spent: 0, since: 0 },
  times: [],
  timedTo: 0,
  link: { status: 'alone', presenters: 0, place: 0 },
};

export const placeOf = ({ slide, step, page }: Position): Position => ({ slide, step, page });

export function isSamePlace(first: Position, second: Position): boolean {
  return first.slide === second.slide && first.step === second.step && first.page === second.page;
}

/** The index of the stop that is nearest to a step and a page. */
export function stopIndex(stops: readonly Stop[], { step, page }: Stop): number {
  const atStep = Math.min(step, stops.at(-1)?.step ?? 0);
  const exact = stops.findLastIndex((stop) => stop.step === atStep && stop.page <= page);
  return Math.max(0, exact >= 0 ? exact : stops.findIndex((stop) => stop.step === atStep));
}

export function moveTo(state: State, { slide, step, page }: Position): State {
  return { ...state, slide, step, page, notesScroll: slide === state.slide ? state.notesScroll : 0 };
}

function nearest(position: Position, world: World): Position {
  const slide = clamp(position.slide, 0, world.count - 1);
  const stops = world.stops(slide);
  return { slide, ...(stops[stopIndex(stops, position)] as Stop) };
}

/** Brings a state back to places that exist, after a resize, a reload or a jump. */
export function settle(state: State, world: World): State {
  const settled = moveTo(state, nearest(state, world));
  const { overlay } = state;
  if (overlay?.kind === 'search')
    return { ...settled, overlay: { ...overlay, origin: nearest(overlay.origin, world) } };
  return overlay?.kind === 'overview'
    ? { ...settled, overlay: { ...overlay, selected: clamp(overlay.selected, 0, world.count - 1) } }
    : settled;
}
