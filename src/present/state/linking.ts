import { cleanLine } from '../../deck/clean.js';
import { type Message, RELAYED, type Report } from '../../link/messages.js';
import type { Change, Effect, Event, Setting } from './events.js';
import type { Command } from './keymap.js';
import { navigate } from './navigate.js';
import { afterMove, obey } from './run-command.js';
import { isSamePlace, moveTo, placeOf, type State, settle } from './state.js';
import { elapsedOf } from './timer.js';

// A presenter and its speaker's views stay on the same step. The presenter has the last word.

const send = (message: Message): Effect => ({ type: 'send', message });

function reportOf(state: State, { now }: Setting): Report {
  return { ...placeOf(state), blank: state.blank, elapsed: elapsedOf(state.timer, now), timer: state.timer.status };
}

const withTimer = (state: State, { timer, elapsed }: Report, { now }: Setting): State => ({
  ...state,
  timer: { status: timer, spent: elapsed, since: now },
  timedTo: elapsed,
});

/** A view's command goes to the presenter, which alone knows its pages. Nothing is kept for one that does not answer. */
export function obeyInView(state: State, command: Command, setting: Setting): Change {
  const { status } = state.link;
  const name = RELAYED.find((candidate) => candidate === command.name);
  // An overlay takes the keys that move, but the timer is the presenter's whatever is open.
  const isFree = !state.overlay || name === 'pause-timer' || name === 'reset-timer' || name === 'interrupt';
  if (status !== 'alone' && name && isFree && !(name === 'escape' && state.marking))
    return {
      state: { ...state, marking: false },
      effects: status === 'linked' ? [send({ type: 'command', name })] : [],
    };
  const change = obey(state, command, setting);
  return status === 'silent' ? { ...change, state: moveTo(change.state, state) } : change;
}

function hearInPresenter(state: State, message: Message, setting: Setting): Change {
  if (message.type === 'command') return obey(state, { name: message.name }, setting);
  if (message.type === 'typed') return { state, effects: [{ type: 'demo', action: 'type', text: message.text }] };
  if (message.type === 'remote') {
    const settled = settle({ ...state, overlay: undefined, isFresh: false, isRemote: true }, setting);
    return { state: afterMove(settled, navigate(settled, { name: message.name }, setting), setting) };
  }
  if (message.type === 'jump')
    return {
      state: afterMove(
        state,
        { ...moveTo(state, message), blank: false, isFresh: false, isRemote: undefined },
        setting,
      ),
    };
  // A presenter that has not been moved takes up where a waiting view left off.
  return {
    state: message.type === 'resume' && state.isFresh ? withTimer(moveTo(state, message), message, setting) : state,
  };
}

export function hear(state: State, message: Message, setting: Setting): Change {
  if (setting.role === 'presenter') return hearInPresenter(state, message, setting);
  if (message.type === 'demo')
    return {
      state: { ...state, isTyping: message.run?.terminal?.hasKeys, link: { ...state.link, demo: message.run } },
    };
  if (message.type !== 'at') return { state };
  const link = { ...state.link, told: placeOf(message), next: message.next };
  // A search in the view is private until it is confirmed.
  const moved = state.overlay?.kind === 'search' ? state : { ...moveTo(state, message), blank: message.blank };
  return { state: withTimer({ ...moved, link, held: message.held && cleanLine(message.held) }, message, setting) };
}

export function relink(
  before: State,
  { status, presenters = 0, place = 0 }: Extract<Event, { type: 'link' }>,
  setting: Setting,
): Change {
  // A view forgets the demo of a presenter that has gone or is silent, and has its own keys again.
  const isCut = setting.role === 'speaker' && (status !== 'linked' || place !== before.link.place);
  const link = { ...before.link, status, presenters, place, demo: isCut ? undefined : before.link.demo };
  const state = { ...before, link, isTyping: before.isTyping && !isCut };
  if (status !== 'linked' || before.link.status !== 'alone') return { state };
  // The presenter's screen is now the audience's: notes close, and so does a message that may quote them.
  if (setting.role === 'presenter') return { state: { ...state, notesOpen: false, message: undefined } };
  return {
    state: { ...state, link: { ...state.link, told: placeOf(state) } },
    effects: [send({ type: 'resume', ...reportOf(state, setting) })],
  };
}

/** Adds what the other end must be told of a change. */
export function told(before: State, { state, effects = [] }: Change, event: Event, setting: Setting): Change {
  const { link } = state;
  if (link.status !== 'linked' && !state.isServed) return { state, effects };
  if (setting.role === 'speaker') {
    const hasJumped =
      event.type !== 'draw' && state.overlay?.kind !== 'search' && !isSamePlace(state, link.told ?? state);
    if (!hasJumped || event.type === 'reloaded') return { state, effects };
    return {
      state: { ...state, link: { ...link, told: placeOf(state) } },
      effects: [...effects, send({ type: 'jump', ...reportOf(state, setting) })],
    };
  }
  // Every message is answered, and every second told, which is how a view knows that the presenter is there.
  const isDue = ['heard', 'link', 'served', 'tick', 'reloaded', 'held'].includes(event.type);
  if (!isDue && isSamePlace(before, state) && before.blank === state.blank && before.timer === state.timer)
    return { state, effects };
  const next = placeOf(navigate({ ...state, overlay: undefined, blank: false }, { name: 'next' }, setting));
  return { state, effects: [...effects, send({ type: 'at', ...reportOf(state, setting), next, held: state.held })] };
}
