import type { ELK, ElkExtendedEdge, ElkNode } from 'elkjs';
import { sum } from '../../../deck/values.js';
import type { Area, Point } from '../../../render/figure/figure.js';
import { library } from '../../../runtime/libraries.js';
import { textWidth } from '../../../terminal/width.js';
import { widthOfLines } from '../labels.js';
import { ancestorsOf, type Direction, type Graph, type GraphEdge, type GraphNode, isLevel } from './model.js';

/** `room` is 0 for the tightest drawing. `padding` is further cells at the sides of a group, for its title. A layout that `isQuick` has more bends and crossings. */
export type Spacing = {
  readonly room: number;
  readonly padding: ReadonlyMap<string, number>;
  readonly isQuick: boolean;
};

export type Placement = {
  readonly areas: ReadonlyMap<string, Area>;
  /** In the order of the edges. `label` is the middle of the place that was kept for it. */
  readonly routes: readonly { readonly points: readonly Point[]; readonly label?: Point }[];
};

/** The layout takes a size of zero for none given. */
const NOTHING = 0.001;

const QUICK_OPTIONS = {
  'elk.layered.nodePlacement.strategy': 'BRANDES_KOEPF',
  'elk.layered.considerModelOrder.strategy': 'NONE',
  'elk.layered.thoroughness': '1',
};

const FOLDING_OPTIONS = {
  'elk.layered.wrapping.strategy': 'MULTI_EDGE',
  'elk.layered.wrapping.additionalEdgeSpacing': '1',
  'elk.layered.wrapping.multiEdge.improveCuts': 'false',
};

let elk: ELK | undefined;

/** An edge's words, from its start to its end. */
export function wordsOfEdge(
  { label = [], fromCount, toCount }: GraphEdge,
  level: boolean,
  isReversed = false,
): string[] {
  const [first, last] = isReversed ? [toCount, fromCount] : [fromCount, toCount];
  if (first === undefined && last === undefined) return [...label];
  // Each count is on the side of its own end, with a stretch of line between them if nothing else is.
  if (level) return [[first, label.join(' ') || '···', last].filter(Boolean).join('  ')];
  return [first, ...(label.length > 0 ? label : ['·']), last].filter((line) => line !== undefined);
}

function sizeOf({ label, sections = [], outline }: GraphNode, level: boolean, isFlat?: boolean): [number, number] {
  if (outline === 'sign') return [1, 1];
  if (outline === 'bar') return level ? [1, 3] : [9, 1];
  if (isFlat && sections.length === 0) return [widthOfLines(label) + 4, Math.max(1, label.length)];
  const width = widthOfLines([...label, ...sections.flat()]) + (outline === 'pill' || outline === 'pointed' ? 6 : 4);
  return [width, 2 + Math.max(1, label.length) + sum(sections.map((lines) => lines.length + 1))];
}

function optionsFor(direction: Direction, { room }: Spacing): Record<string, string> {
  // A row is as long as two columns.
  const [along, across] = isLevel(direction) ? [2, 1] : [1, 2];
  const options = {
    direction,
    edgeRouting: 'ORTHOGONAL',
    'spacing.nodeNode': 1 + (room > 0 ? across : across - 1) + Math.max(0, room - 1),
    'spacing.componentComponent': 2 + Math.min(room, 1),
    'spacing.edgeNode': across + Math.max(0, room - 1),
    'spacing.edgeEdge': across + Math.max(0, room - 1),
    'spacing.edgeLabel': 0,
    'spacing.nodeSelfLoop': 3,
    'spacing.portPort': across + Math.max(0, room - 1),
    'layered.spacing.nodeNodeBetweenLayers': 2 + (along - 1) + Math.min(room, 1) * along,
    'layered.spacing.edgeNodeBetweenLayers': 2 + Math.max(0, room - 1),
    'layered.spacing.edgeEdgeBetweenLayers': along + Math.max(0, room - 1),
    'layered.nodePlacement.strategy': 'NETWORK_SIMPLEX',
    'layered.cycleBreaking.strategy': 'DEPTH_FIRST',
  };
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [`elk.${key}`, String(value)]));
}

/** A group keeps a direction of its own only while no edge crosses its frame. */
function ownDirections({ nodes, edges }: Graph): Map<string, Direction> {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const own = new Map(
    nodes.flatMap(({ id, direction }): [string, Direction][] => (direction ? [[id, direction]] : [])),
  );
  for (const { from, to } of edges) {
    const [first, second] = [ancestorsOf(from, byId), ancestorsOf(to, byId)];
    for (const id of [...first, ...second]) if (first.includes(id) !== second.includes(id)) own.delete(id);
  }
  return own;
}

