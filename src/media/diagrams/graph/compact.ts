import type { Figure } from '../../../render/figure/figure.js';
import { breakLines } from '../labels.js';
import { closeUp } from './close-up.js';
import { Effort, newAllowance } from './effort.js';
import { drawWithRoom, NARROW_LABEL, turned, USUAL_LABEL, wrapped } from './forms.js';
import { type Graph, isLevel } from './model.js';

type Size = Pick<Figure, 'width' | 'height'>;

/** A form within this size fits a column beside text, so no more are needed. */
const MODEST = { width: 44, height: 8 };
/** Closing up would not bring a larger form onto a screen. */
const HOPELESS = { width: 170, height: 90 };
/** No form of a graph with more nodes and edges than this fits a screen. */
const MOST_PARTS = 70;
/** A graph that runs down has columns to spare, and no rows. */
const WIDE_LABEL = 56;
const NARROWEST_LABEL = 8;
/** A folded graph is about this many columns wide for each of its rows. */
const FOLDS = { boxed: [5, 2.5], flat: [12, 5] };

const fitsIn = (figure: Size, room: Size): boolean => figure.width <= room.width && figure.height <= room.height;
const flat = (graph: Graph): Graph => ({ ...graph, isFlat: true });

/** The innermost groups are rows, one under the other. */
function crossed(graph: Graph): Graph {
  const outer = new Set(graph.nodes.flatMap(({ isGroup, parent }) => (isGroup ? [parent] : [])));
  const nodes = graph.nodes.map((node) => ({
    ...node,
    direction: node.isGroup && !outer.has(node.id) ? ('RIGHT' as const) : undefined,
  }));
  return { ...graph, direction: 'DOWN', nodes };
}

/** From the most like what the author wrote, and those with whole boxes first. */
function formsOf(written: Graph): Graph[] {
  const [usual, narrow] = [wrapped(written, USUAL_LABEL), wrapped(written, NARROW_LABEL, breakLines)];
  const upright = (graph: Graph): Graph => (isLevel(graph.direction) ? turned(graph) : graph);
  const hasGroups = written.nodes.some(({ isGroup }) => isGroup);
  const others = (folds: readonly number[]): Graph[] =>
    hasGroups ? [crossed(usual)] : folds.map((fold) => ({ ...usual, direction: 'RIGHT', fold }));
  // Each further edge that passes a fold runs back across the whole figure.
  const isTidy = hasGroups || new Set(written.edges.map(({ to }) => to)).size === written.edges.length;
  const forms = [
    usual,
    upright(usual),
    ...(isTidy ? others(FOLDS.boxed) : []),
    ...[upright(wrapped(written, WIDE_LABEL)), narrow, turned(narrow), ...others(FOLDS.flat)].map(flat),
    flat(upright(wrapped(written, NARROWEST_LABEL, breakLines))),
  ];
  return [...new Map(forms.map((graph) => [JSON.stringify(graph), graph])).values()];
}

/** The forms for a slide that no usual one fits: closed up, folded into rows, and with flat boxes. */
export async function drawCompact(written: Graph): Promise<Figure[]> {
  if (written.nodes.length + written.edges.length > MOST_PARTS) return [];
  const effort = new Effort(written, newAllowance());
  const figures: Figure[] = [];
  const hasFormIn = (room: Size): boolean => figures.some((figure) => fitsIn(figure, room));
  for (const graph of effort.isHuge ? [] : formsOf(written)) {
    const drawn = hasFormIn(MODEST) ? undefined : await drawWithRoom(graph, 0, effort);
    const figure = drawn && fitsIn(drawn.figure, HOPELESS) ? closeUp(graph, drawn) : undefined;
    if (figure && !hasFormIn(figure)) figures.push(figure);
  }
  return figures;
}
