import { round } from '../../deck/values.js';
import { QUADRANTS } from '../../render/figure/fine-blocks.js';

export const CELL = { width: 9.6, height: 20 };

const LIGHT = 1.2;
const HEAVY = 3;
const CORNER_RADIUS = 4.8;

/** Each line-drawing character's arms, left, right, up and down: 1 for light and 2 for heavy. */
const ARMS = new Map(
  '─1100 ━2200 │0011 ┃0022 ┌0101 ┐1001 └0110 ┘1010 ├0111 ┤1011 ┬1101 ┴1110 ┼1111 ╸2000 ╺0200 ╴1000 ╶0100 ╵0010 ╷0001 ┏0202 ┓2002 ┗0220 ┛2020'
    .split(' ')
    .map((entry) => [entry[0], [...entry.slice(1)].map(Number)]),
);
/** Which way each rounded corner's arms point: across, then down. */
const CORNERS = new Map([
  ['╭', [1, 1]],
  ['╮', [-1, 1]],
  ['╰', [1, -1]],
  ['╯', [-1, -1]],
]);
/** Each block's left, top, width and height, as shares of a cell. */
const BLOCKS = new Map([
  ['█', [0, 0, 1, 1]],
  ['▀', [0, 0, 1, 0.5]],
  ['▄', [0, 0.5, 1, 0.5]],
  ['▌', [0, 0, 0.5, 1]],
  ['▐', [0.5, 0, 0.5, 1]],
]);

export function isShape(character: string): boolean {
  return ARMS.has(character) || CORNERS.has(character) || BLOCKS.has(character) || QUADRANTS.indexOf(character) > 0;
}

/** Whether several in a row can be drawn as one longer shape. */
export function stretches(character: string): boolean {
  return '─━█▀▄'.includes(character);
}

export function rectangle(left: number, top: number, width: number, height: number, fill: string): string {
  return `<rect x="${round(left)}" y="${round(top)}" width="${round(width)}" height="${round(height)}" fill="${fill}" shape-rendering="crispEdges"/>`;
}

/** A box-drawing character as geometry. A font's own glyphs leave gaps between rows. */
export function shape(character: string, column: number, row: number, count: number, color: string): string {
  const [left, top, width, { height }] = [column * CELL.width, row * CELL.height, count * CELL.width, CELL];
  const block = BLOCKS.get(character) as [number, number, number, number] | undefined;
  if (block)
    return rectangle(left + block[0] * width, top + block[1] * height, block[2] * width, block[3] * height, color);
  const quarters = Math.max(0, QUADRANTS.indexOf(character));
  if (quarters > 0)
    return [0, 1, 2, 3]
      .filter((part) => quarters & (1 << part))
      .map((part) =>
        rectangle(left + ((part % 2) * width) / 2, top + ((part >> 1) * height) / 2, width / 2, height / 2, color),
      )
      .join('');

  const [middle, centre] = [round(top + height / 2), round(left + width / 2)];
  const stroke = (path: string, thickness: number): string =>
    `<path d="${path}" fill="none" stroke="${color}" stroke-width="${thickness}"/>`;
  // A little overlap hides the seam that smoothing leaves between neighbours.
  const [toSide, toEnd] = [width / 2 + 0.3, height / 2 + 0.3];
  const [across, down] = CORNERS.get(character) ?? [];
  if (across && down) {
    return stroke(
      `M${round(centre + across * toSide)} ${middle}H${round(centre + across * CORNER_RADIUS)}Q${centre} ${middle} ${centre} ${round(middle + down * CORNER_RADIUS)}V${round(middle + down * toEnd)}`,
      LIGHT,
    );
  }
  const [west, east, north, south] = ARMS.get(character) ?? [];
  const thickness = [west, east, north, south].includes(2) ? HEAVY : LIGHT;
  const horizontal =
    west || east
      ? `M${round(centre - (west ? toSide : thickness / 2))} ${middle}H${round(centre + (east ? toSide : thickness / 2))}`
      : '';
  const vertical =
    north || south ? `M${centre} ${round(middle - (north ? toEnd : 0))}V${round(middle + (south ? toEnd : 0))}` : '';
  return stroke(horizontal + vertical, thickness);
}
