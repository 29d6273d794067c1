import type { Click } from '../../terminal/keys.js';
import type { Change, Effect, Event, Reload, Setting } from './events.js';
import { type Command, extendQuery, interpret } from './keymap.js';
import { hear, obeyInView, relink, told } from './linking.js';
import { isWatched, obey } from './run-command.js';
import { moveTo, type Position, placeOf, type State, settle } from './state.js';
import { elapsedOf } from './timer.js';

function command(state: State, given: Command | undefined, setting: Setting): Change {
  if (!given) return { state };
  return setting.role === 'speaker' ? obeyInView(state, given, setting) : obey(state, given, setting);
}

function commandOfClick({ overlay }: State, { button, column, row }: Click, { slideAt }: Setting): Command | undefined {
  if (overlay?.kind === 'search') return undefined;
  if (overlay?.kind !== 'overview' || button !== 'left')
    return { name: button === 'left' || button === 'down' ? 'next' : 'back' };
  const slide = slideAt(column, row);
  return slide === undefined ? undefined : { name: 'go-to', slide };
}

/** A slide that has gone leaves its place to the one after the last that is still there. */
function followed(position: Position, places: Reload['places']): Position {
  const slide = places[position.slide];
  if (slide !== undefined) return { ...position, slide };
  return {
    slide: (places.slice(0, position.slide).findLast((place) => place !== undefined) ?? -1) + 1,
    step: 0,
    page: 0,
  };
}

/** A save moves the talk only to a change that the audience would see, and not at all while a view is linked or a terminal has the keys. */
function afterReload(state: State, { places, change, isCut, isSettled }: Reload, setting: Setting): State {
  const times: (number | undefined)[] = [];
  for (const [slide, place] of places.entries()) if (place !== undefined) times[place] = state.times[slide];
  if (isSettled) return { ...state, times, displaced: undefined };
  const home = state.displaced ?? placeOf(state);
  const stayed = followed(home, places);
  // Steps that are already showing stay, as long as the change is among them.
  const isShowing = change?.slide === stayed.slide && change.page === stayed.page && stayed.step > change.step;
  const position =
    change && !isShowing && state.link.status === 'alone' && !state.isServed && !state.isTyping ? change : stayed;
  return settle(
    { ...moveTo(state, position), ...(isCut ? { displaced: home } : { times, displaced: undefined }) },
    setting,
  );
}

function react(state: State, event: Event, setting: Setting): Change {
  switch (event.type) {
    case 'key': {
      const isRunning =
        setting.role === 'speaker'
          ? state.link.status === 'linked' && state.link.demo?.status === 'running'
          : setting.demos.isRunningHere;
      // Ctrl+C is meant for a hung demo, and ends the talk only when none is running here.
      if (event.key === 'ctrl+c' && isRunning) return command({ ...state, typed: '' }, { name: 'interrupt' }, setting);
      const { typed, command: given } = interpret(event.key, state, setting.bindings);
      return command({ ...state, typed, message: undefined }, given, setting);
    }
    case 'typed': {
      const { text } = event;
      const effect: Effect =
        setting.role === 'speaker'
          ? { type: 'send', message: { type: 'typed', text } }
          : { type: 'demo', action: 'type', text };
      return { state, effects: [effect] };
    }
    case 'focus':
      return { state: { ...state, isTyping: event.isTyping } };
    case 'paste':
      return command(
        state,
        state.overlay?.kind === 'search' ? extendQuery(state.query, event.text) : undefined,
        setting,
      );
    case 'click':
      return command({ ...state, typed: '', message: undefined }, commandOfClick(state, event, setting), setting);
    case 'command':
      return command(state, event.command, setting);
    case 'heard':
      return hear(state, event.message, setting);
    case 'link':
      return relink(state, event, setting);
    case 'reloaded':
      return { state: afterReload(event.isSettled ? state : { ...state, held: undefined }, event, setting) };
    case 'held':
      return { state: { ...state, held: event.reason, message: undefined } };
    case 'say': {
      const parts = [event.text, isWatched(state, setting) ? undefined : event.reason];
      return { state: { ...state, message: parts.filter(Boolean).join(': ') || undefined } };
    }
    case 'unsay':
      return { state: state.message === event.text ? { ...state, message: undefined } : state };
    case 'served':
      return { state: { ...state, isServed: event.isServed } };
    case 'pointed':
      return {
        state: settle(
          { ...moveTo(state, event.position), overlay: undefined, blank: false, isFresh: false, displaced: undefined },
          setting,
        ),
      };
    case 'repaged':
      return { state: { ...state, page: event.page } };
    case 'draw':
      return { state: settle(state, setting) };
    case 'tick':
      return { state };
  }
}

/** Gives the time since the last event to the slide that was showing. */
function timed(state: State, { now }: Setting): State {
  const elapsed = elapsedOf(state.timer, now);
  if (elapsed === state.timedTo) return state;
  const times = [...state.times];
  times[state.slide] = (times[state.slide] ?? 0) + elapsed - state.timedTo;
  return { ...state, times, timedTo: elapsed };
}

/** A demo that is no longer on the screen gives the keys back. A save may renumber its slide, but does not leave it. */
function released(before: State, change: Change, event: Event, { role }: Setting): Change {
  const { state, effects = [] } = change;
  if (role !== 'presenter' || !state.isTyping || event.type === 'reloaded' || state.slide === before.slide)
    return change;
  return { state, effects: [...effects, { type: 'demo', action: 'release' }] };
}

/** The one way in which the state changes. */
export function update(state: State, event: Event, setting: Setting): Change {
  return told(state, released(state, react(timed(state, setting), event, setting), event, setting), event, setting);
}
