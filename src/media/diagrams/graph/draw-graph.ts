import type { Figure } from '../../../render/figure/figure.js';
import { textWidth } from '../../../terminal/width.js';
import { wrapLines } from '../labels.js';
import { type Allowance, Effort } from './effort.js';
import { placeGraph } from './layout.js';
import { type Graph, isLevel } from './model.js';
import { drawPlaced } from './shapes.js';

const MOST_NODES = 150;
const MOST_EDGES = 300;
/** The layout's time follows the crossings, which come of edges beyond one for each node. */
const MOST_EXTRA_EDGES = 80;
const MOST_ROOM = 3;
const MOST_WIDENINGS = 3;
/** Labels wrap at these widths. */
const [USUAL_LABEL, NARROW_LABEL] = [40, 14];
/** A figure within this size fits most places, and needs no other forms. */
const SMALL = { width: 20, height: 12 };
/** A graph with more parts than this is too large for a roomy or a turned form to be of use. */
const MOST_ROOMY_PARTS = 24;

export const tooManyParts = (): Error =>
  new Error(`it is over the limit of ${MOST_NODES} nodes and ${MOST_EDGES} edges`);

/** Spreads the graph out, step by step, until every part of it can be told from the others. */
async function drawWithRoom(graph: Graph, least: number, effort: Effort): Promise<Figure | undefined> {
  const padding = new Map<string, number>();
  for (let [room, widenings] = [least, 0]; room <= MOST_ROOM; ) {
    const layout = effort.spend();
    if (!layout) return undefined;
    // The layout library fails on some nestings, with messages that mean nothing to an author.
    const placement = await placeGraph(graph, { room, padding, isQuick: layout === 'quick' }).catch(() => undefined);
    if (!placement) return undefined;
    const outcome = drawPlaced(graph, placement);
    if (outcome && 'shapes' in outcome) return outcome;
    if (!outcome || ++widenings > MOST_WIDENINGS) room++;
    for (const { id, label } of outcome?.cramped ?? []) {
      const title = textWidth(label.join(' ')) + 5;
      const lacking = title - (placement.areas.get(id)?.width ?? 0);
      padding.set(id, (padding.get(id) ?? 0) + Math.ceil((lacking > 0 ? lacking : title) / 2));
    }
  }
  return undefined;
}

function wrapped(graph: Graph, width: number): Graph {
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, label: wrapLines(node.label, width) })),
    edges: graph.edges.map((edge) => ({ ...edge, label: wrapLines(edge.label ?? [], width) })),
  };
}

const turned = (graph: Graph): Graph => ({
  ...graph,
  direction: isLevel(graph.direction) ? 'DOWN' : 'RIGHT',
  nodes: graph.nodes.map((node) => ({ ...node, direction: undefined })),
});

/** A graph as its author shaped it, then tighter, then with its labels wrapped, then turned. */
export async function drawGraph(written: Graph, allowance: Allowance): Promise<Figure[]> {
  const { nodes, edges } = written;
  if (nodes.length === 0) throw new Error('it has nothing to draw');
  if (nodes.length > MOST_NODES || edges.length > MOST_EDGES) throw tooManyParts();
  if (edges.length - nodes.length > MOST_EXTRA_EDGES)
    throw new Error(`it is over the limit of ${MOST_EXTRA_EDGES} more edges than nodes`);
  const effort = new Effort(written, allowance);
  const [usual, narrow] = [wrapped(written, USUAL_LABEL), wrapped(written, NARROW_LABEL)];
  const figures: Figure[] = [];
  const add = async (graph: Graph, room: number, isReshaped?: true): Promise<void> => {
    const figure = await drawWithRoom(graph, room, effort);
    if (figure) figures.push({ ...figure, isReshaped });
  };
  const isOver = (side: keyof typeof SMALL): boolean => figures.every((figure) => figure[side] > SMALL[side]);
  const isSmall = nodes.length + edges.length <= MOST_ROOMY_PARTS;
  if (isSmall) await add(usual, 1);
  await add(usual, 0);
  // Each further form is another layout, which a huge graph has no time for.
  const isWide = isOver('width') && !effort.isHuge;
  const wraps = JSON.stringify(narrow) !== JSON.stringify(usual);
  if (isWide && wraps) await add(narrow, 0, true);
  // Turning a large graph that runs down makes it wider than any screen.
  if (isLevel(written.direction) ? isWide : isSmall && (isWide || isOver('height'))) await add(turned(usual), 0, true);
  if (isSmall && wraps && figures.at(-1)?.isReshaped && (isOver('width') || isOver('height')))
    await add(turned(narrow), 0, true);
  if (figures.length === 0) throw new Error('its lines and labels could not all be kept apart');
  return figures;
}
