import { lookUp } from '../../deck/values.js';
import type { Change, Setting } from './events.js';
import type { Command } from './keymap.js';
import { navigate } from './navigate.js';
import { isSamePlace, type State, settle } from './state.js';
import { type Timer, withStatus } from './timer.js';

/** The commands that would put notes on the audience's screen, and what it says instead. */
const FOR_THE_SPEAKER = {
  notes: "The notes are in the speaker's view",
  edit: "Edit from the speaker's view: the file holds the notes",
};

/** With a speaker's view linked, the audience is taken to be watching the presenter's screen. */
export function isWatched({ link }: State, { role }: Pick<Setting, 'role'>): boolean {
  return role === 'presenter' && link.status === 'linked';
}

const started = (timer: Timer, now: number): Timer =>
  timer.status === 'waiting' ? withStatus(timer, 'running', now) : timer;

/** The talk starts with its first move, and not while the room fills. */
export function afterMove(before: State, state: State, { now }: Setting): State {
  if (isSamePlace(before, state)) return state;
  return { ...state, timer: started(state.timer, now), displaced: undefined };
}

/** A command, carried out on this screen. */
export function obey(before: State, command: Command, setting: Setting): Change {
  const { name } = command;
  const { now } = setting;
  const state = { ...before, isFresh: false, isRemote: undefined };
  const refusal = isWatched(state, setting) ? lookUp(FOR_THE_SPEAKER, name) : undefined;
  if (refusal) return { state: { ...state, overlay: undefined, message: refusal } };
  switch (name) {
    case 'quit':
    case 'suspend':
    case 'edit':
    case 'theme':
      return { state, effects: [{ type: name }] };
    case 'run':
    case 'replay':
    case 'restart':
      return { state: { ...state, overlay: undefined, blank: false }, effects: [{ type: 'demo', action: name }] };
    case 'interrupt':
    case 'release':
    case 'output-up':
    case 'output-down':
      return { state, effects: [{ type: 'demo', action: name }] };
    case 'next-presenter':
      if (state.link.presenters > 1) return { state, effects: [{ type: name }] };
      return {
        state: {
          ...state,
          message: setting.role === 'speaker' ? 'There is no other presenter of this deck' : undefined,
        },
      };
    case 'reset-timer':
      return { state: { ...state, timer: { ...state.timer, spent: 0, since: now }, times: [], timedTo: 0 } };
    case 'pause-timer':
      return {
        state: {
          ...state,
          timer: withStatus(state.timer, state.timer.status === 'paused' ? 'running' : 'paused', now),
        },
      };
  }
  const { takesNext, takesBack, hasOffer } = setting.demos;
  if (!state.overlay && !state.blank && ((name === 'next' && takesNext) || (name === 'back' && takesBack)))
    return {
      state: { ...state, timer: started(state.timer, now), message: undefined },
      effects: [{ type: 'demo', action: name }],
    };
  if (name === 'escape' && !state.overlay && hasOffer) return { state, effects: [{ type: 'demo', action: 'decline' }] };
  if (name === 'escape' && !state.overlay && setting.demos.isRunning)
    return { state, effects: [{ type: 'demo', action: 'stop' }] };
  const settled = settle({ ...state, message: undefined }, setting);
  const hides = name === 'escape' && !state.overlay;
  return {
    state: afterMove(settled, navigate(settled, command, setting), setting),
    effects: hides ? [{ type: 'demo', action: 'hide' }] : [],
  };
}
