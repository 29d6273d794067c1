import type { SplitMode } from '../deck/tree.js';

/** Reads a file that a deck names, by its path from the deck's folder. `identity` is the same for every path to it. */
export type ReadFile = (
  path: string,
) => { readonly text: string; readonly identity?: string } | { readonly problem: string; readonly overLimit?: boolean };

export type ParseOptions = {
  /** Overrides the deck's own `split`. */
  readonly split?: SplitMode;
  /** Reads includes and `file=` code. Without it they become placeholders. */
  readonly readFile?: ReadFile;
};
