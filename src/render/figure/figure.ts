/** A diagram laid out in cells, which is drawn as text or as vectors. It is plain data, and has no theme. */

export type Point = { readonly x: number; readonly y: number };
export type Area = { readonly left: number; readonly top: number; readonly width: number; readonly height: number };

/** A part's role; the nth of a chart's colours; or a colour that the source names. */
export type Paint =
  'text' | 'dim' | 'border' | 'line' | 'arrow' | { readonly series: number } | { readonly color: string };

export type Outline =
  | 'square'
  | 'round'
  | 'pill'
  | 'pointed'
  | 'double'
  | 'cylinder'
  | 'slanted'
  | 'note'
  /** Around a group. Lines pass through it. */
  | 'frame';
export type Stroke = 'solid' | 'dotted' | 'thick';
export type Head = 'arrow' | 'open' | 'triangle' | 'diamond' | 'hollow-diamond' | 'circle' | 'cross';

export type Shape = {
  readonly paint?: Paint;
  readonly only?: 'text' | 'vector';
} /** Its edges are its outer cells. `dividers` are rows, from its top. */ & (
  | (Area & {
      readonly kind: 'box';
      readonly outline: Outline;
      readonly dividers?: readonly number[];
      /** It has only sides, so its text takes its first and last rows too. */
      readonly isFlat?: boolean;
    })
  /**
   * Level and upright stretches between cells. An end with no head joins what it lands on; a head takes the cell
   * before the end, and points at it.
   */
  | {
      readonly kind: 'line';
      readonly points: readonly Point[];
      readonly stroke?: Stroke;
      readonly start?: Head;
      readonly end?: Head;
    }
  /** One row, over whatever is under it. */
  | (Point & { readonly kind: 'text'; readonly text: string; readonly bold?: boolean; readonly italic?: boolean })
  /** A filled area. Its right and top edges may be at fractions of a cell. */
  | (Area & { readonly kind: 'bar' })
  /** Vectors only. `data` is SVG path data in cells, where a cell's top left corner has its own coordinates. */
  | { readonly kind: 'path'; readonly data: string; readonly isFilled?: boolean; readonly offset?: Point }
);

/** Later shapes lie over earlier ones. */
export type Figure = {
  readonly width: number;
  readonly height: number;
  readonly shapes: readonly Shape[];
  /** It is not in the shape that its author gave it, so a slide would rather widen than use it. */
  readonly isReshaped?: boolean;
  /** It is some rows of a taller one, and its shapes are cut off at its edges. */
  readonly isPart?: boolean;
  /** The rows at its top that each of its pages repeats. */
  readonly head?: { readonly top: number; readonly height: number };
};

export const within = ({ x, y }: Point, { left, top, width, height }: Area): boolean =>
  x >= left && x < left + width && y >= top && y < top + height;

/** Each cell of a line, from its start to its end. */
export function cellsAlong(points: readonly Point[]): Point[] {
  const cells = points.slice(0, 1);
  for (const goal of points) {
    let { x, y } = cells.at(-1) as Point;
    while (x !== goal.x || y !== goal.y) {
      if (x !== goal.x) x += Math.sign(goal.x - x);
      else y += Math.sign(goal.y - y);
      cells.push({ x, y });
    }
  }
  return cells;
}

export function moved(shape: Shape, right: number, down: number): Shape {
  const point = ({ x, y }: Point): Point => ({ x: x + right, y: y + down });
  switch (shape.kind) {
    case 'line':
      return { ...shape, points: shape.points.map(point) };
    case 'text':
      return { ...shape, ...point(shape) };
    case 'path':
      return { ...shape, offset: point(shape.offset ?? { x: 0, y: 0 }) };
    default:
      return { ...shape, left: shape.left + right, top: shape.top + down };
  }
}
