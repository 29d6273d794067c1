import type { Graph } from './model.js';
import { weightOf } from './weight.js';

// Effort is reckoned from a graph and not read from a clock, so that a deck is drawn the same on every machine. A unit
// is about a millisecond on a slow one.
const EFFORT_FOR_ONE = 2400;
const EFFORT_FOR_A_DECK = 1500;
/** A heavier graph is huge. It fits no slide, and the careful layout, whose time is quadratic, is too slow for it. */
const MOST_CAREFUL_WEIGHT = 300;
/** One quick layout of the heaviest graph is within a deck's effort. */
const MOST_WEIGHT = 1400;

/** The effort that is left for the huge graphs of one deck. The others take time in step with the deck's length. */
export type Allowance = { left: number };

export const newAllowance = (): Allowance => ({ left: EFFORT_FOR_A_DECK });

/** Counts the layouts of one graph. It throws if there can be none. */
export class Effort {
  readonly isHuge: boolean;
  readonly #careful: number;
  readonly #quick: number;
  readonly #allowance: Allowance;

  constructor(graph: Graph, ofDeck: Allowance) {
    const weight = weightOf(graph);
    if (weight > MOST_WEIGHT)
      throw new Error('it is too tangled to lay out: its edges run too far, or its groups are nested too deeply');
    this.isHuge = weight > MOST_CAREFUL_WEIGHT;
    this.#careful = this.isHuge ? Infinity : 20 + 2 * weight + weight ** 2 / 100;
    this.#quick = 20 + weight / 2 + 2 * (graph.nodes.length + graph.edges.length);
    this.#allowance = this.isHuge ? ofDeck : { left: EFFORT_FOR_ONE };
    if (this.#quick > this.#allowance.left)
      throw new Error('it is very large, and the very large graphs before it took all the work that a deck is allowed');
  }

  /** Pays for the best layout that it can, and says which that is. */
  spend(): 'careful' | 'quick' | undefined {
    const allowance = this.#allowance;
    if (this.#quick > allowance.left) return undefined;
    const isCareful = this.#careful <= allowance.left;
    allowance.left -= isCareful ? this.#careful : this.#quick;
    return isCareful ? 'careful' : 'quick';
  }
}
