import type { LinkEvent, Message } from '../../link/messages.js';
import type { Bindings } from '../../load/key-bindings.js';
import type { Click } from '../../terminal/keys.js';
import type { Command } from './keymap.js';
import type { Position, State, World } from './state.js';

/** A deck has been loaded again. */
export type Reload = {
  /** For each slide from before, its place now. */
  readonly places: readonly (number | undefined)[];
  /** The first change that the audience would see. */
  readonly change?: Position;
  /** The file may be only half written. */
  readonly isCut: boolean;
  /** No file has changed: one that seemed cut is now taken as it is. */
  readonly isSettled?: boolean;
};

export type Event =
  | { readonly type: 'key'; readonly key: string }
  | { readonly type: 'paste'; readonly text: string }
  | Click
  /** What the terminal sent while a demo had the keys. */
  | { readonly type: 'typed'; readonly text: string }
  | { readonly type: 'focus'; readonly isTyping: boolean }
  | { readonly type: 'command'; readonly command: Command }
  | LinkEvent
  | ({ readonly type: 'reloaded' } & Reload)
  /** A save brought a new error, and the deck before it stays. */
  | { readonly type: 'held'; readonly reason: string }
  | { readonly type: 'unsay'; readonly text: string }
  /** A second has passed. */
  | { readonly type: 'tick' }
  /** An editor's cursor is here. */
  | { readonly type: 'pointed'; readonly position: Position }
  /** The size has changed, and what was showing is on this page now. */
  | { readonly type: 'repaged'; readonly page: number }
  /** The screen is about to be drawn, and pages may have moved. */
  | { readonly type: 'draw' };

/** `stop` ends every demo, and `interrupt` those on this slide. `release` takes the keys back, and `hide` uncovers the slide.
 * `next` and `back` are presses that a demo takes, and `decline` answers an offer to run earlier blocks. */
export type DemoEffect =
  | {
      readonly type: 'demo';
      readonly action:
        | 'run'
        | 'next'
        | 'back'
        | 'replay'
        | 'restart'
        | 'decline'
        | 'stop'
        | 'hide'
        | 'interrupt'
        | 'release'
        | 'output-up'
        | 'output-down';
    }
  | { readonly type: 'demo'; readonly action: 'type'; readonly text: string };

/** What the state asks of the world outside. */
export type Effect =
  | DemoEffect
  | { readonly type: 'quit' | 'suspend' | 'edit' | 'theme' | 'next-presenter' }
  | { readonly type: 'send'; readonly message: Message };

export type Change = { readonly state: State; readonly effects?: readonly Effect[] };

/** All that a change may depend on, besides the state and the event. */
export type Setting = World & {
  readonly role: 'presenter' | 'speaker';
  readonly bindings: Bindings;
  /** Seconds, on a clock that only goes forward. */
  readonly now: number;
  readonly demos: {
    readonly isRunning: boolean;
    readonly isRunningHere: boolean;
    /** A typed demo or a cast in view has more to show, or a marker to go back to. */
    readonly takesNext: boolean;
    readonly takesBack: boolean;
    readonly hasOffer: boolean;
  };
  /** The slide that the overview lists at a place on the screen. */
  readonly slideAt: (column: number, row: number) => number | undefined;
};
