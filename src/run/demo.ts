import { messageOf } from '../deck/diagnostics.js';
import type { Config } from '../load/config.js';
import type { Run } from '../render/media-types.js';
import type { Size } from '../terminal/rows.js';

/** A command that failed inside a block. `line` counts the lines of its script from 0, and `said` is its last words. */
export type Fault = { readonly line: number; readonly how: string; readonly said?: string };

/** `how` is without the time, such as `exit 3`. `status` is absent unless the block came to its end by itself. */
export type Ending = { readonly how: string; readonly status?: number; readonly faults?: readonly Fault[] };

/** Where blocks run, and with what. */
export type Workplace = { readonly folder: string; readonly runners: Config['runners'] };

/** Hears all that a demo prints, to make a recording of it. */
export type Listener = {
  readonly output: (text: string) => void;
  /** A typed demo's command starts here. */
  readonly command: (text: string) => void;
  /** What comes up to the end of the line is the echo of typing. */
  readonly typing: () => void;
};

export type Watch = {
  /** Without it, output is read at full speed. */
  readonly onChange?: () => void;
  readonly listener?: Listener;
  /** Whether to find the commands that fail in the middle of a shell block. */
  readonly findsFaults?: boolean;
};

/** A block that has been started, or a recording that plays. */
export type Demo = {
  /** What it has printed so far, and how it stands. */
  readonly current: () => Run;
  readonly ended: Promise<Ending>;
  /** Ends it and all that it left in the background, and removes its files. A session's interpreter lives on. */
  readonly stop: () => Promise<void>;
  /** What Esc does, where that is less than to stop it. */
  readonly interrupt?: () => void;
  /** Whether its session has all that it defines. */
  readonly isInSession?: () => boolean;
  /** Takes a press of "next", while its run has a `cue`. */
  readonly next?: () => void;
  readonly takesKeys?: () => boolean;
  readonly type?: (keys: string) => void;
  readonly resize?: (size: Size) => void;
  readonly scroll?: (rows: number) => void;
};

export const USUAL_SIZE: Size = { columns: 80, rows: 24 };

export type Standing = Pick<Run, 'status' | 'summary' | 'picture'>;

/** How a block that began at `started` stands once it has ended. */
export function standingAfter({ how, status }: Ending, started: number): Standing {
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  return {
    status: status === 0 ? 'passed' : 'failed',
    summary: `${how} ${status === undefined ? 'after' : 'in'} ${seconds} s`,
  };
}

export function cannotRun(error: unknown): Run {
  return { lines: [], dropped: 0, status: 'failed', summary: `cannot run: ${messageOf(error)}` };
}

/** A promise, and the function that fulfils it. */
export function promised<Value>(): [Promise<Value>, (value: Value) => void] {
  let fulfil: (value: Value) => void = () => {};
  const promise = new Promise<Value>((resolve) => {
    fulfil = resolve;
  });
  return [promise, fulfil];
}
