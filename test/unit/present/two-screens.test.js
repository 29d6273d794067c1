import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withBindings } from '../../../src/load/key-bindings.js';
import { INITIAL_STATE, placeOf } from '../../../src/present/state/state.js';
import { update } from '../../../src/present/state/update.js';
import { settings } from '../../support/generators.js';

const OTHER = { presenter: 'speaker', speaker: 'presenter' };
const KEYS = 'l h ] [ G home 2 enter escape b T R N o ? ctrl+e'.split(' ');

function frozen(value) {
  for (const part of Object.values(Object.freeze(value))) if (part && typeof part === 'object') frozen(part);
  return value;
}

/** A presenter and its view, with each message delivered at once. `deck` is the number of steps of each slide. */
class Talk {
  states = { presenter: INITIAL_STATE, speaker: INITIAL_STATE };
  isRunningDemos = false;
  now = 0;

  constructor(deck) {
    this.deck = deck;
    for (const role of ['presenter', 'speaker']) this.apply(role, { type: 'link', status: 'linked' });
  }

  apply(role, event) {
    const stops = (slide) => Array.from({ length: this.deck[slide] ?? 1 }, (_, step) => ({ step, page: 0 }));
    const { state, effects = [] } = update(frozen(this.states[role]), event, {
      role,
      stops,
      count: this.deck.length,
      loops: false,
      matches: () => [],
      stopShowing: () => ({ step: 0, page: 0 }),
      hiddenRows: () => 2,
      bindings: withBindings(),
      now: this.now,
      demos: { isRunning: this.isRunningDemos, isRunningHere: this.isRunningDemos },
      slideAt: () => undefined,
    });
    this.states[role] = state;
    for (const effect of effects) {
      if (effect.type === 'send') this.apply(OTHER[role], { type: 'heard', message: effect.message });
      if (effect.type === 'demo') this.isRunningDemos = effect.action === 'run';
    }
  }

  reload(deck) {
    const places = this.deck.map((_, slide) => (slide < deck.length ? slide : undefined));
    this.deck = deck;
    for (const role of ['speaker', 'presenter'])
      this.apply(role, { type: 'reloaded', places, isCut: false, change: { slide: 0, step: 0, page: 0 } });
  }
}

const decks = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 1, maxLength: 6 });
const press = fc.record({ role: fc.constantFrom('presenter', 'speaker'), key: fc.constantFrom(...KEYS) });
const happenings = fc.array(fc.oneof({ weight: 6, arbitrary: press }, fc.record({ deck: decks })), { size: 'medium' });

test('whatever is pressed, saved or run, both screens are on one step that exists, and the audience has no notes', {
  tags: 'broad',
}, () => {
  fc.assert(
    fc.property(decks, happenings, (first, events) => {
      const talk = new Talk(first);
      for (const { role, key, deck } of events) {
        const before = talk.states.presenter;
        talk.now += 1;
        if (deck) talk.reload(deck);
        else talk.apply(role, { type: 'key', key });
        const { presenter, speaker } = talk.states;
        expect(placeOf(speaker)).toEqual(placeOf(presenter));
        expect(speaker.timer.status).toBe(presenter.timer.status);
        expect(presenter.step).toBeLessThan(talk.deck[presenter.slide]);
        expect(presenter.notesOpen).toBe(false);
        if (deck && before.slide < deck.length) expect(presenter.slide).toBe(before.slide);
      }
    }),
    settings(300),
  );
});
