import { cleanLine, liveUrl } from '../../deck/clean.js';
import { type ColorDepth, linkCode, RESET, styleCode } from '../../terminal/encode.js';
import { moveTo, type Painter } from '../../terminal/painter.js';
import { blank, fitRow, type Rectangle, type Row, rowWidth } from '../../terminal/rows.js';
import { graphemes, graphemeWidth } from '../../terminal/width.js';
import type { Style } from '../../theme/theme.js';
import type { Layer } from './pixels.js';

/** A line that the terminal enlarges in its own font. Its height is its scale. */
export type TypeLine = Rectangle & { readonly way: 'scaled' | 'double'; readonly text: Row; readonly ground: Style };

/** What puts a line on the screen, or for double height readies its rows, and what undoes that. */
type Shown = TypeLine & { readonly draw: string; readonly erase: string };

/** The most that kitty takes for a scale, and for a character's width. */
export const LARGEST_SCALE = 7;
const SINGLE_HEIGHT = '\x1b#5';

const eachRow = ({ top, height }: Rectangle, column: number, output: (index: number) => string): string =>
  Array.from({ length: height }, (_, index) => moveTo(top + index, column) + output(index)).join('');

/** Characters beyond ASCII are given their widths, so that the terminal agrees with the layout. */
function scaledText({ text: spans, height }: TypeLine, depth: ColorDepth): string {
  const sized = (text: string, keys = ''): string => `\x1b]66;s=${height}${keys};${text}\x07`;
  const encoded = spans.map(({ text: written, style }) => {
    const text = cleanLine(written);
    const pieces = /^[ -~]+$/.test(text)
      ? sized(text)
      : graphemes(text)
          .filter((cluster) => graphemeWidth(cluster) > 0)
          .map((cluster) => sized(cluster, `:w=${Math.min(LARGEST_SCALE, graphemeWidth(cluster))}`))
          .join('');
    const link = style.link && liveUrl(style.link);
    return styleCode(style, depth) + (link ? linkCode(link) + pieces + linkCode('') : pieces);
  });
  return encoded.join('') + RESET;
}

function withOutput(line: TypeLine, depth: ColorDepth): Shown {
  const { way, left, top, width, ground } = line;
  if (way === 'scaled') {
    const erase = eachRow(line, left, () => `\x1b[${width}X`);
    return { ...line, draw: moveTo(top, left) + scaledText(line, depth), erase };
  }
  // The row is filled first, since a doubled one does not reach an odd last column.
  const draw = eachRow(line, 0, (index) => `${styleCode(ground, depth)}\x1b[2K${RESET}\x1b#${3 + index}`);
  return { ...line, draw, erase: eachRow(line, 0, () => SINGLE_HEIGHT) };
}

/** Keeps scaled text and double-height rows in step with what the painter believes is on the screen. */
export class Type {
  #shown: Shown[] = [];

  constructor(private readonly painter: Painter) {}

  /** A resize may have moved the rows, so the whole screen is erased, which also makes its rows single again. */
  clear(): string {
    const output = this.#shown.map(({ erase }) => erase).join('');
    this.#shown = [];
    return output && `${output}\x1b[2J`;
  }

  place(lines: readonly TypeLine[], text: readonly Row[], depth: ColorDepth): Layer {
    const rows = [...text];
    const wanted = lines.map((line) => withOutput(line, depth));
    for (const { way, left, top, text: spans, ground } of wanted) {
      if (way !== 'double') continue;
      const half = Math.floor(rowWidth(text[top] ?? []) / 2);
      rows.fill(fitRow([blank(Math.floor(left / 2), ground), ...spans], half, 'left', ground), top, top + 2);
    }
    const erased = this.#eraseStale(wanted, rows);
    const fresh = wanted.filter(({ draw }) => !this.#shown.some((old) => old.draw === draw));
    this.#shown = wanted;
    for (const { way, top, height } of fresh) if (way === 'double') this.painter.forget(top, height);
    const drawn = (by: TypeLine['way']): string => fresh.map(({ way, draw }) => (way === by ? draw : '')).join('');
    return { before: erased + drawn('double'), rows, after: () => drawn('scaled') };
  }

  /** Text written across the lower rows of scaled text is pushed aside, so a line goes before any of its rows is painted. */
  #eraseStale(wanted: readonly Shown[], rows: readonly Row[]): string {
    const stale = this.#shown.find(
      ({ draw, top, height }) =>
        !wanted.some((line) => line.draw === draw) ||
        rows.slice(top, top + height).some((row, index) => !this.painter.shows(row, top + index)),
    );
    if (!stale) return '';
    this.#shown = this.#shown.filter((line) => line !== stale);
    this.painter.forget(stale.top, stale.height);
    // That may have made a line beside it stale too.
    return stale.erase + this.#eraseStale(wanted, rows);
  }
}
