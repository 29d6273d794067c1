import {
  type Area,
  cellsAlong,
  type Figure,
  moved,
  type Point,
  type Shape,
  within,
} from '../../../render/figure/figure.js';
import { textWidth } from '../../../terminal/width.js';
import { widthOfLines } from '../labels.js';
import { Ground } from './cell-occupancy.js';
import { levelsOf, type Placement, wordsOfEdge } from './layout.js';
import type { Graph, GraphEdge, GraphNode } from './model.js';

/** A figure; or the groups whose titles found no place; or nothing, if any other part would read wrong. */
export type Outcome = Figure | { readonly cramped: readonly GraphNode[] } | undefined;

const TITLE_INSET = 2;
const NO_LINE = -2;
/** The line of a loop has room for a label of this width. */
const WIDEST_IN_LOOP = 4;

const paintOf = ({ color }: { readonly color?: string }): Pick<Shape, 'paint'> => (color ? { paint: { color } } : {});

const cornersOf = ({ left, top, width, height }: Area): Point[] => [
  { x: left, y: top },
  { x: left + width - 1, y: top + height - 1 },
];

function centredLines(
  lines: readonly string[],
  { left, width }: Area,
  top: number,
  look: { bold?: boolean; italic?: boolean } = {},
): Shape[] {
  return lines.map((text, index) => ({
    kind: 'text',
    text,
    x: left + Math.floor((width - textWidth(text)) / 2),
    y: top + index,
    ...look,
  }));
}

function nodeShapes(node: GraphNode, area: Area, amongFlat?: boolean): Shape[] {
  const { label, sections = [], outline } = node;
  const { left, top, width, height } = area;
  if (outline === 'sign') return [{ kind: 'text', text: label.join(''), x: left, y: top, paint: 'border' }];
  if (outline === 'bar')
    return [
      {
        kind: 'line',
        stroke: 'thick',
        paint: 'border',
        points: [
          { x: left, y: top },
          { x: left + width - 1, y: top + height - 1 },
        ],
      },
    ];
  const isFlat = amongFlat && sections.length === 0;
  const dividers: number[] = [];
  let row = 1 + label.length;
  const members = sections.flatMap((lines) => {
    dividers.push(row++);
    return lines.map((text): Shape => ({ kind: 'text', text, x: left + 2, y: top + row++ }));
  });
  const first = top + (sections.length > 0 ? 1 : Math.floor((height - label.length) / 2));
  return [
    { kind: 'box', outline, dividers, ...area, ...paintOf(node), ...(isFlat && { isFlat }) },
    ...centredLines(label, area, first, { bold: sections.length > 0 }),
    ...members,
  ];
}

/** A label interrupts its own line, as near as it can to the place that was kept for it. A loop too small for that has it alongside. */
function placeLabel(
  edge: GraphEdge,
  owner: number,
  cells: readonly Point[],
  wish: Point,
  runsLevel: boolean,
  ground: Ground,
): Shape[] | undefined {
  const distance = ({ x, y }: Point): number => Math.abs(x - wish.x) + 2 * Math.abs(y - wish.y);
  const nearestFirst = [...cells.entries()]
    .slice(1, -1)
    .sort(([, first], [, second]) => distance(first) - distance(second));
  for (const [index, cell] of nearestFirst) {
    const next = cells[index + 1] as Point;
    const isLevel = next.y === cell.y;
    const hasCounts = edge.fromCount !== undefined || edge.toCount !== undefined;
    const lines = wordsOfEdge(edge, hasCounts ? isLevel : runsLevel, isLevel ? next.x < cell.x : next.y < cell.y);
    const width = widthOfLines(lines) + 2;
    const area = {
      left: cell.x - Math.floor(width / 2),
      top: cell.y - Math.floor((lines.length - 1) / 2),
      width,
      height: lines.length,
    };
    const covered = cells.flatMap((point, at) => (within(point, area) ? [at] : []));
    const [first = 0, last = 0] = [covered[0], covered.at(-1)];
    // It hides one stretch of its line, and leaves some to be seen on both sides.
    if (last - first >= covered.length || first < 2 || last > cells.length - 3 || !ground.isFree(area, owner)) continue;
    ground.addText(area);
    return lines.map((line, row) => {
      const spare = width - textWidth(line);
      const text = isLevel ? ' '.repeat(Math.floor(spare / 2)) + line + ' '.repeat(Math.ceil(spare / 2)) : line;
      return {
        kind: 'text',
        text,
        x: isLevel ? area.left : cell.x - Math.floor(textWidth(line) / 2),
        y: area.top + row,
      };
    });
  }
  const lines = wordsOfEdge(edge, runsLevel);
  if (edge.from !== edge.to || (widthOfLines(lines) <= WIDEST_IN_LOOP && lines.length === 1)) return undefined;
  const places = nearestFirst.flatMap(([index, cell]) => besides(cell, cells[index - 1], cells[index + 1], lines));
  const area = places.find((place) => ground.isApart(place, owner));
  if (area) ground.addText(area);
  return area && centredLines(lines, area, area.top);
}

