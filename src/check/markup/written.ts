import type { Place } from '../../deck/tree.js';
import type { Prose } from './prose.js';

/** The text of the deck (under `undefined`) and of each included file. */
export type Sources = ReadonlyMap<string | undefined, string>;

/** Comments and tags take lines that the prose does not show. */
const SPARE_LINES = 20;
const MEANT_AS_TYPED =
  /\\[!-/:-@[-`{-~]|(?<!`)(`{1,9})(?!`).{1,500}?(?<!`)\1(?!`)|<code>.{0,500}?<\/code>|<!--.{0,500}?-->/g;

/** A deck as its author typed it. The tree cannot tell a line within a block, nor what was escaped. */
export class Written {
  readonly #lines = new Map<string | undefined, string[]>();
  readonly #bare = new Map<string, string>();

  constructor(private readonly sources: Sources) {}

  line({ file, line }: Place, after = 0): string {
    if (!this.#lines.has(file)) this.#lines.set(file, this.sources.get(file)?.split('\n') ?? []);
    return this.#lines.get(file)?.[(line ?? 0) + after - 1] ?? '';
  }

  #withoutEscapes(text: string): string {
    if (!this.#bare.has(text)) this.#bare.set(text, text.replace(MEANT_AS_TYPED, '\x01'));
    return this.#bare.get(text) as string;
  }

  /** The line of some prose that has `mark` bare: not escaped, not as an entity, not in code. `row` counts the lines shown before it. */
  lineWith(mark: string, prose: Prose, row: number): number | undefined {
    const first = prose.line ?? 1;
    const last = Math.min(first + row + SPARE_LINES, (prose.end ?? Infinity) - 1);
    const find = (from: number, to: number): number | undefined => {
      for (let line = from; line <= to; line++) {
        const text = this.line({ file: prose.file, line });
        // So short a mark may also be a working one elsewhere on the line.
        if (mark.length <= 3 && text.includes(`\\${mark[0]}`)) break;
        if (this.#withoutEscapes(text).includes(mark)) return line;
        // It is here, and meant; or the prose is over.
        if (text.replace(/\\(?=[!-/:-@[-`{-~])/g, '').includes(mark) || (line > first && !text.trim())) break;
      }
      return undefined;
    };
    // A <br> shows a line that the source does not have.
    const likely = Math.min(first + row, last);
    const hasBreaks = row > 0 && /<br\b/i.test(this.line(prose));
    return (hasBreaks ? find(first, last) : undefined) ?? find(likely, last);
  }
}
