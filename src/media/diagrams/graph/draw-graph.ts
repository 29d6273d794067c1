import type { Figure } from '../../../render/figure/figure.js';
import type { Order } from '../source.js';
import { drawCompact } from './compact.js';
import { Effort } from './effort.js';
import { drawWithRoom, NARROW_LABEL, turned, USUAL_LABEL, wrapped } from './forms.js';
import { type Graph, isLevel } from './model.js';

const MOST_NODES = 150;
const MOST_EDGES = 300;
/** The layout's time follows the crossings, which come of edges beyond one for each node. */
const MOST_EXTRA_EDGES = 80;
/** A figure within this size fits most places, and needs no other forms. */
const SMALL = { width: 20, height: 12 };
/** A graph with more parts than this is too large for a roomy or a turned form to be of use. */
const MOST_ROOMY_PARTS = 24;

export const tooManyParts = (): Error =>
  new Error(`it is over the limit of ${MOST_NODES} nodes and ${MOST_EDGES} edges`);

/** A graph as its author shaped it, then tighter, then with its labels wrapped, then turned. */
export async function drawGraph(written: Graph, { allowance, isCompact }: Order): Promise<Figure[]> {
  const { nodes, edges } = written;
  if (nodes.length === 0) throw new Error('it has nothing to draw');
  if (nodes.length > MOST_NODES || edges.length > MOST_EDGES) throw tooManyParts();
  if (edges.length - nodes.length > MOST_EXTRA_EDGES)
    throw new Error(`it is over the limit of ${MOST_EXTRA_EDGES} more edges than nodes`);
  if (isCompact) return drawCompact(written);
  const effort = new Effort(written, allowance);
  const [usual, narrow] = [wrapped(written, USUAL_LABEL), wrapped(written, NARROW_LABEL)];
  const figures: Figure[] = [];
  const add = async (graph: Graph, room: number, isReshaped?: true): Promise<void> => {
    const drawn = await drawWithRoom(graph, room, effort);
    if (drawn) figures.push({ ...drawn.figure, isReshaped });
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
