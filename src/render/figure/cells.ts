import { cleanLine } from '../../deck/clean.js';
import { PLAIN, type Row, type Span, span } from '../../terminal/rows.js';
import { graphemes, graphemeWidth } from '../../terminal/width.js';
import type { Style, Theme } from '../../theme/theme.js';
import { cellsAlong, type Figure, type Head, type Outline, type Point, type Shape, type Stroke } from './figure.js';
import { paintOf, styleOfPaint } from './paint.js';

/** `ways` are the sides that lines leave a cell by. The second half of a wide character has no text. */
type Cell = {
  readonly text: string;
  readonly style: Style;
  readonly ways?: number;
  readonly isFrame?: boolean /** It is in a flat box, which a line stops short of. */;
  readonly isInside?: boolean;
};
type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;

const [UP, RIGHT, DOWN, LEFT] = [1, 2, 4, 8];
/** By the sum of their ways. */
const JOINTS: Readonly<Record<Stroke, string>> = {
  solid: ' │─╰││╭├─╯─┴╮┤┬┼',
  dotted: ' ┆┄╰┆┆╭├┄╯┄┴╮┤┬┼',
  thick: ' ┃━┗┃┃┏┣━┛━┻┓┫┳╋',
};
const ASCII_JOINTS: Readonly<Record<Stroke, string>> = {
  solid: ' |-+||++-+-+++++',
  dotted: ' :.+::++.+.+++++',
  thick: ' #=+##++=+=+++++',
};
/** Pointing up, right, down and left; then the same in ASCII. */
const HEADS: Readonly<Record<Head, string>> = {
  arrow: '▲►▼◄^>v<',
  open: '∧>∨<^>v<',
  triangle: '△▷▽◁A>V<',
  diamond: '◆◆◆◆****',
  'hollow-diamond': '◇◇◇◇oooo',
  circle: '○○○○OOOO',
  cross: '××××xxxx',
};
/** The corners clockwise from the top left, then the level and the upright edge. */
const OUTLINES: Readonly<Record<Outline, string>> = {
  square: '┌┐┘└─│',
  round: '╭╮╯╰─│',
  pill: '╭╮╯╰─│',
  pointed: '╱╲╱╲─│',
  double: '╔╗╝╚═║',
  cylinder: '╒╕╛╘═│',
  slanted: '╱┐╱└─│',
  note: '┌╮┘└─│',
  frame: '┌┐┘└╌╎',
};
const ASCII_OUTLINES: Partial<Record<Outline, string>> = {
  pointed: '/\\/\\-|',
  round: "..''-|",
  pill: "..''-|",
  double: '++++=|',
  frame: '++++.:',
};
/** The ends of a box of one row. */
const BRACKETS: Partial<Record<Outline, string>> = { round: '()', pill: '()', pointed: '<>', slanted: '//' };
const EIGHTHS = { across: ' ▏▎▍▌▋▊▉█', up: ' ▁▂▃▄▅▆▇█' };
/** Signs that figures use in their text, for a screen that has only ASCII. */
const ASCII_SIGNS: Readonly<Record<string, string>> = {
  '●': '*',
  '◉': '@',
  '○': 'o',
  '◆': '#',
  '◇': '?',
  '■': '#',
  '█': '#',
  '«': '<',
  '»': '>',
  '·': '.',
  '×': 'x',
  '┃': '#',
  '║': 'H',
  '▓': '%',
  '▒': '=',
  '░': ':',
  '▲': '^',
  '┆': ':',
};

function wayTo(from: Point, to: Point | undefined): number {
  return !to ? 0 : to.y < from.y ? UP : to.x > from.x ? RIGHT : to.y > from.y ? DOWN : LEFT;
}

class Canvas {
  readonly cells: (Cell | undefined)[][];

  constructor(
    private readonly figure: Figure,
    private readonly theme: Theme,
    private readonly ascii: boolean,
  ) {
    this.cells = Array.from({ length: figure.height }, () => new Array(figure.width).fill(undefined));
  }

  put(x: number, y: number, cell: Cell): void {
    const row = this.cells[y];
    if (!row || x < 0 || x >= this.figure.width) return;
    // Half of a wide character cannot stay.
    if (row[x]?.text === '' && cell.text !== '') row[x - 1] = undefined;
    if (row[x + 1]?.text === '') row[x + 1] = undefined;
    row[x] = cell;
  }

  joint(ways: number, stroke: Stroke = 'solid'): string {
    return (this.ascii ? ASCII_JOINTS : JOINTS)[stroke][ways] as string;
  }

  brackets({ left, top, width, outline }: ShapeOf<'box'>, style: Style): void {
    const [opener = '', closer = ''] = BRACKETS[outline] ?? '[]';
    for (let x = left + 1; x < left + width - 1; x++) this.put(x, top, { text: ' ', style: PLAIN, isInside: true });
    this.put(left, top, { text: opener, style });
    this.put(left + width - 1, top, { text: closer, style });
  }

