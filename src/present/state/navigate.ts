import { clamp } from '../../deck/values.js';
import type { Stop } from '../../render/layout/pages.js';
import type { Command } from './keymap.js';
import { moveTo, type Overlay, type State, stopIndex, type World } from './state.js';

const NOTES_SCROLL_ROWS = 3;
const HELP_SCROLL_ROWS = 5;
const OVERVIEW_LEAP = 10;

function toSlide(state: State, slide: number, world: World): State {
  return moveTo(state, { slide: clamp(slide, 0, world.count - 1), step: 0, page: 0 });
}

function next(state: State, world: World): State {
  const stops = world.stops(state.slide);
  const stop = stops[stopIndex(stops, state) + 1];
  if (stop) return moveTo(state, { slide: state.slide, ...stop });
  if (state.slide + 1 < world.count) return toSlide(state, state.slide + 1, world);
  return world.loops ? toSlide(state, 0, world) : state;
}

function back(state: State, world: World): State {
  const stops = world.stops(state.slide);
  const stop = stops[stopIndex(stops, state) - 1];
  if (stop) return moveTo(state, { slide: state.slide, ...stop });
  const slide = state.slide > 0 ? state.slide - 1 : world.loops ? world.count - 1 : undefined;
  return slide === undefined ? state : moveTo(state, { slide, ...(world.stops(slide).at(-1) as Stop) });
}

/** Goes to the first match at or beyond a slide in one direction, wrapping round. */
function toMatch(state: State, from: number, direction: 1 | -1, world: World): State | undefined {
  const matches = state.query ? world.matches(state.query) : [];
  const slide =
    direction > 0
      ? (matches.find((index) => index >= from) ?? matches[0])
      : (matches.findLast((index) => index <= from) ?? matches.at(-1));
  return slide === undefined
    ? undefined
    : moveTo({ ...state, marking: true }, { slide, ...world.stopShowing(slide, state.query) });
}

/** Undefined when the overlay has no use for the command. */
function inOverlay(state: State, overlay: Overlay, command: Command, world: World): State | undefined {
  const closed = { ...state, overlay: undefined };
  const { name } = command;
  if (overlay.kind === 'search') {
    if (name === 'escape') return moveTo({ ...closed, query: '', marking: false }, overlay.origin);
    if (name === 'confirm') return { ...closed, marking: state.query !== '' };
    if (name !== 'query') return undefined;
    const typing = { ...state, query: command.text };
    return toMatch(typing, overlay.origin.slide, 1, world) ?? moveTo(typing, overlay.origin);
  }
  if (name === 'escape' || name === overlay.kind) return closed;
  if (overlay.kind === 'help') {
    const hidden = world.hiddenRows('help', state.slide);
    // Past the end it closes, so that a clicker is never stuck in it.
    if (
      name === 'confirm' ||
      (name === 'next' && overlay.scroll >= hidden) ||
      (name === 'back' && overlay.scroll === 0)
    )
      return closed;
    return name === 'next' || name === 'back'
      ? {
          ...state,
          overlay: {
            kind: 'help',
            scroll: clamp(overlay.scroll + (name === 'next' ? 1 : -1) * HELP_SCROLL_ROWS, 0, hidden),
          },
        }
      : undefined;
  }
  if (name === 'confirm') return overlay.selected === state.slide ? closed : toSlide(closed, overlay.selected, world);
  const moves: Partial<Record<Command['name'], number>> = {
    next: 1,
    back: -1,
    'next-slide': OVERVIEW_LEAP,
    'previous-slide': -OVERVIEW_LEAP,
    first: -Infinity,
    last: Infinity,
  };
  const move = moves[name];
  return move === undefined
    ? undefined
    : { ...state, overlay: { kind: 'overview', selected: clamp(overlay.selected + move, 0, world.count - 1) } };
}

/** The state after a command. Commands that act on the world outside, such as `quit`, leave it as it is. */
export function navigate(before: State, command: Command, world: World): State {
  const { name } = command;
  if (name === 'blank') return { ...before, overlay: undefined, blank: !before.blank };
  // The first press only brings the slide back, so the audience misses nothing.
  if (before.blank && (name === 'next' || name === 'back' || name === 'escape')) return { ...before, blank: false };
  const handled = before.overlay && inOverlay(before, before.overlay, command, world);
  if (handled) return handled;

  const state = { ...before, blank: false, overlay: undefined, marking: false };
  switch (name) {
    case 'next':
      return next(state, world);
    case 'back':
      return back(state, world);
    case 'next-slide':
      return state.slide + 1 < world.count
        ? toSlide(state, state.slide + 1, world)
        : world.loops
          ? toSlide(state, 0, world)
          : state;
    case 'previous-slide':
      return toSlide(state, state.slide - 1, world);
    case 'first':
      return toSlide(state, 0, world);
    case 'last':
      return toSlide(state, Infinity, world);
    case 'go-to':
      return toSlide(state, command.slide, world);
    case 'search':
      return {
        ...state,
        query: '',
        marking: true,
        overlay: { kind: 'search', origin: { slide: state.slide, step: state.step, page: state.page } },
      };
    case 'next-match':
    case 'previous-match': {
      const direction = name === 'next-match' ? 1 : -1;
      return (
        toMatch(before.overlay?.kind === 'search' ? before : state, state.slide + direction, direction, world) ?? before
      );
    }
    case 'overview':
      return { ...state, overlay: { kind: 'overview', selected: state.slide } };
    case 'help':
      return { ...state, overlay: { kind: 'help', scroll: 0 } };
    case 'notes':
      return { ...state, notesOpen: !state.notesOpen };
    case 'notes-down':
    case 'notes-up':
      return {
        ...state,
        notesScroll: clamp(
          state.notesScroll + (name === 'notes-down' ? 1 : -1) * NOTES_SCROLL_ROWS,
          0,
          world.hiddenRows('notes', state.slide),
        ),
      };
    case 'escape':
      return before.marking ? state : { ...state, notesOpen: false };
    default:
      return before;
  }
}