/** The places for text on the two sides of a cell of a line, if the line is straight there. */
function besides(
  { x, y }: Point,
  before: Point | undefined,
  after: Point | undefined,
  lines: readonly string[],
): Area[] {
  const size = { width: widthOfLines(lines) + 2, height: lines.length };
  const centred = { ...size, left: x - Math.floor(size.width / 2), top: y - Math.floor((size.height - 1) / 2) };
  if (before?.y === after?.y) return [y - size.height, y + 1].map((top) => ({ ...centred, top }));
  return before?.x === after?.x ? [x - size.width, x + 1].map((left) => ({ ...centred, left })) : [];
}

/** A group's title is set into the top of its frame where no line passes, else just under it, else into the bottom. */
function placeTitle(
  { label, color }: GraphNode,
  { left, top, width, height }: Area,
  ground: Ground,
): Shape[] | undefined {
  if (label.length === 0) return [];
  const text = ` ${label.join(' ')} `;
  const cells = textWidth(text);
  for (const y of [top, top + 1, top + height - 1]) {
    for (let x = left + TITLE_INSET; x + cells < left + width; x++) {
      if (ground.isFree({ left: x, top: y, width: cells, height: 1 }, y === top + 1 ? NO_LINE : undefined))
        return [{ kind: 'text', text, x, y, bold: true, paint: color ? { color } : 'dim' }];
    }
  }
  return undefined;
}

function cropped(shapes: readonly Shape[]): Figure {
  const corners = shapes.flatMap((shape): readonly Point[] => {
    if (shape.kind === 'box') return cornersOf(shape);
    return shape.kind === 'line'
      ? shape.points
      : shape.kind === 'text'
        ? [shape, { x: shape.x + textWidth(shape.text) - 1, y: shape.y }]
        : [];
  });
  const [columns, rows] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, top] = [Math.min(...columns), Math.min(...rows)];
  return {
    width: Math.max(...columns) - left + 1,
    height: Math.max(...rows) - top + 1,
    shapes: shapes.map((shape) => moved(shape, -left, -top)),
  };
}

/** Checks a placement cell by cell while it draws it. */
export function drawPlaced(graph: Graph, { areas, routes }: Placement): Outcome {
  const ground = new Ground();
  const areaOf = (id: string): Area => areas.get(id) as Area;
  const isFrame = ({ id, isGroup }: GraphNode): boolean =>
    isGroup === true && graph.nodes.some(({ parent }) => parent === id);
  const isThin = ({ id, outline }: GraphNode): boolean =>
    outline !== 'sign' && outline !== 'bar' && areaOf(id).height === 1;
  const [frames, boxes] = [graph.nodes.filter(isFrame), graph.nodes.filter((node) => !isFrame(node))];
  if (
    !boxes.every((node) => ground.addBox(areaOf(node.id), isThin(node))) ||
    !frames.every(({ id }) => ground.addFrame(areaOf(id)))
  )
    return undefined;
  const isInParent = ({ id, parent }: GraphNode): boolean =>
    parent === undefined || cornersOf(areaOf(id)).every((corner) => within(corner, areaOf(parent)));
  if (!graph.nodes.every(isInParent)) return undefined;

  const drawn = graph.edges.flatMap((edge, index) => {
    const { points = [], label } = routes[index] ?? {};
    return edge.stroke === 'invisible'
      ? []
      : [{ edge, stroke: edge.stroke, index, points, label, cells: cellsAlong(points) }];
  });
  const lines: Shape[] = [];
  for (const { edge, stroke, index, points, cells } of drawn) {
    const { from, to, start, end } = edge;
    const isSquare = points.every(
      (point, at) => at === 0 || point.x === points[at - 1]?.x || point.y === points[at - 1]?.y,
    );
    const joins =
      cells.length > 0 && within(cells[0] as Point, areaOf(from)) && within(cells.at(-1) as Point, areaOf(to));
    if (!isSquare || !joins || !ground.addLine(cells, index, [start !== undefined, end !== undefined]))
      return undefined;
    lines.push({ kind: 'line', points, stroke, start, end, ...paintOf(edge) });
  }
  const runsLevel = levelsOf(graph);
  const labels = drawn.map(({ edge, index, cells, label }) =>
    label ? placeLabel(edge, index, cells, label, runsLevel(edge.from), ground) : [],
  );
  const titles = frames.map((frame) => placeTitle(frame, areaOf(frame.id), ground));
  if (titles.includes(undefined)) return { cramped: frames.filter((_, index) => !titles[index]) };
  if (labels.includes(undefined)) return undefined;
  const isSign = ({ outline }: GraphNode): boolean => outline === 'sign';
  return cropped([
    ...frames.map((frame): Shape => ({ kind: 'box', outline: 'frame', ...areaOf(frame.id), ...paintOf(frame) })),
    ...boxes.filter((node) => !isSign(node)).flatMap((node) => nodeShapes(node, areaOf(node.id), graph.isFlat)),
    ...lines,
    ...boxes.filter(isSign).flatMap((node) => nodeShapes(node, areaOf(node.id))),
    ...([...labels, ...titles].flat() as Shape[]),
  ]);
}