/** Whether each node's edges run level, which they do by the direction of the group around it. */
export function levelsOf(graph: Graph): (id: string) => boolean {
  const byId = new Map(graph.nodes.map((node) => [node.id, node]));
  const own = ownDirections(graph);
  return (id) =>
    isLevel(
      ancestorsOf(id, byId)
        .map((group) => own.get(group))
        .find(Boolean) ?? graph.direction,
    );
}

/** In the layout a coordinate is the middle of a cell, so a box of three rows is two high. */
function toElk(graph: Graph, spacing: Spacing): ElkNode {
  const own = ownDirections(graph);
  const runsLevel = levelsOf(graph);
  const childrenOf = (parent: string | undefined, direction: Direction): ElkNode[] =>
    graph.nodes.filter((node) => node.parent === parent).map((node) => elkNode(node, direction));
  function elkNode(node: GraphNode, around: Direction): ElkNode {
    const id = `n${node.id}`;
    const direction = own.get(node.id) ?? around;
    const children = node.isGroup ? childrenOf(node.id, direction) : [];
    if (children.length > 0) {
      const [side, end] = [3 + (spacing.padding.get(node.id) ?? 0), 1 + Math.min(1, spacing.room)];
      const layoutOptions = {
        ...optionsFor(direction, spacing),
        ...(spacing.isQuick ? QUICK_OPTIONS : {}),
        'elk.padding': `[top=${end},left=${side},bottom=${end},right=${side}]`,
        ...(direction === around ? {} : { 'elk.hierarchyHandling': 'SEPARATE_CHILDREN' }),
      };
      return { id, children, layoutOptions };
    }
    const [width, height] = sizeOf(node, isLevel(around), graph.isFlat).map((cells) => cells - 1) as [number, number];
    const grows = {
      'elk.nodeSize.constraints': '[PORTS,MINIMUM_SIZE]',
      'elk.nodeSize.minimum': `(${width || NOTHING},${height || NOTHING})`,
      ...(graph.isFlat && isLevel(around) ? { 'elk.portAlignment.default': 'CENTER' } : {}),
    };
    return { id, width, height, layoutOptions: node.outline === 'sign' ? {} : grows };
  }
  const edges = graph.edges.map((edge, index): ElkExtendedEdge => {
    const words = wordsOfEdge(edge, runsLevel(edge.from));
    const size = { width: Math.max(...words.map(textWidth)) + 1, height: words.length - 1 || NOTHING };
    const labels = words.length > 0 ? [{ text: '.', ...size, layoutOptions: { 'elk.edgeLabels.inline': 'true' } }] : [];
    return { id: `e${index}`, sources: [`n${edge.from}`], targets: [`n${edge.to}`], labels };
  });
  const layoutOptions = {
    ...optionsFor(graph.direction, spacing),
    'elk.algorithm': 'layered',
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.json.edgeCoords': 'ROOT',
    'elk.json.shapeCoords': 'ROOT',
    // Keeping the source's order fails on nested graphs.
    ...(graph.nodes.some(({ isGroup }) => isGroup)
      ? {}
      : { 'elk.layered.considerModelOrder.strategy': 'NODES_AND_EDGES' }),
    ...(spacing.isQuick ? QUICK_OPTIONS : {}),
    ...(graph.fold ? { ...FOLDING_OPTIONS, 'elk.aspectRatio': String(graph.fold) } : {}),
  };
  return { id: 'root', layoutOptions, children: childrenOf(undefined, graph.direction), edges };
}

/** The nudge keeps a half, which sums of fractions reach from either side, from rounding two ways. */
const cell = (value = 0): number => Math.floor(value + 0.501);

export async function placeGraph(graph: Graph, spacing: Spacing): Promise<Placement> {
  elk ??= new (library('elk').ELK)({ algorithms: ['layered'] });
  const root = await elk.layout(toElk(graph, spacing));
  const areas = new Map<string, Area>();
  const visit = ({ id, x = 0, y = 0, width = 0, height = 0, children = [] }: ElkNode): void => {
    areas.set(id.slice(1), {
      left: cell(x),
      top: cell(y),
      width: cell(x + width) - cell(x) + 1,
      height: cell(y + height) - cell(y) + 1,
    });
    children.forEach(visit);
  };
  root.children?.forEach(visit);
  const routes = (root.edges ?? []).map(({ sections = [], labels: [label] = [] }) => ({
    points: sections
      .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
      .map(({ x, y }) => ({ x: cell(x), y: cell(y) })),
    label: label && { x: (label.x ?? 0) + (label.width ?? 0) / 2, y: (label.y ?? 0) + (label.height ?? 0) / 2 },
  }));
  return { areas, routes };
}
