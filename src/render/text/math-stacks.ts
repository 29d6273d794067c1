import { largest, sum } from '../../deck/values.js';
import { textWidth } from '../../terminal/width.js';
import { Unconvertible } from './math-tokens.js';

/** Rows of a formula. `base` is the row that is level with the text around it; with none, the stack is centred. */
export type Stack = { readonly rows: readonly string[]; readonly base?: number; readonly isGrid?: boolean };

export const ROW_END = '\n';
export const CELL_END = '\t';
/** A stack stands in a line of text as one character of the private use planes. */
export const STAND_IN = /([\u{f0000}-\u{10ffff}])/u;
/** Several screens full. A stack is copied again at each level of nesting, and each copy counts. */
const MOST_CELLS = 60_000;
const FIRST_STAND_IN = 0xf0000;
/** A blank that `squeeze` leaves. */
const FILL = '\u00a0';
/** The top, the sides, the bottom and the middle. */
const TALL_BRACKETS: Readonly<Record<string, string>> = {
  '(': '⎛⎜⎝⎜',
  ')': '⎞⎟⎠⎟',
  '[': '⎡⎢⎣⎢',
  ']': '⎤⎥⎦⎥',
  '|': '││││',
  '{': '⎧⎪⎩⎨',
  '}': '⎫⎪⎭⎬',
};

export function squeeze(text: string): string {
  return text.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

export const widthOf = ({ rows }: Stack): number => largest(rows.map(textWidth));

/** One above another, each centred. The stack at `main` gives the base. */
export function piled(stacks: readonly Stack[], main: number): Stack {
  const width = largest(stacks.map(widthOf));
  const rows = stacks.flatMap((stack) => stack.rows.map((row) => FILL.repeat((width - widthOf(stack)) >> 1) + row));
  return { rows, base: stacks.slice(0, main).flatMap((stack) => stack.rows).length + (stacks[main]?.base ?? 0) };
}

/** Side by side, with their bases level. */
function beside(stacks: readonly Stack[]): Stack {
  const centred = largest(stacks.map(({ rows, base }) => (base === undefined ? rows.length : 1)));
  const bases = stacks.map(({ rows, base }) => base ?? ((centred - 1) >> 1) - ((centred - rows.length) >> 1));
  const base = largest(bases);
  const tops = bases.map((own) => base - own);
  const widths = stacks.map(widthOf);
  const height = largest(stacks.map(({ rows }, index) => rows.length + (tops[index] ?? 0)));
  const row = (y: number): string =>
    stacks
      .map(({ rows }, index) => {
        const text = rows[y - (tops[index] ?? 0)] ?? '';
        return text + FILL.repeat((widths[index] ?? 0) - textWidth(text));
      })
      .join('');
  return { rows: Array.from({ length: height }, (_, y) => row(y)), base };
}

export function bracketed(stack: Stack, left = '', right = ''): Stack {
  const last = stack.rows.length - 1;
  const piece = (side: string, y: number): string =>
    (last > 0 && TALL_BRACKETS[side]?.[y === 0 ? 0 : y === last ? 2 : y === last >> 1 ? 3 : 1]) || side;
  const rows = beside([stack]).rows.map((row, y) => [piece(left, y), row, piece(right, y)].filter(Boolean).join(FILL));
  return { ...stack, rows };
}

function cellsOf(body: string): string[][] {
  return body
    .split(ROW_END)
    .map((row) => row.split(CELL_END).map(squeeze))
    .filter((cells) => cells.some(Boolean));
}

/** Commas part the cells of a matrix where blanks would not. */
export function gridInLine(body: string, brackets: string, isTable = brackets !== ''): string {
  const rows = cellsOf(body);
  const needsCommas = isTable && rows.flat().some((cell) => cell.includes(' '));
  const line = (cells: string[]): string =>
    needsCommas ? cells.map((cell) => cell.replace(/,$/, '')).join(', ') : cells.join(' ');
  return (brackets[0]?.trim() ?? '') + rows.map(line).join('; ') + (brackets[1] ?? (brackets && '}'));
}

/** Keeps the stacks of one formula aside while its text is put together. */
export class Stacks {
  readonly #kept: Stack[] = [];
  #cells = 0;

  keep(stack: Stack): string {
    return String.fromCodePoint(FIRST_STAND_IN + this.#kept.push(stack) - 1);
  }

  hasGrid(text: string): boolean {
    return this.#parts(text).some(({ isGrid }) => isGrid);
  }

  /** Outside a grid, the end of a row or a cell only parts what is on its two sides. */
  assemble(text: string): Stack {
    return this.#beside(this.#parts(text.replace(/ ?[\n\t] ?/g, ', ')));
  }

  grid(body: string, brackets: string): Stack {
    const lines = cellsOf(body).map((cells) => cells.map((cell) => this.assemble(cell)));
    const widths: number[] = [];
    for (const cells of lines)
      for (const [index, cell] of cells.entries()) widths[index] = Math.max(widths[index] ?? 0, widthOf(cell));
    const blank = (width: number): Stack => ({ rows: [FILL.repeat(width)] });
    const joined = lines.map((cells) =>
      this.#beside(
        widths.flatMap((width, column) => {
          const cell = cells[column] ?? blank(0);
          const fill = blank(width - widthOf(cell));
          if (column > 0) return [blank(brackets ? 2 : 1), cell, fill];
          return brackets !== '{' && widths.length > 1 ? [fill, cell] : [cell, fill];
        }),
      ),
    );
    // Rows that are tall themselves would run into each other.
    const gap = joined.some(({ rows }) => rows.length > 1) ? [''] : [];
    const rows = joined.flatMap((line, index) => [...(index > 0 ? gap : []), ...line.rows]);
    const base = joined.length === 1 ? joined[0]?.base : undefined;
    return bracketed({ rows, base, isGrid: true }, brackets[0]?.trim(), brackets[1]);
  }

  #beside(stacks: readonly Stack[]): Stack {
    const height = largest(stacks.map(({ rows }) => rows.length));
    this.#cells += height * sum(stacks.map(({ rows }) => 1 + largest(rows.map(({ length }) => length))));
    if (this.#cells > MOST_CELLS) throw new Unconvertible('it is too large to set in rows');
    return beside(stacks);
  }

  #parts(text: string): Stack[] {
    return text
      .split(STAND_IN)
      .map((part, index) =>
        index % 2 ? (this.#kept[(part.codePointAt(0) ?? 0) - FIRST_STAND_IN] as Stack) : { rows: [part] },
      );
  }
}
