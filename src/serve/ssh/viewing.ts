import type { Report } from '../../link/messages.js';
import { withBindings } from '../../load/key-bindings.js';
import { interpret } from '../../present/state/keymap.js';
import { navigate } from '../../present/state/navigate.js';
import { INITIAL_STATE, moveTo, type State, settle, type World } from '../../present/state/state.js';

/** Where one terminal is. One that `isAway` has left the speaker's step. */
export type Viewing = { readonly state: State; readonly isAway: boolean; readonly followed?: string };

export const FIRST_VIEWING: Viewing = { state: INITIAL_STATE, isAway: false };

const BINDINGS = withBindings(undefined);
const MOVES = new Set(['next', 'back', 'next-slide', 'previous-slide', 'first', 'last', 'go-to']);

const keyOf = ({ slide, step, page, blank }: Report): string => String([slide, step, page, blank]);

/** A terminal that is smaller than the speaker's turns its own pages, until the speaker moves. */
export function following(viewing: Viewing, speaker: Report | undefined, world: World): Viewing {
  const { state, isAway, followed } = viewing;
  if (!speaker) return { state: settle({ ...state, blank: false }, world), isAway: false };
  if (isAway || followed === keyOf(speaker)) return { ...viewing, state: settle(state, world) };
  return {
    state: settle({ ...moveTo(state, speaker), blank: speaker.blank }, world),
    isAway,
    followed: keyOf(speaker),
  };
}

/** A key can only move this terminal, bring it back to the speaker, or end it. */
export function afterKey(viewing: Viewing, key: string, speaker: Report | undefined, world: World): Viewing | 'quit' {
  const { typed, command } = interpret(key, viewing.state, BINDINGS);
  const state = { ...viewing.state, typed };
  if (command?.name === 'quit' || key === 'ctrl+d') return 'quit';
  if (key === 's' || command?.name === 'escape') return following({ state, isAway: false }, speaker, world);
  if (!command || !MOVES.has(command.name)) return { ...viewing, state };
  const moved = navigate(settle(state, world), command, world);
  const there = speaker && settle(moveTo(state, speaker), world);
  const isAway = there !== undefined && (there.slide !== moved.slide || there.step !== moved.step);
  return { state: moved, isAway, followed: speaker && keyOf(speaker) };
}
