import { lineEnd } from '../lines.js';

const TAB_STOP = 4;

/** A place in one line, past the signs and the indent that its quotes and items have taken. */
export class LineCursor {
  readonly end: number;
  /** The first character that is no blank and is not taken yet. */
  index: number;
  /** How many of the open containers the line goes on in. */
  depth = 0;
  #column = 0;
  #margin = 0;

  constructor(
    private readonly text: string,
    readonly start: number,
  ) {
    this.end = lineEnd(text, start);
    this.index = start;
    this.#pass(0);
  }

  get indent(): number {
    return this.#column - this.#margin;
  }

  get isBlank(): boolean {
    return this.index >= this.end;
  }

  /** What a sticky pattern matches here. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    return pattern.exec(this.text);
  }

  takeIndent(columns: number): boolean {
    if (!this.isBlank && this.indent < columns) return false;
    this.#margin += columns;
    return true;
  }

  takeQuote(): boolean {
    if (this.indent > 3 || this.text[this.index] !== '>') return false;
    const after = this.#column + 1;
    this.#pass(1);
    this.#margin = Math.min(after + 1, this.#column);
    return true;
  }

  /** Returns the indent that the item's later lines need. */
  takeBullet(length: number): number {
    const [before, after] = [this.#margin, this.#column + length];
    this.#pass(length);
    this.#margin = this.isBlank || this.#column - after > 4 ? after + 1 : this.#column;
    return this.#margin - before;
  }

  #pass(characters: number): void {
    this.index += characters;
    this.#column += characters;
    for (let blank = this.text[this.index]; blank === ' ' || blank === '\t'; blank = this.text[++this.index])
      this.#column += blank === ' ' ? 1 : TAB_STOP - (this.#column % TAB_STOP);
  }
}
