import { decodeLines } from '../terminal/decode.js';
import { type Row, span } from '../terminal/rows.js';
import { expandTabs, TERMINAL_TAB_STOP } from '../terminal/tabs.js';

const KEPT_LINES = 200;
const KEPT_CHARACTERS = 2000;

const withoutBells = (line: Row): Row => line.map(({ text, style }) => span(text.replaceAll('\x07', ''), style));

/** The end of what a program has printed, however much that is. */
export class OutputTail {
  #lines = [''];
  dropped = 0;

  add(text: string): void {
    const lines = `${this.#lines.pop()}${text}`.split('\n');
    const all = [...this.#lines, ...lines.slice(-KEPT_LINES)].map((line) => {
      // A progress bar redraws its line after a carriage return.
      const last = line.slice(line.lastIndexOf('\r', line.length - 2) + 1);
      return last.length > KEPT_CHARACTERS ? `...${last.slice(3 - KEPT_CHARACTERS)}` : last;
    });
    this.dropped += Math.max(0, this.#lines.length + lines.length - KEPT_LINES);
    this.#lines = all.slice(-KEPT_LINES);
  }

  /** The lines with their colours, and no other escapes. */
  rows(): Row[] {
    const text = this.#lines
      .join('\n')
      .replace(/[\r\b]/g, '')
      .replace(/\x1b[\]PX^_][^\x07\x1b\n]*(?=\n)/g, '');
    const rows = decodeLines(text).map((line) => expandTabs(withoutBells(line), TERMINAL_TAB_STOP));
    return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
  }
}
