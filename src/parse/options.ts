import type { SplitMode } from '../deck/tree.js';

/** Reads a file that a deck names, by its path from the deck's folder. `identity` is the same for every path to it. */
export type ReadFile = (
  path: string,
) => { readonly text: string; readonly identity?: string } | { readonly problem: string; readonly overLimit?: boolean };

/** Finds a readable file by the end of its path. The answer is a path from the deck, or from its included `file`. */
export type FindFile = (name: string, file?: string) => string | undefined;

export type ParseOptions = {
  /** The tool that the deck was written for. It overrides the deck's own `from`, and any guess. */
  readonly from?: string;
  /** The deck's file, whose extension may tell its tool. */
  readonly fileName?: string;
  /** Whether a file is there and may be read, for tools that look for one in several places. */
  readonly exists?: (path: string) => boolean;
  readonly findFile?: FindFile;
  /** Overrides the deck's own `split`. */
  readonly split?: SplitMode;
  /** Lexes and builds every slide at once. The deck is the same, and a test holds it to that. */
  readonly defersNothing?: boolean;
  /** Reads includes and `file=` code. Without it they become placeholders. */
  readonly readFile?: ReadFile;
};
