import { cleanLine, escapeMarkup } from '../../deck/clean.js';
import { round } from '../../deck/values.js';
import { textWidth } from '../../terminal/width.js';
import { blend, toHex } from '../../theme/color.js';
import type { Theme } from '../../theme/theme.js';
import { type Figure, type Head, type Paint, type Point, type Shape, within } from './figure.js';
import { paintOf, styleOfPaint } from './paint.js';

type ShapeOf<Kind extends Shape['kind']> = Extract<Shape, { kind: Kind }>;
type Colors = { readonly ground: string; readonly of: (paint: Paint) => string };

/** A cell's size in the picture's own units. */
export const FIGURE_CELL = { width: 10, height: 20 };
const { width: ACROSS, height: DOWN } = FIGURE_CELL;
/** At this size a monospaced letter is as wide as a cell. */
const FONT = `font-family="'DejaVu Sans Mono',Menlo,Consolas,'Liberation Mono',monospace" font-size="16.6"`;
const CORNER = 7;
/** The rows from the middle of a flat box's outer row to its edge, which keeps its stroke inside that row. */
const FLAT_REACH = 0.45;
/** Each head with its tip at the origin, pointing right; whether it is filled; and how far back the line stops. */
const HEADS: Readonly<Record<Head, readonly [string, boolean, number]>> = {
  arrow: ['M0 0L-11-5v10z', true, 9],
  open: ['M-10-5L0 0l-10 5L0 0z', false, 0],
  triangle: ['M0 0L-13-7v14z', false, 13],
  diamond: ['M0 0L-8-5-16 0-8 5z', true, 14],
  'hollow-diamond': ['M0 0L-8-5-16 0-8 5z', false, 16],
  circle: ['M0 0a5 5 0 1 0-10 0 5 5 0 1 0 10 0z', false, 10],
  cross: ['M-13-5l10 10m0-10l-10 10', false, 0],
};

const centre = ({ x, y }: Point): Point => ({ x: (x + 0.5) * ACROSS, y: (y + 0.5) * DOWN });
const escaped = (text: string): string => escapeMarkup(cleanLine(text), /[&<>]/g, true);

/** The point that is `distance` from `from`, on the way to `to`. */
function toward(from: Point, to: Point, distance: number): Point {
  const share = Math.min(0.5, distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1));
  return { x: round(from.x + (to.x - from.x) * share), y: round(from.y + (to.y - from.y) * share) };
}

function outlineOf({ left, top, width, height, outline, isFlat }: ShapeOf<'box'>): string {
  const { x, y } = centre({ x: left, y: isFlat ? top - FLAT_REACH : top });
  const [wide, tall] = [(width - 1) * ACROSS, (height - 1 + (isFlat ? 2 * FLAT_REACH : 0)) * DOWN];
  // Only a box of three rows has a single place on each side where a line can join it.
  const point = height > 3 ? 8 : tall / 2;
  const radius =
    outline === 'pill' ? Math.min(tall, wide, 2 * DOWN) / 2 : outline === 'round' ? 10 : outline === 'frame' ? 8 : 2;
  switch (outline) {
    case 'pointed':
      return `<path d="M${x + 10} ${y}h${wide - 20}l10 ${point}v${tall - 2 * point}l-10 ${point}h${20 - wide}l-10-${point}v${2 * point - tall}z"`;
    case 'slanted':
      return `<path d="M${x + 4} ${y}h${wide}l-8 ${tall}h${-wide}z"`;
    case 'note':
      return `<path d="M${x} ${y}h${wide - 9}l9 9v${tall - 9}h${-wide}zm${wide - 9} 0v9h9"`;
    case 'cylinder': {
      const arc = `a${wide / 2} 5 0 0`;
      return `<path d="M${x} ${y + 4}${arc} 1 ${wide} 0v${tall - 8}${arc} 1 ${-wide} 0zm${wide} 0${arc} 1 ${-wide} 0"`;
    }
    case 'double':
      return `<path d="M${x} ${y}h${wide}v${tall}h${-wide}zm5 0v${tall}m${wide - 10} 0v${-tall}"`;
    default:
      return `<rect x="${x}" y="${y}" width="${wide}" height="${tall}" rx="${radius}"`;
  }
}

function boxSvg(box: ShapeOf<'box'>, color: string, { ground }: Colors): string {
  const isFrame = box.outline === 'frame';
  const stroke = `stroke="${color}" stroke-width="${isFrame ? 1 : 1.6}"${isFrame ? ' stroke-dasharray="5 4"' : ''}`;
  const dividers = (box.dividers ?? []).map((row) => {
    const { x, y } = centre({ x: box.left, y: box.top + row });
    return `<path d="M${x} ${y}h${(box.width - 1) * ACROSS}" ${stroke}/>`;
  });
  return `${outlineOf(box)} fill="${isFrame ? 'none' : blend(ground, color, 0.12)}" ${stroke}/>${dividers.join('')}`;
}

