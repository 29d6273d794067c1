import type { Terminal } from '@xterm/headless';
import { library } from '../runtime/libraries.js';
import type { Row, Size } from './rows.js';
import { flowingRows, screenRows } from './screen-rows.js';

/** With `flows`, each row is a whole line, however long, to be wrapped where it is shown. */
export type Screenful = { readonly lines: readonly Row[]; readonly cursorRow: number; readonly flows?: boolean };

const REDRAW_MILLISECONDS = 30;
export const KEPT_LINES = 200;
/** The emulator rests for keys only between pieces. */
const PIECE_CHARACTERS = 4096;

/** A terminal that is not the real one. Only characters and their styles leave it. */
export class Emulator {
  readonly #terminal: Terminal;
  #showsCursor = true;
  #redrawIsDue = false;
  #redrawnAt = 0;
  #lineFeeds = 0;

  /** `onChange` comes soon after the screen has changed, and at most once in a frame's time. */
  constructor(
    { columns, rows }: Size,
    private readonly onChange?: () => void,
  ) {
    const { Terminal, Unicode11Addon } = library('emulator');
    const terminal = new Terminal({
      cols: columns,
      rows,
      scrollback: KEPT_LINES,
      allowProposedApi: true,
      logLevel: 'off',
    });
    this.#terminal = terminal;
    terminal.loadAddon(new Unicode11Addon());
    terminal.unicode.activeVersion = '11';
    terminal.onLineFeed(() => this.#lineFeeds++);
    for (const final of ['h', 'l'])
      terminal.parser.registerCsiHandler({ prefix: '?', final }, (modes) => {
        if (modes.includes(25)) this.#showsCursor = final === 'h';
        return false;
      });
    // These repeat their work as often as they are told, which may be two billion times.
    for (const final of 'LMSTIZb')
      terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > terminal.cols + terminal.rows);
  }

  write(text: string): void {
    for (let start = 0; start < text.length; start += PIECE_CHARACTERS)
      this.#terminal.write(text.slice(start, start + PIECE_CHARACTERS));
    if (this.#redrawIsDue || !this.onChange) return;
    this.#redrawIsDue = true;
    setTimeout(
      () => {
        this.#redrawIsDue = false;
        this.#redrawnAt = performance.now();
        this.#terminal.write('', this.onChange);
      },
      Math.max(0, this.#redrawnAt + REDRAW_MILLISECONDS - performance.now()),
    );
  }

  /** Settles once all that was written is on the screen. */
  caughtUp(): Promise<void> {
    return new Promise((resolve) => this.#terminal.write('', resolve));
  }

  /** The emulator answers a program's questions, which never reach the real terminal. */
  onAnswer(send: (answer: string) => void): void {
    this.#terminal.onData(send);
  }

  get size(): Size {
    return { columns: this.#terminal.cols, rows: this.#terminal.rows };
  }

  /** False if it has that size already. */
  resize({ columns, rows }: Size): boolean {
    if (columns === this.#terminal.cols && rows === this.#terminal.rows) return false;
    this.#terminal.resize(columns, rows);
    if (this.onChange) setImmediate(this.onChange);
    return true;
  }

  /** Resizes after what was written before, and before what is written next. */
  resizeInTurn(size: Size): void {
    this.#terminal.write('', () => this.resize(size));
  }

  scroll(rows: number): void {
    this.#terminal.scrollLines(-rows);
  }

  /** Keys come from the outer terminal, in its modes. */
  keysFor(keys: string): string {
    const { modes } = this.#terminal;
    this.#terminal.scrollToBottom();
    const pasted = modes.bracketedPasteMode ? keys : keys.replace(/\x1b\[20[01]~/g, '');
    const text = pasted.replace(/\x1b\[<[\d;]+[Mm]/g, '');
    return modes.applicationCursorKeysMode ? text.replace(/\x1b\[([ABCDHF])/g, '\x1bO$1') : text;
  }

  screen(hasCursor: boolean): Screenful {
    const lines = screenRows(this.#terminal, hasCursor && this.#showsCursor);
    return { lines, cursorRow: this.#terminal.buffer.active.cursorY };
  }

  /** The screen for a box of another size. Only a full-screen program keeps its rows as they are. */
  flowingScreen(hasCursor: boolean): Screenful {
    const buffer = this.#terminal.buffer.active;
    if (buffer.type === 'alternate') return this.screen(hasCursor);
    const lines = flowingRows(
      this.#terminal,
      buffer.viewportY,
      buffer.viewportY + this.#terminal.rows,
      hasCursor && this.#showsCursor,
    );
    return { lines, cursorRow: Math.max(0, lines.length - 1), flows: true };
  }

  /** The last lines that were printed, and about how many came before them. */
  transcript(): { readonly lines: readonly Row[]; readonly dropped: number } {
    const { length } = this.#terminal.buffer.active;
    const lines = flowingRows(this.#terminal, 0, length, false).slice(-KEPT_LINES);
    return { lines, dropped: length > KEPT_LINES ? Math.max(0, this.#lineFeeds - lines.length) : 0 };
  }
}
