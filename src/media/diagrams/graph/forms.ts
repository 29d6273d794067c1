import type { Figure } from '../../../render/figure/figure.js';
import { textWidth } from '../../../terminal/width.js';
import { wrapLines } from '../labels.js';
import type { Effort } from './effort.js';
import { type Placement, placeGraph } from './layout.js';
import { type Graph, isLevel } from './model.js';
import { drawPlaced } from './shapes.js';

export type Drawn = { readonly placement: Placement; readonly figure: Figure };

const MOST_ROOM = 3;
const MOST_WIDENINGS = 3;
/** Labels wrap at these widths. */
export const [USUAL_LABEL, NARROW_LABEL] = [40, 14];

/** Spreads the graph out, step by step, until every part of it can be told from the others. */
export async function drawWithRoom(graph: Graph, least: number, effort: Effort): Promise<Drawn | undefined> {
  const padding = new Map<string, number>();
  for (let [room, widenings] = [least, 0]; room <= MOST_ROOM; ) {
    const layout = effort.spend();
    if (!layout) return undefined;
    // The layout library fails on some nestings, with messages that mean nothing to an author.
    const placement = await placeGraph(graph, { room, padding, isQuick: layout === 'quick' }).catch(() => undefined);
    if (!placement) return undefined;
    const outcome = drawPlaced(graph, placement);
    if (outcome && 'shapes' in outcome) return { placement, figure: outcome };
    if (!outcome || ++widenings > MOST_WIDENINGS) room++;
    for (const { id, label } of outcome?.cramped ?? []) {
      const title = textWidth(label.join(' ')) + 5;
      const lacking = title - (placement.areas.get(id)?.width ?? 0);
      padding.set(id, (padding.get(id) ?? 0) + Math.ceil((lacking > 0 ? lacking : title) / 2));
    }
  }
  return undefined;
}

export function wrapped(graph: Graph, width: number, wrap = wrapLines): Graph {
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, label: wrap(node.label, width) })),
    edges: graph.edges.map((edge) => ({ ...edge, label: wrap(edge.label ?? [], width) })),
  };
}

export const turned = (graph: Graph): Graph => ({
  ...graph,
  direction: isLevel(graph.direction) ? 'DOWN' : 'RIGHT',
  nodes: graph.nodes.map((node) => ({ ...node, direction: undefined })),
});
