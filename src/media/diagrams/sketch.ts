import { isRecord, largest } from '../../deck/values.js';
import { type Figure, moved, type Outline, type Paint, type Point, type Shape } from '../../render/figure/figure.js';
import { textWidth } from '../../terminal/width.js';
import { widthOfLines } from './labels.js';
import type { Source } from './source.js';

export type Ink = Pick<Extract<Shape, { kind: 'text' }>, 'paint' | 'only' | 'bold' | 'italic'>;
type LineLook = Omit<Extract<Shape, { kind: 'line' }>, 'kind' | 'points'>;

const MOST_CELLS = 400_000;

function cornersOf(shape: Shape): readonly Point[] {
  if (shape.kind === 'path') return [];
  if (shape.kind === 'line') return shape.points;
  if (shape.kind === 'text') return [shape, { x: shape.x + textWidth(shape.text) - 1, y: shape.y }];
  const { left, top, width, height } = shape;
  return [
    { x: left, y: top },
    { x: left + width - 1, y: top + height - 1 },
  ];
}

/** Collects shapes anywhere on the plane, and crops the figure to them. Paths take no room of their own. */
export class Sketch {
  readonly shapes: Shape[] = [];

  add(shape: Shape): void {
    this.shapes.push(shape);
  }

  text(x: number, y: number, lines: readonly string[], ink: Ink = {}): void {
    for (const [row, text] of lines.entries()) if (text) this.add({ kind: 'text', x, y: y + row, text, ...ink });
  }

  centred(middle: number, y: number, lines: readonly string[], ink?: Ink): void {
    for (const [row, text] of lines.entries()) this.text(Math.ceil(middle - textWidth(text) / 2), y + row, [text], ink);
  }

  line(points: readonly (readonly [number, number])[], look: LineLook = {}): void {
    this.add({ kind: 'line', points: points.map(([x, y]) => ({ x, y })), ...look });
  }

  /** A box around lines of text, with a blank on each side. */
  boxed(left: number, top: number, lines: readonly string[], outline: Outline, paint?: Paint, least = 0): void {
    const width = Math.max(least, widthOfLines(lines) + 4);
    this.add({ kind: 'box', left, top, width, height: lines.length + 2, outline, paint });
    this.centred(left + (width - 1) / 2, top + 1, lines);
  }

  /** The same with only its sides, so that it takes no more rows than its text. */
  flat(left: number, top: number, width: number, lines: readonly string[], outline: Outline, paint?: Paint): void {
    this.add({ kind: 'box', left, top, width, height: Math.max(1, lines.length), outline, paint, isFlat: true });
    this.centred(left + (width - 1) / 2, top, lines);
  }

  /** A sign in text, and a disc in vectors. */
  dot(x: number, y: number, sign: string, paint: Paint): void {
    this.text(x, y, [sign], { paint, only: 'text' });
    this.disc(x, y, 0.55, paint);
  }

  disc(x: number, y: number, radius: number, paint: Paint, isFilled = true): void {
    const arc = `a${radius} ${radius / 2} 0 1 0`;
    const data = `M${x + 0.5 - radius} ${y + 0.5}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0z`;
    this.add({ kind: 'path', data, isFilled, paint });
  }

  /** The outermost cells that are taken so far. */
  bounds(): { left: number; top: number; right: number; bottom: number } {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const { x, y } of this.shapes.flatMap(cornersOf)) {
      [left, right] = [Math.min(left, Math.floor(x)), Math.max(right, Math.ceil(x))];
      [top, bottom] = [Math.min(top, Math.floor(y)), Math.max(bottom, Math.ceil(y))];
    }
    return { left, top, right, bottom };
  }

  figure(isReshaped = false): Figure {
    const { left, top, right, bottom } = this.bounds();
    if (left > right) throw new Error('it has nothing to draw');
    const [width, height] = [right - left + 1, bottom - top + 1];
    if (!(width * height <= MOST_CELLS)) throw new Error('it is too large to draw');
    return { width, height, isReshaped, shapes: this.shapes.map((shape) => moved(shape, -left, -top)) };
  }
}

/** Leaves out each figure that an earlier one would always be chosen over. */
export function worthKeeping(figures: readonly Figure[]): Figure[] {
  return figures.filter(
    ({ width, height }, index) =>
      !figures.slice(0, index).some((other) => other.width <= width && other.height <= height),
  );
}

export function limit(count: number, most: number, things: string): void {
  if (count > most) throw new Error(`it is over the limit of ${most} ${things}`);
}

export function tallest(labels: readonly (readonly string[])[]): number {
  return largest(labels.map((lines) => lines.length));
}

/** A kind's own part of the source's `config`. */
export function settingsOf({ config }: Source, kind: string): Readonly<Record<string, unknown>> {
  const settings = config[kind];
  return isRecord(settings) ? settings : {};
}
