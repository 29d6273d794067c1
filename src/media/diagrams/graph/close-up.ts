import { largest } from '../../../deck/values.js';
import type { Area, Figure, Point } from '../../../render/figure/figure.js';
import type { Drawn } from './forms.js';
import type { Placement } from './layout.js';
import type { Graph } from './model.js';
import { drawPlaced } from './shapes.js';

const ROWS = { at: 'y', start: 'top', size: 'height' } as const;
const COLUMNS = { at: 'x', start: 'left', size: 'width' } as const;
type Axis = typeof ROWS | typeof COLUMNS;

/** A narrower figure fits most slides as it is, and reads better with its columns left alone. */
const WIDE = 70;

/** Makes one row or column of `seam` and the next. */
function merged({ areas, routes }: Placement, { at, start, size }: Axis, seam: number): Placement {
  const shift = (value: number): number => (value > seam ? value - 1 : value);
  const point = (old: Point): Point => ({ ...old, [at]: shift(old[at]) });
  const area = (old: Area): Area => {
    const first = shift(old[start]);
    return { ...old, [start]: first, [size]: shift(old[start] + old[size] - 1) - first + 1 };
  };
  return {
    areas: new Map([...areas].map(([id, old]) => [id, area(old)])),
    routes: routes.map(({ points, label }) => ({ points: points.map(point), label: label && point(label) })),
  };
}

/** Whether the edges of two areas that face each other have nothing between them. */
function touch(first: Area, second: Area, axis: Axis): boolean {
  const { start, size } = axis === ROWS ? COLUMNS : ROWS;
  if (first[start] >= second[start] + second[size] || second[start] >= first[start] + first[size]) return false;
  const edges = (area: Area): number[] => [area[axis.start], area[axis.start] + area[axis.size] - 1];
  return first !== second && edges(first).some((edge) => edges(second).some((other) => Math.abs(edge - other) === 1));
}

/** Takes out each row, and each column of a wide figure, without which the drawing still passes the check of its cells. */
export function closeUp(graph: Graph, drawn: Drawn): Figure {
  const frames = new Set(graph.nodes.map(({ parent }) => parent));
  const boxesOf = ({ areas }: Placement): Area[] => [...areas].flatMap(([id, area]) => (frames.has(id) ? [] : area));
  const crowding = (placement: Placement, axis: Axis): number => {
    const areas = axis === ROWS ? boxesOf(placement) : [...placement.areas.values()];
    return areas.filter((area) => areas.some((other) => touch(area, other, axis))).length;
  };
  let best = drawn;
  for (const axis of drawn.figure.width > WIDE ? [ROWS, COLUMNS] : [ROWS]) {
    const { at, start, size } = axis;
    const { areas, routes } = best.placement;
    const end = largest([
      ...[...areas.values()].map((area) => area[start] + area[size] - 1),
      ...routes.flatMap(({ points }) => points.map((point) => point[at])),
    ]);
    for (let seam = end - 1; seam >= 0; seam--) {
      if (boxesOf(best.placement).some((box) => box[start] <= seam && seam < box[start] + box[size] - 1)) continue;
      const placement = merged(best.placement, axis, seam);
      if (crowding(placement, axis) > crowding(best.placement, axis)) continue;
      const figure = drawPlaced(graph, placement);
      if (figure && 'shapes' in figure) best = { placement, figure };
    }
  }
  return best.figure;
}
