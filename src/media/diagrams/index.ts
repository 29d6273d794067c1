import { lookUp } from '../../deck/values.js';
import type { Figure } from '../../render/figure/figure.js';
import type { Diagram } from '../../render/media-types.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import type { JobInput } from '../helper/jobs.js';
import { type Allowance, newAllowance } from './graph/effort.js';
import { type Drawer, type Order, readSource } from './source.js';
import { withTitle } from './title.js';

const LONGEST_SOURCE = 50_000;

const flowchart = async (): Promise<Drawer> => (await import('./flowchart.js')).drawFlowchart;
const state = async (): Promise<Drawer> => (await import('./state.js')).drawStates;
const classes = async (): Promise<Drawer> => (await import('./class.js')).drawClasses;
const chart = async (): Promise<Drawer> => (await import('./xychart/index.js')).drawChart;

/** Each kind's drawer, by the word that starts its source. */
const KINDS: Readonly<Record<string, () => Promise<Drawer>>> = {
  flowchart,
  'flowchart-elk': flowchart,
  graph: flowchart,
  stateDiagram: state,
  'stateDiagram-v2': state,
  classDiagram: classes,
  'classDiagram-v2': classes,
  erDiagram: async () => (await import('./entities.js')).drawEntities,
  sequenceDiagram: async () => (await import('./sequence/index.js')).drawSequence,
  gitGraph: async () => (await import('./git/index.js')).drawGitGraph,
  gantt: async () => (await import('./gantt/index.js')).drawGantt,
  pie: async () => (await import('./pie.js')).drawPie,
  mindmap: async () => (await import('./mindmap.js')).drawMindmap,
  timeline: async () => (await import('./timeline.js')).drawTimeline,
  xychart: chart,
  'xychart-beta': chart,
};

async function figuresOf(text: string, language: string, order: Order): Promise<readonly Figure[]> {
  if (text.length > LONGEST_SOURCE) throw new Error(`it is over the limit of ${LONGEST_SOURCE} characters`);
  if (language !== 'mermaid') return (await import('./dot.js')).drawDot(text, order);
  const source = readSource(text);
  const load = lookUp(KINDS, source.kind);
  if (!load)
    throw new Error(
      source.kind ? `"${source.kind.slice(0, 40)}" is no kind of diagram that footlight draws` : 'it is empty',
    );
  return (await (await load())(source, order)).map((figure) => withTitle(figure, source.title));
}

const allowances = new BoundedCache<number, Allowance>(16);

export async function drawDiagram({ source, language, deck, isCompact }: JobInput<'diagram'>): Promise<Diagram> {
  const allowance = deck ? allowances.get(deck, newAllowance) : newAllowance();
  const { left } = allowance;
  const figures = await figuresOf(source, language, { allowance, isCompact });
  if (isCompact) return { figures, width: 0 };
  if (!figures[0]) throw new Error('it has nothing to draw');
  return {
    figures,
    width: Math.min(...figures.filter((figure, index) => index === 0 || !figure.isReshaped).map(({ width }) => width)),
    ...(allowance.left !== left && { isHuge: true }),
  };
}
