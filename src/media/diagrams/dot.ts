import type { RenderResult, Viz } from '@viz-js/viz';
import { lookUp } from '../../deck/values.js';
import type { Figure, Head, Outline } from '../../render/figure/figure.js';
import { library } from '../../runtime/libraries.js';
import { checkDotSize, withoutLayout } from './dot-guards.js';
import { firstColorful } from './graph/builder.js';
import { drawGraph } from './graph/draw-graph.js';
import { DIRECTIONS, type Graph, type GraphEdge, type GraphNode } from './graph/model.js';
import { labelLines } from './labels.js';
import { faultAt, type Order } from './source.js';
import { withTitle } from './title.js';

type Attributes = Readonly<Partial<Record<string, string>>>;
type Part = Attributes & {
  readonly _gvid: number;
  readonly nodes?: readonly number[];
  readonly subgraphs?: readonly number[];
};
/** Graphviz's own reading of a source. Its objects are the subgraphs, then the nodes. */
type Parsed = Attributes & {
  readonly directed: boolean;
  readonly _subgraph_cnt: number;
  readonly objects?: readonly Part[];
  readonly edges?: readonly (Attributes & { readonly _gvid: number; readonly tail: number; readonly head: number })[];
};

const SHAPES: readonly (readonly [RegExp, Outline])[] = [
  [/^(ellipse|oval|egg|circle|point)$/, 'pill'],
  [/^Mrecord$/, 'round'],
  [/diamond|agon$/, 'pointed'],
  [/^double|^Msquare|3d$|^component/, 'double'],
  [/cylinder/, 'cylinder'],
  [/parallelogram|trapezium/, 'slanted'],
  [/note|tab|folder/, 'note'],
];
const HEADS: readonly (readonly [RegExp, Head | undefined])[] = [
  [/^none$/, undefined],
  [/^(empty|onormal)$/, 'triangle'],
  [/^[oe]diamond/, 'hollow-diamond'],
  [/^diamond/, 'diamond'],
  [/dot$/, 'circle'],
  [/^tee$/, 'cross'],
  [/./, 'arrow'],
];

function linesOf(label = ''): string[] {
  return labelLines(
    label
      .replace(/\\[lr]|<\/tr>/gi, '\n')
      .replace(/<\/?(table|tr|td)\b[^<>]*>/gi, ' ')
      .replace(/\\([^n])/g, '$1'),
  );
}

function nodeOf({
  _gvid,
  name = '',
  label = '\\N',
  xlabel,
  shape = 'ellipse',
  style = '',
  color,
  fillcolor,
}: Part): GraphNode {
  const text = shape === 'point' ? '●' : label.replaceAll('\\N', () => name);
  const fields = shape.endsWith('record') ? text.replace(/(?<!\\)(<\w+>|[{}])/g, '').split(/(?<!\\)\|/) : [text];
  const [first = [], ...sections] = fields.map(linesOf);
  const outline = SHAPES.find(([names]) => names.test(shape))?.[1] ?? (style.includes('rounded') ? 'round' : 'square');
  return {
    id: String(_gvid),
    label: [...first, ...linesOf(xlabel)],
    sections,
    outline,
    color: firstColorful(fillcolor, color),
  };
}

function edgeOf(edge: NonNullable<Parsed['edges']>[number], isDirected: boolean): GraphEdge {
  const {
    tail,
    head,
    dir = isDirected ? 'forward' : 'none',
    style = '',
    arrowhead = 'normal',
    arrowtail = 'normal',
  } = edge;
  const headOf = (name: string): Head | undefined => HEADS.find(([names]) => names.test(name))?.[1];
  return {
    from: String(tail),
    to: String(head),
    label: [...linesOf(edge.label), ...linesOf(edge.xlabel)],
    fromCount: linesOf(edge.taillabel).join(' ') || undefined,
    toCount: linesOf(edge.headlabel).join(' ') || undefined,
    stroke: style.includes('invis')
      ? 'invisible'
      : /dashed|dotted/.test(style)
        ? 'dotted'
        : style.includes('bold')
          ? 'thick'
          : 'solid',
    start: dir === 'back' || dir === 'both' ? headOf(arrowtail) : undefined,
    end: dir === 'forward' || dir === 'both' ? headOf(arrowhead) : undefined,
    color: firstColorful(edge.color),
  };
}

function graphOf({ objects = [], edges = [], _subgraph_cnt: count, directed, rankdir = '', label }: Parsed): Graph {
  const clusters = objects
    .slice(0, count)
    .filter(({ name, cluster }) => name?.startsWith('cluster') || cluster === 'true');
  const holds = (outer: Part, id: number): boolean =>
    outer.nodes?.includes(id) === true ||
    (outer.subgraphs ?? []).some((inner) => inner === id || holds(objects[inner] as Part, id));
  // Subgraphs come before those inside them.
  const parentOf = (id: number): string | undefined =>
    clusters.findLast((cluster) => holds(cluster, id))?._gvid.toString();
  const groups = clusters.map(
    (cluster): GraphNode => ({
      id: String(cluster._gvid),
      label: cluster.label === label ? [] : linesOf(cluster.label),
      outline: 'square',
      isGroup: true,
      color: firstColorful(cluster.color),
    }),
  );
  return {
    direction: lookUp(DIRECTIONS, rankdir.toUpperCase()) ?? 'DOWN',
    nodes: [...groups, ...objects.slice(count).map(nodeOf)].map((node) => ({
      ...node,
      parent: parentOf(Number(node.id)),
    })),
    edges: edges.toSorted((first, second) => first._gvid - second._gvid).map((edge) => edgeOf(edge, directed)),
  };
}

let graphviz: Viz | undefined;

async function readDot(source: string): Promise<RenderResult> {
  checkDotSize(source);
  graphviz ??= await library('graphviz').instance();
  try {
    // Graphviz cannot be had without a layout, and this is its quickest.
    return graphviz.render(withoutLayout(source), {
      format: 'dot_json',
      engine: 'osage',
      graphAttributes: { splines: 'none' },
    });
  } catch {
    // Its memory may be in any state.
    graphviz = undefined;
    throw new Error('Graphviz broke down while reading it');
  }
}

/** Graphviz reads the source, and the layout is the one that all our graphs get. */
export async function drawDot(source: string, order: Order): Promise<Figure[]> {
  const result = await readDot(source);
  if (result.status !== 'success') {
    const message = result.errors[0]?.message ?? 'it has no graph';
    throw faultAt(Number(/ in line (\d+)/.exec(message)?.[1]) || undefined, `Graphviz could not read it: ${message}`);
  }
  const parsed: Parsed = JSON.parse(result.output);
  return (await drawGraph(graphOf(parsed), order)).map((figure) => withTitle(figure, linesOf(parsed.label).join('\n')));
}
