import { cleanText } from '../deck/clean.js';
import { decodeLines } from '../terminal/decode.js';
import { type Row, span } from '../terminal/rows.js';
import { textWidth } from '../terminal/width.js';

const KEPT_LINES = 200;
const KEPT_CHARACTERS = 2000;
const TERMINAL_TAB_STOP = 8;

/** A line as a terminal would space it, with no controls left. */
function asInTerminal(line: Row): Row {
  let column = 0;
  const spaced = (part: string): string => {
    const shown = part === '\t' ? ' '.repeat(TERMINAL_TAB_STOP - (column % TERMINAL_TAB_STOP)) : part;
    column += textWidth(shown);
    return shown;
  };
  return line.map(({ text, style }) =>
    span(cleanText(text.replaceAll('\x07', '')).replace(/\t|[^\t]+/g, spaced), style),
  );
}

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
    const rows = decodeLines(text).map(asInTerminal);
    return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
  }
}
