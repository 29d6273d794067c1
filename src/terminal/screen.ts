import { closeSync, openSync } from 'node:fs';
import { ReadStream } from 'node:tty';
import { Failure } from '../deck/diagnostics.js';
import { ignoreInterrupts, onExit } from '../runtime/clean-up.js';
import { decodeInput, type TerminalEvent } from './keys.js';
import { startPresenting } from './presence.js';
import type { Size } from './rows.js';

// Alternate screen, no cursor, no wrapping at the right edge, and pastes marked so that they are not taken for keys.
export const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
export const LEAVE = '\x1b[?2026l\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';

const MOUSE = { on: '\x1b[?1000h\x1b[?1006h', off: '\x1b[?1006l\x1b[?1000l' };

/** How long a lone Escape waits to see whether it starts a sequence, and how long the rest of one may take. */
const ESCAPE_MILLISECONDS = 50;
const SEQUENCE_MILLISECONDS = 1000;
// Node would look for a bare `CONIN$` in the working folder.
const KEYBOARD = process.platform === 'win32' ? '\\\\.\\CONIN$' : '/dev/tty';

export type ScreenListener = {
  readonly onEvents: (events: readonly TerminalEvent[]) => void;
  /** Offered what the terminal sent before it is read as keys. Returns what it leaves. */
  readonly intercept: (text: string) => string;
  /** Whether to hear the mouse, which keeps text from being selected. */
  readonly mouse?: boolean;
  /** The size changed, or another program had the screen. */
  readonly onDamage: () => void;
  /** Output to write before the screen is given up. */
  readonly farewell: () => string;
};

function openKeyboard(): ReadStream {
  if (process.stdin.isTTY) return process.stdin as ReadStream;
  try {
    return new ReadStream(openSync(KEYBOARD, 'r+'));
  } catch {
    throw new Failure('there is no terminal to read keys from; use "footlight print" instead');
  }
}

/** The terminal, while we have it. It is given back however the program ends. */
export class Screen {
  readonly #keyboard = openKeyboard();
  #active = false;
  #lent = false;
  #pending = '';
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly listener: ScreenListener) {}

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  get isActive(): boolean {
    return this.#active;
  }

  open(): void {
    startPresenting();
    onExit(() => this.#leave());
    this.#keyboard.setEncoding('utf8').on('data', (text: string) => this.#receive(this.listener.intercept(text)));
    // The terminal has gone, as when its window is closed.
    this.#keyboard.on('end', () => process.exit()).on('error', () => process.exit(1));
    process.stdout.on('resize', () => this.listener.onDamage());
    process.on('SIGTSTP', this.#onStop).on('SIGCONT', () => this.#resume());
    this.#enter();
  }

  write(output: string): void {
    if (output && this.#active) process.stdout.write(output);
  }

  readonly #onStop = (): void => this.suspend();

  suspend(): void {
    if (process.platform === 'win32') return;
    this.#leave();
    process.off('SIGTSTP', this.#onStop);
    // The whole group stops, or `npm start` would keep the shell waiting. The call returns at `fg`.
    process.kill(0, 'SIGTSTP');
    process.on('SIGTSTP', this.#onStop);
    this.#resume();
  }

  /** Lends the terminal to another program, which gets the descriptor to read keys from. */
  async lend<Result>(use: (keyboard: number) => Promise<Result>): Promise<Result> {
    this.#leave();
    this.#lent = true;
    ignoreInterrupts(true);
    const keyboard = process.stdin.isTTY ? 0 : openSync(KEYBOARD, 'r+');
    try {
      return await use(keyboard);
    } finally {
      if (keyboard !== 0) closeSync(keyboard);
      ignoreInterrupts(false);
      this.#lent = false;
      this.#resume();
    }
  }

  #resume(): void {
    if (this.#lent) return;
    // The shell may have reset the modes, and Node skips a request for the mode that it last set.
    this.#keyboard.setRawMode(false);
    this.#enter();
    // A resize while we were away sent us no signal.
    if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
    this.listener.onDamage();
  }

  #enter(): void {
    this.#keyboard.setRawMode(true).resume();
    if (!this.#active) process.stdout.write(ENTER + (this.listener.mouse ? MOUSE.on : ''));
    this.#active = true;
  }

  #leave(): void {
    if (!this.#active) return;
    this.write(this.listener.farewell() + (this.listener.mouse ? MOUSE.off : '') + LEAVE);
    this.#active = false;
    this.#keyboard.setRawMode(false).pause();
  }

  #receive(text: string): void {
    clearTimeout(this.#timer);
    const { events, rest } = decodeInput(this.#pending + text);
    this.#pending = rest;
    if (rest) {
      this.#timer = setTimeout(
        () => {
          this.#pending = '';
          if (rest === '\x1b') this.listener.onEvents([{ type: 'key', key: 'escape' }]);
        },
        rest === '\x1b' ? ESCAPE_MILLISECONDS : SEQUENCE_MILLISECONDS,
      );
    }
    if (events.length > 0) this.listener.onEvents(events);
  }
}
