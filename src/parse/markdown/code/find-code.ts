import { remember } from '../../../deck/values.js';
import { BlockScanner, type FencedCode, isFenced, type Leaf, type ScanOptions } from './block-scanner.js';

/** A sign that is outside code. */
export type Mark = {
  readonly sign: string;
  readonly start: number;
  readonly end: number;
  readonly match: RegExpExecArray;
};

const LONGEST_SPAN = 2000;
const TICKS = /`+/g;
const TICKS_OR_ESCAPE = /`+|\\[^\n]/g;

const searches = new WeakMap<RegExp, RegExp>();

function search(pattern: RegExp, text: string, from: number): RegExpExecArray | null {
  pattern.lastIndex = from;
  return pattern.exec(text);
}

function endOfSpan(text: string, ticks: string, from: number): number | undefined {
  const near = text.slice(from, from + LONGEST_SPAN);
  for (let run = search(TICKS, near, 0); run; run = TICKS.exec(near))
    if (run[0] === ticks) return from + TICKS.lastIndex;
  return undefined;
}

/** The one answer to what is code in text that is not lexed yet: blocks, spans and escapes. It only moves forwards. */
export class CodeFinder {
  readonly #scanner: BlockScanner;
  #leaf: Leaf;
  /** Where the search for signs goes on. */
  #position: number;
  /** The first span or escape of the leaf that may still hold a later place. It is empty at the leaf's end if none does. */
  #span: { start: number; end: number };

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions = {},
  ) {
    const { from = 0 } = options;
    this.#scanner = new BlockScanner(text, options);
    this.#position = from;
    this.#leaf = { start: from, end: from };
    this.#span = { start: from, end: from };
  }

  /** The end of the code that holds a place. The sign that opens a span or an escape is outside it. */
  endOfCodeAt(index: number): number | undefined {
    while (index >= this.#leaf.end) {
      this.#leaf = this.#scanner.next(index) ?? { start: Infinity, end: Infinity };
      this.#span = { start: this.#leaf.start, end: this.#leaf.start };
    }
    const { start, end, codeStart } = this.#leaf;
    if (codeStart !== undefined) return index >= codeStart ? end : undefined;
    if (index < start) return undefined;
    while (this.#span.end <= index) this.#span = this.#spanAfter(this.#span.end);
    return this.#span.start < index ? this.#span.end : undefined;
  }

  /** Passes over all before `index`, which then opens no code, as a comment's content must not. */
  skipTo(index: number): void {
    const { end, codeStart = end } = this.#leaf;
    this.#position = Math.max(this.#position, index);
    if (index > codeStart) {
      this.#scanner.resumeAt(index);
      this.#leaf = { start: index, end: index };
    } else if (this.#span.start < index) {
      this.#span = { start: index, end: index };
    }
  }

  /** The next match outside code. `^` and `$` match at lines, and letter case is ignored. */
  next(signs: RegExp): Mark | undefined {
    const pattern = remember(searches, signs, () => new RegExp(signs.source, 'gim'));
    for (let match = search(pattern, this.text, this.#position); match; ) {
      const { 0: sign, index: start } = match;
      const endOfCode = this.endOfCodeAt(start);
      this.#position = endOfCode ?? start + Math.max(1, sign.length);
      if (endOfCode === undefined) return { sign, start, end: start + sign.length, match };
      match = search(pattern, this.text, this.#position);
    }
    return undefined;
  }

  /** Reads what is left, for the sake of `onFence`. */
  finish(): void {
    this.endOfCodeAt(this.text.length);
  }

  #spanAfter(from: number): { start: number; end: number } {
    const { end } = this.#leaf;
    const text = this.text.slice(0, end);
    const openers = this.options.inHiddenText ? TICKS : TICKS_OR_ESCAPE;
    for (let opener = search(openers, text, from); opener; ) {
      const after = opener.index + opener[0].length;
      const closed = opener[0].startsWith('`') ? endOfSpan(text, opener[0], after) : after;
      if (closed !== undefined) return { start: opener.index, end: closed };
      opener = search(openers, text, after);
    }
    return { start: end, end };
  }
}

/** Each match of `signs` that is outside code. */
export function* findMarks(text: string, signs: RegExp, options?: ScanOptions): Generator<Mark, undefined> {
  const finder = new CodeFinder(text, options);
  for (let mark = finder.next(signs); mark; mark = finder.next(signs)) yield mark;
}

export function* findFencedCode(text: string): Generator<FencedCode, undefined> {
  const scanner = new BlockScanner(text);
  for (let leaf = scanner.next(); leaf; leaf = scanner.next()) if (isFenced(leaf)) yield leaf;
}