  box({ left, top, width, height, outline, dividers = [], isFlat }: ShapeOf<'box'>, style: Style): void {
    const [right, bottom] = [left + width - 1, top + height - 1];
    const [first = '', second = '', third = '', fourth = '', level = '', upright = ''] = this.ascii
      ? (ASCII_OUTLINES[outline] ?? '++++-|')
      : OUTLINES[outline];
    const isFrame = outline === 'frame';
    const put = (x: number, y: number, text: string, ways: number): void =>
      this.put(x, y, { text, style, ways, isFrame });
    for (let y = top; y <= bottom; y++) {
      const isDivider = dividers.includes(y - top);
      for (let x = left + 1; x < right; x++) {
        if ((y === top || y === bottom) && !isFlat) put(x, y, level, LEFT | RIGHT);
        else if (isDivider) put(x, y, isFrame ? level : this.joint(LEFT | RIGHT), LEFT | RIGHT);
        else if (!isFrame) this.put(x, y, { text: ' ', style: PLAIN, isInside: isFlat });
      }
      for (const [x, inward] of [
        [left, RIGHT],
        [right, LEFT],
      ] as const) {
        const ways = UP | DOWN | (isDivider ? inward : 0);
        put(x, y, isDivider ? this.joint(ways) : upright, ways);
      }
    }
    put(left, top, first, RIGHT | DOWN);
    put(right, top, second, LEFT | DOWN);
    put(right, bottom, third, LEFT | UP);
    put(left, bottom, fourth, RIGHT | UP);
  }

  line({ points, stroke, start, end, paint }: ShapeOf<'line'>, style: Style): void {
    const cells = cellsAlong(points);
    const headStyle = paint ? style : styleOfPaint('arrow', this.theme);
    cells.forEach((point, index) => {
      const [before, after] = [cells[index - 1], cells[index + 1]];
      if ((start && !before) || (end && !after)) return;
      const [head, goal] =
        end && index === cells.length - 2 ? [end, after] : start && index === 1 ? [start, before] : [];
      const under = this.cells[point.y]?.[point.x];
      const isEnd = !before || !after;
      const joined = under?.isFrame && !isEnd ? 0 : (under?.ways ?? 0);
      const ways = wayTo(point, before) | wayTo(point, after) | joined;
      if (head)
        this.put(point.x, point.y, {
          text: HEADS[head][Math.log2(wayTo(point, goal)) + (this.ascii ? 4 : 0)] as string,
          style: headStyle,
        });
      else if (!isEnd || joined || !(under?.text.trim() || under?.isInside))
        this.put(point.x, point.y, {
          text: this.joint(ways, joined ? 'solid' : stroke),
          style: (isEnd && joined && under?.style) || style,
          ways,
        });
    });
  }

  text({ x, y, text, bold, italic }: ShapeOf<'text'>, plain: Style): void {
    const style = bold || italic ? { ...plain, bold, italic } : plain;
    let column = x;
    for (const cluster of graphemes(cleanLine(text))) {
      const width = graphemeWidth(cluster);
      for (let part = 0; part < width; part++)
        this.put(column++, y, {
          text: part > 0 ? '' : (this.ascii && ASCII_SIGNS[cluster]) || cluster,
          style,
          isInside: this.cells[y]?.[column - 1]?.isInside,
        });
    }
  }

  bar({ left, top, width, height }: ShapeOf<'bar'>, style: Style): void {
    for (let y = Math.floor(top); y < top + height - 0.01; y++) {
      for (let x = Math.round(left); x < left + width; x++) {
        const [across, up] = [left + width - x, y + 1 - top].map((share) => Math.round(8 * Math.min(1, share))) as [
          number,
          number,
        ];
        const text = this.ascii
          ? Math.min(across, up) >= 4
            ? '#'
            : ' '
          : up < 8
            ? EIGHTHS.up[up]
            : EIGHTHS.across[across];
        if (text && text !== ' ') this.put(x, y, { text, style });
      }
    }
  }
}

/** A figure as rows of text, all of its width. */
export function figureRows(
  figure: Figure,
  { theme, ascii }: { readonly theme: Theme; readonly ascii: boolean },
): Row[] {
  const canvas = new Canvas(figure, theme, ascii);
  for (const shape of figure.shapes) {
    if (shape.only === 'vector' || shape.kind === 'path') continue;
    const style = styleOfPaint(paintOf(shape), theme);
    if (shape.kind === 'box' && shape.height === 1) canvas.brackets(shape, style);
    else if (shape.kind === 'box') canvas.box(shape, style);
    else if (shape.kind === 'line') canvas.line(shape, style);
    else if (shape.kind === 'text') canvas.text(shape, style);
    else canvas.bar(shape, style);
  }
  return canvas.cells.map((cells) => {
    const row: Span[] = [];
    for (const { text, style } of cells.map((cell) => cell ?? span(' '))) {
      const last = row.at(-1);
      if (last?.style === style) row[row.length - 1] = span(last.text + text, style);
      else row.push(span(text, style));
    }
    return row;
  });
}