function lineSvg({ points: cells, stroke, start, end, paint }: ShapeOf<'line'>, color: string, colors: Colors): string {
  const points = cells
    .map(centre)
    .filter((point, index, all) => point.x !== all[index - 1]?.x || point.y !== all[index - 1]?.y);
  if (points.length < 2) return '';
  const headColor = paint ? color : colors.of('arrow');
  const heads = (
    [
      [start, 0, 1],
      [end, points.length - 1, points.length - 2],
    ] as const
  ).map(([head, at, next]) => {
    if (!head) return '';
    const [data, isFilled, inset] = HEADS[head];
    const [tip, from] = [toward(points[at] as Point, points[next] as Point, 1), points[next] as Point];
    const angle = Math.round((Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI);
    points[at] = toward(tip, from, inset);
    return `<path d="${data}" transform="translate(${tip.x} ${tip.y})rotate(${angle})" fill="${isFilled ? headColor : colors.ground}" stroke="${headColor}" stroke-width="1.5"/>`;
  });
  const data = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${point.x} ${point.y}`;
    const [entry, exit] = [toward(point, before, CORNER), toward(point, after, CORNER)];
    return `L${entry.x} ${entry.y}Q${point.x} ${point.y} ${exit.x} ${exit.y}`;
  });
  const dashes = stroke === 'dotted' ? ' stroke-dasharray="3 4"' : '';
  return `<path d="${data.join('')}" fill="none" stroke="${color}" stroke-width="${stroke === 'thick' ? 3.5 : 1.5}"${dashes}/>${heads.join('')}`;
}

/** Text hides the line that it lies on, but not the fill of a box or a bar. */
function textSvg(shape: ShapeOf<'text'>, color: string, colors: Colors, earlier: readonly Shape[]): string {
  const { x, y, text, bold, italic } = shape;
  const width = textWidth(text) * ACROSS;
  const isInside = earlier.some(
    (other) =>
      (other.kind === 'bar' || (other.kind === 'box' && other.outline !== 'frame')) &&
      x >= other.left &&
      x < other.left + other.width &&
      y >= other.top &&
      y < other.top + other.height,
  );
  const ground = isInside
    ? ''
    : `<rect x="${x * ACROSS}" y="${y * DOWN}" width="${width}" height="${DOWN}" fill="${colors.ground}"/>`;
  const look = `${bold ? ' font-weight="bold"' : ''}${italic ? ' font-style="italic"' : ''}`;
  return `${ground}<text x="${x * ACROSS + width / 2}" y="${y * DOWN + 15.5}" fill="${color}"${look}>${escaped(text)}</text>`;
}

/** Cells cannot centre a label that leaves an odd number of its box's rows free. Vectors can, half a row lower. */
function withCentredLabels(shapes: readonly Shape[]): Shape[] {
  const texts = shapes.filter((shape) => shape.kind === 'text');
  const high = new Set<Shape>(
    shapes.flatMap((box) => {
      if (box.kind !== 'box' || box.outline === 'frame' || box.isFlat || box.dividers?.length) return [];
      const { left, top, width, height } = box;
      const lines = texts.filter(({ x, y }) => x > left && x < left + width - 1 && y > top && y < top + height - 1);
      const rows = lines.map(({ y }) => y);
      const [above, below] = [Math.min(...rows) - top, top + height - 1 - Math.max(...rows)];
      return below - above === 1 ? lines : [];
    }),
  );
  return shapes.map((shape) => (shape.kind === 'text' && high.has(shape) ? { ...shape, y: shape.y + 0.5 } : shape));
}

/** The top and the bottom of a flat box are at the edges of its rows, and lines end there. */
function withShortLines(shapes: readonly Shape[]): Shape[] {
  const flat = shapes.filter((shape) => shape.kind === 'box').filter(({ isFlat }) => isFlat);
  const stopped = (end: Point, points: readonly Point[]): Point => {
    const next = points.find(({ x, y }) => x !== end.x || y !== end.y) ?? end;
    return flat.some((box) => within(end, box)) ? { x: end.x, y: end.y + Math.sign(next.y - end.y) * FLAT_REACH } : end;
  };
  return shapes.map((shape) => {
    if (shape.kind !== 'line' || flat.length === 0) return shape;
    const [first, last] = [shape.points[0], shape.points.at(-1)] as [Point, Point];
    const between = shape.points.filter((point) => [first, last].every(({ x, y }) => x !== point.x || y !== point.y));
    return { ...shape, points: [stopped(first, shape.points), ...between, stopped(last, shape.points.toReversed())] };
  });
}

function shapeSvg(shape: Shape, colors: Colors, earlier: readonly Shape[]): string {
  const color = colors.of(paintOf(shape));
  switch (shape.kind) {
    case 'box':
      return boxSvg(shape, color, colors);
    case 'line':
      return lineSvg(shape, color, colors);
    case 'text':
      return textSvg(shape, color, colors, earlier);
    case 'bar':
      return `<rect x="${round(shape.left * ACROSS)}" y="${round(shape.top * DOWN + 2)}" width="${round(shape.width * ACROSS)}" height="${round(Math.max(1, shape.height * DOWN - 4))}" rx="2" fill="${color}"/>`;
    case 'path': {
      const { x = 0, y = 0 } = shape.offset ?? {};
      const paint = shape.isFilled ? `fill="${color}"` : `fill="none" stroke="${color}" stroke-width="0.14"`;
      return `<path d="${shape.data.replace(/[^\w\s.,-]/g, '')}" transform="scale(${ACROSS} ${DOWN})translate(${x} ${y})" ${paint}/>`;
    }
  }
}

/**
 * A figure as the content of an SVG of `FIGURE_CELL` units a cell. `ground` and `text` are the colours around it, which a
 * theme of the terminal's own does not know.
 */
export function figureSvg(
  { shapes }: Figure,
  theme: Theme,
  { ground, text }: { ground: string; text: string },
): string {
  const colors: Colors = {
    ground,
    of(paint) {
      const { color, faint } = styleOfPaint(paint, theme);
      return color ? toHex(color) : faint ? blend(ground, text, 0.6) : text;
    },
  };
  const drawn = withShortLines(withCentredLabels(shapes.filter(({ only }) => only !== 'text')));
  const fills = drawn.filter(({ kind }) => kind === 'box' || kind === 'bar');
  const content = drawn.map((shape) => shapeSvg(shape, colors, fills)).join('');
  return `<g ${FONT} text-anchor="middle" stroke-linejoin="round" xml:space="preserve" style="white-space:pre">${content}</g>`;
}
