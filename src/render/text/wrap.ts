import { cleanText } from '../../deck/clean.js';
import { type Row, rowText, type Span, span } from '../../terminal/rows.js';
import { expandTabs } from '../../terminal/tabs.js';
import { graphemes, graphemeWidth, isNarrow, textWidth } from '../../terminal/width.js';
import type { Style } from '../../theme/theme.js';

// Japanese and Chinese break between any two characters, except before closing and after opening punctuation.
const IDEOGRAPHIC = /^[\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}]/u;
const NEVER_FIRST = /^[、。，．・：；？！ー々）」』】〉》〕ゃゅょっャュョッ.,:;!?)\]]/;
const CLOSING_MARK = /^[?!:;»%…]+[.,]?$/;
const NEVER_LAST = /[（「『【〈《〔([]$/;

/** Fills rows from left to right. */
class RowBuilder {
  readonly rows: Span[][] = [[]];
  used = 0;

  constructor(readonly width: number) {}

  add(text: string, style: Style, width: number): void {
    const row = this.rows.at(-1) as Span[];
    const last = row.at(-1);
    if (last?.style === style) row[row.length - 1] = span(last.text + text, style);
    else row.push(span(text, style));
    this.used += width;
  }

  /** Adds text that may be cut anywhere. */
  pour({ text, style }: Span): void {
    const width = textWidth(text);
    if (this.used + width <= this.width) {
      this.add(text, style, width);
      return;
    }
    for (const cluster of graphemes(text)) {
      const clusterWidth = graphemeWidth(cluster);
      // A long run of joined marks can be wider than any row.
      if (clusterWidth > Math.max(2, this.width)) {
        for (const character of cluster) this.pour(span(character, style));
        continue;
      }
      if (this.used > 0 && this.used + clusterWidth > this.width) this.newRow();
      this.add(cluster, style, clusterWidth);
    }
  }

  newRow(): void {
    this.rows.push([]);
    this.used = 0;
  }
}

type Word = { pieces: Span[]; width: number; gap: Span[]; startsRow: boolean };

function unitsOf(text: string): string[] {
  const parts = text.split(/( +|\n)/).filter(Boolean);
  return isNarrow(text.replaceAll('\n', ''))
    ? parts
    : parts.flatMap((part) => (/[\u2e80-\uffef]/.test(part) ? graphemes(part) : [part]));
}

function wordsOf(spans: Row): Word[] {
  let word: Word = { pieces: [], width: 0, gap: [], startsRow: false };
  const words = [word];
  let previous = '';
  const begin = (startsRow: boolean): void => {
    word = { pieces: [], width: 0, gap: [], startsRow };
    words.push(word);
  };
  for (const { text, style } of spans) {
    for (const unit of unitsOf(cleanText(text).replaceAll('\t', ' '))) {
      if (unit === '\n') {
        begin(true);
      } else if (unit[0] === ' ' && unit.at(-1) === ' ') {
        if (word.pieces.length > 0) begin(false);
        word.gap.push(span(unit, style));
      } else {
        const mayBreak =
          (unit > '\u2e7f' && IDEOGRAPHIC.test(unit)) || (previous > '\u2e7f' && IDEOGRAPHIC.test(previous));
        if (mayBreak && word.pieces.length > 0 && !NEVER_FIRST.test(unit) && !NEVER_LAST.test(previous)) begin(false);
        word.pieces.push(span(unit, style));
        word.width += textWidth(unit);
      }
      previous = unit;
    }
  }
  return words;
}

/** Whether text fits as it is, with nothing to clean or trim. Most titles and items do. */
function isOneRow(spans: Row, width: number): boolean {
  const text = rowText(spans);
  return text.length <= width && isNarrow(text) && !text.startsWith(' ') && !text.endsWith(' ');
}

/** How much of the next words must share a word's row: a mark that is set off by a blank, or what an opening one quotes. */
function boundWidth(words: readonly Word[], index: number): number {
  const [word, next] = [words[index], words[index + 1]];
  if (!word || !next || next.startsRow || next.gap.length !== 1) return 0;
  const isBound =
    (next.width <= 3 && CLOSING_MARK.test(rowText(next.pieces))) || (word.width === 1 && rowText(word.pieces) === '«');
  // Only a few words are looked at, since a row of nothing but marks has to break somewhere.
  return isBound ? 1 + next.width + boundWidth(words.slice(index + 1, index + 3), 0) : 0;
}

/** Wraps prose at blanks; a newline starts a row, and a word wider than a row is cut. */
export function wrapWords(spans: Row, width: number, bindsMarks = false): Row[] {
  const builder = new RowBuilder(width);
  if (isOneRow(spans, width)) {
    for (const { text, style } of spans) if (text) builder.add(text, style, text.length);
    return builder.rows;
  }
  const words = wordsOf(spans);
  for (const [index, { pieces, width: wordWidth, gap, startsRow }] of words.entries()) {
    if (startsRow) builder.newRow();
    if (pieces.length === 0) continue;
    const gapWidth = gap.reduce((total, { text }) => total + text.length, 0);
    const bound = bindsMarks ? wordWidth + boundWidth(words, index) : wordWidth;
    const needed = wordWidth > width ? Math.min(12, width) : bound > width ? wordWidth : bound;
    if (builder.used > 0 && builder.used + gapWidth + needed > width) builder.newRow();
    if (builder.used > 0) for (const { text, style } of gap) builder.add(text, style, text.length);
    for (const piece of pieces) builder.pour(piece);
  }
  return builder.rows;
}

/** Wraps a line of code, where every blank counts. It breaks after a blank when one is near the edge. */
export function wrapExact(line: Row, width: number): Row[] {
  const builder = new RowBuilder(width);
  for (const { text, style } of expandTabs(line)) {
    for (const part of builder.used + textWidth(text) <= width ? [text] : text.split(/(?<= )(?! )/)) {
      const partWidth = textWidth(part.trimEnd());
      if (builder.used + partWidth > width && builder.used > width * 0.6 && partWidth <= width) builder.newRow();
      builder.pour(span(part, style));
    }
  }
  // Blanks that hang past the edge are not worth a row.
  while (builder.rows.length > 1 && builder.rows.at(-1)?.every(({ text }) => /^ *$/.test(text))) builder.rows.pop();
  return builder.rows;
}
