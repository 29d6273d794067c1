import type { Finding } from '../deck/diagnostics.js';
import type { Code, Image, Node } from '../deck/tree.js';
import type { Screenful } from '../terminal/emulator.js';
import type { Row, Size, Span } from '../terminal/rows.js';
import type { Figure } from './figure/figure.js';

/** `line` is the line of a diagram's source that is at fault, from 1. Work that `isLate` might end in time on another run. */
export type Problem = { readonly problem: string; readonly line?: number; readonly isLate?: boolean };
export type Pixels = { readonly width: number; readonly height: number /** RGBA. */; readonly data: Uint8Array };
/** Each frame's time in milliseconds, and how often they all play; 0 is for ever. */
export type Animation = { readonly delays: readonly number[]; readonly rounds: number };
/** An image's real size, with a small copy to draw half blocks from. */
export type Picture = {
  readonly width: number;
  readonly height: number;
  readonly thumbnail: Pixels;
  readonly animation?: Animation;
};

/** The same diagram drawn several ways, roomiest first. */
export type Diagram = {
  readonly figures: readonly Figure[];
  /** The least that it needs in the shape that its author gave it. */
  readonly width: number;
  /** It drew on the work that its deck is allowed, so it depends on more than its source. */
  readonly isHuge?: boolean;
};

export type Formula = Extract<Node, { type: 'math' | 'inlineMath' }>;
/** A formula as SVG shapes without colours. Lengths are in ems, and `depth` is how far it hangs below the line. */
export type Typeset = {
  readonly width: number;
  readonly height: number;
  readonly depth: number;
  readonly markup: string;
};

/** The seconds from the start, and output, a marker, a new size or an exit. */
export type CastEvent = readonly [number, 'o' | 'm' | 'r' | 'x', string];
/** A recording of a terminal. */
export type Cast = {
  readonly size: Size;
  readonly title?: string;
  readonly events: readonly CastEvent[];
  readonly damage?: string;
};
export type PlayedCast = Cast & {
  readonly largest: Size;
  /** A program in it draws the whole screen, and so cannot be wrapped. */
  readonly isFullScreen: boolean;
  readonly last: Screenful;
  readonly transcript: { readonly lines: readonly Row[]; readonly dropped: number };
};

/** Slow things that were prepared elsewhere. Undefined means that one is not ready yet. */
export type Media = {
  readonly picture: (url: string) => Picture | Problem | undefined;
  readonly formula?: (node: Formula) => Typeset | Problem | undefined;
  readonly cast?: (code: Code) => PlayedCast | Problem | undefined;
  readonly diagram: (code: Code) => Diagram | Problem | undefined;
  /** What another program drew for a block. */
  readonly rendered?: (code: Code) => Image | 'source' | undefined;
  /** A diagram's compact forms. Few need them, so work on them begins when they are first asked for. */
  readonly compactForms?: (code: Code) => readonly Figure[] | undefined;
};

export function isDiagram({ lang }: Code): boolean {
  return /^(mermaid|dot|graphviz)$/i.test(lang ?? '');
}

/** Whether a block asks to be drawn by another program. */
export function isRendered(code: Code): boolean {
  return code.lang !== null && /(?:^|\s)\+render\b/.test(code.meta ?? '') && !isDiagram(code);
}

/** A fault is reported at its own line, unless the block's text came from elsewhere. */
export function shownAsSource({ line, file, meta, value }: Code, { problem, line: own = 0 }: Problem): Finding {
  const at = line === undefined || /\bfile=/.test(meta ?? '') ? line : line + own;
  // A dialect may have taken lines of options from the block's start.
  const lineText = at === line ? undefined : value.split('\n')[own - 1]?.trim();
  return { code: 'diagram', message: `this diagram is shown as source: ${problem}`, line: at, lineText, file };
}

export const NO_MEDIA: Media = { picture: () => undefined, diagram: () => undefined };

/** What an `+exec` block has printed so far. */
export type Run = {
  readonly lines: readonly (readonly Span[])[];
  readonly dropped: number;
  readonly status: 'waiting' | 'running' | 'passed' | 'failed';
  /** `lines` are a terminal's screen. */
  readonly terminal?: Omit<Screenful, 'lines'> & { readonly hasKeys?: boolean };
  /** Only this many rows show, ending `scroll` rows before the last. `hint` says how to see the rest. */
  readonly window?: { readonly rows: number; readonly scroll: number; readonly hint?: string };
  /** Such as `exit 0 in 0.3 s`. */
  readonly summary: string;
  /** Its box's title, in place of `Output` or `Terminal`. */
  readonly title?: string;
  /** Its box takes the place of the code. */
  readonly isInPlace?: boolean;
  readonly isRecorded?: boolean;
  /** Its box is there, and nothing has happened in it yet. */
  readonly standsBy?: boolean;
  /** It takes the next press, and this is what that does. */
  readonly cue?: string;
  /** What an `+image` block printed, as a `data:` address. */
  readonly picture?: string;
};
