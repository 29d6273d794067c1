import type { Head, Outline, Stroke } from '../../../render/figure/figure.js';

export type Direction = 'DOWN' | 'UP' | 'RIGHT' | 'LEFT';

export type GraphNode = {
  readonly id: string;
  readonly label: readonly string[];
  /** Compartments under the label, set from the left. */
  readonly sections?: readonly (readonly string[])[];
  /** A `sign` is its label's one character, and takes one edge. A `bar` is where edges fork or join. */
  readonly outline: Outline | 'sign' | 'bar';
  readonly parent?: string;
  readonly color?: string;
  /** Other nodes may have it as their parent. */
  readonly isGroup?: boolean;
  readonly direction?: Direction;
};

export type GraphEdge = {
  readonly from: string;
  readonly to: string;
  readonly label?: readonly string[];
  /** An invisible edge only places its nodes. */
  readonly stroke?: Stroke | 'invisible';
  readonly start?: Head;
  readonly end?: Head;
  /** How many there are at each end. */
  readonly fromCount?: string;
  readonly toCount?: string;
  readonly color?: string;
};

/** What flowcharts and state, class, ER and Graphviz diagrams all come to. */
export type Graph = {
  readonly direction: Direction;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** Its boxes take no more rows than their labels. */
  readonly isFlat?: boolean;
  /** It folds into rows, so as to be about this many times as wide as it is tall. */
  readonly fold?: number;
};

export const DIRECTIONS: Readonly<Record<string, Direction>> = {
  TB: 'DOWN',
  TD: 'DOWN',
  BT: 'UP',
  LR: 'RIGHT',
  RL: 'LEFT',
};

export const isLevel = (direction: Direction): boolean => direction === 'RIGHT' || direction === 'LEFT';

/** The groups around a node, the innermost first. */
export function ancestorsOf(id: string, nodes: ReadonlyMap<string, GraphNode>): string[] {
  const chain: string[] = [];
  for (let at = nodes.get(id)?.parent; at !== undefined && !chain.includes(at); at = nodes.get(at)?.parent)
    chain.push(at);
  return chain;
}
