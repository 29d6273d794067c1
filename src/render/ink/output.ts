import { measureLine } from './measure.js';

type Segment = { readonly left: number; readonly text: string };

/**
 * Takes the place of Ink's `Output` in the bundle. Ink's builds an object for every cell, which was most of the time
 * that a slide took. Our components never overlap or clip, so placing whole strings side by side gives the same rows.
 */
export default class Output {
  readonly #rows: Segment[][];

  constructor({ height }: { height: number }) {
    this.#rows = Array.from({ length: height }, () => []);
  }

  write(left: number, top: number, text: string): void {
    text.split('\n').forEach((line, index) => {
      if (line) this.#rows[top + index]?.push({ left, text: line });
    });
  }

  get(): { output: string; height: number } {
    const lines = this.#rows.map((segments) => {
      let line = '';
      let column = 0;
      for (const segment of segments.sort((first, second) => first.left - second.left)) {
        const { left, text } = segment;
        line += ' '.repeat(Math.max(0, left - column)) + text;
        if (segment !== segments.at(-1)) column = Math.max(column, left) + measureLine(text);
      }
      return line.endsWith(' ') ? line.replace(/(?<! ) +$/, '') : line;
    });
    return { output: lines.join('\n'), height: lines.length };
  }
}
