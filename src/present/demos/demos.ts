import type { Code, Slide } from '../../deck/tree.js';
import { clamp } from '../../deck/values.js';
import { codeBlocksOf } from '../../deck/walk.js';
import type { Config } from '../../load/config.js';
import type { Run } from '../../render/media-types.js';
import { wrapExact } from '../../render/text/wrap.js';
import { type StartedTerminal, startTerminal } from '../../run/pseudo-terminal.js';
import { cannotRun, startBlock } from '../../run/start.js';
import type { Size } from '../../terminal/rows.js';

type Process = Pick<StartedTerminal, 'current' | 'stop'> & Partial<StartedTerminal>;
/** `code` is the block in today's deck. One that a save removed has none. */
type Demo = {
  code?: Code;
  readonly identity: string;
  process?: Process;
  failure?: Run;
  isHidden?: boolean;
  scroll: number;
};

export type DemosOptions = {
  readonly runners: Config['runners'];
  /** The names of the keys that run a block and scroll its output. */
  readonly keys: { readonly run: string; readonly scroll: string };
  readonly roomOf: (code: Code) => Size | undefined;
  readonly onChange: () => void;
};

/** A block that is missing from a half-written file comes back within this time. */
const ORPHAN_MILLISECONDS = 2000;
const SCROLL_ROWS = 5;
const USUAL_ROOM: Size = { columns: 80, rows: 24 };

const identityOf = ({ lang, script, run }: Code): string => JSON.stringify([lang, script, run]);
const isTerminal = (code: Code | undefined): boolean => code?.run?.terminal === 'pty';

/** The blocks that have been started. One that has ended stays: what it left in the background lives until we quit. */
export class Demos {
  #demos: Demo[] = [];
  #focused: Demo | undefined;
  #runs: ReadonlyMap<Code, Run> = new Map();

  constructor(private readonly options: DemosOptions) {}

  /** What each block shows, from the one started longest ago. */
  get runs(): ReadonlyMap<Code, Run> {
    return this.#runs;
  }

  get hasKeys(): boolean {
    return this.#focused?.code !== undefined && this.#runs.get(this.#focused.code)?.status === 'running';
  }

  has(code: Code): boolean {
    return this.#find(code) !== undefined;
  }

  hide(codes: readonly Code[]): void {
    for (const demo of this.#demos) if (demo.code && codes.includes(demo.code)) demo.isHidden = true;
    this.#changed();
  }

  /** Draws a terminal that has not started. */
  standBy(code: Code): void {
    this.#add(code);
    this.#changed();
  }

  start(code: Code, folder: string): void {
    const earlier = this.#find(code);
    const demo = this.#add(code);
    const begin = (): void => {
      if (!this.#demos.includes(demo)) return;
      const changed = (): void => this.#changed();
      try {
        // A terminal's room is known once its box is on the slide.
        if (isTerminal(code)) changed();
        demo.process = isTerminal(code)
          ? startTerminal(code, folder, this.options.runners, this.#sizeOf(code) ?? USUAL_ROOM, changed)
          : startBlock(code, folder, this.options.runners, changed);
      } catch (error) {
        demo.failure = cannotRun(error);
      }
      changed();
    };
    // The earlier run may hold a port or a file that this one needs.
    if (earlier?.process) void earlier.process.stop().then(begin);
    else begin();
  }

  /** Gives the keys to a block's terminal, or takes them back. */
  focus(code: Code | undefined): void {
    const demo = code && isTerminal(code) ? this.#find(code) : undefined;
    if (demo === this.#focused) return;
    this.#focused = demo;
    this.#changed();
  }

  type(text: string): void {
    this.#focused?.process?.type?.(text);
  }

  stop(codes: readonly Code[]): void {
    for (const code of codes) if (this.#runs.get(code)?.status === 'running') void this.#find(code)?.process?.stop();
    this.#changed();
  }

  scroll(code: Code, direction: 1 | -1): void {
    const demo = this.#find(code);
    if (!demo) return;
    const { rows, columns } = this.options.roomOf(code) ?? USUAL_ROOM;
    const step = direction * clamp(rows - 1, 1, SCROLL_ROWS);
    const lines = this.#runs.get(code)?.lines ?? [];
    const height = lines.flatMap((line) => wrapExact(line, columns)).length;
    if (demo.process?.scroll) demo.process.scroll(step);
    else demo.scroll = clamp(demo.scroll + step, 0, Math.max(0, height - rows + 2));
    this.#changed();
  }

  /** Gives each terminal on the screen the size of its box. */
  resize(): void {
    for (const { code, process } of this.#demos) {
      const size = process?.resize && code && this.#sizeOf(code);
      if (size) process?.resize?.(size);
    }
  }

  /** After a save, a demo whose code is unchanged goes on. Of blocks that are alike, each keeps its place among them. */
  carryOver(before: readonly Slide[], after: readonly Slide[]): void {
    if (this.#demos.length === 0) return;
    const [old, now] = [codeBlocksOf(before), codeBlocksOf(after)];
    const taken = new Set<Code | undefined>();
    for (const demo of this.#demos) {
      const alike = (codes: Code[]): Code[] => codes.filter((code) => identityOf(code) === demo.identity);
      const twin = alike(now)[alike(old).indexOf(demo.code as Code)];
      demo.code = [twin, ...alike(now)].find((code) => code && !taken.has(code));
      taken.add(demo.code);
      if (!demo.code) setTimeout(() => this.#drop(demo), ORPHAN_MILLISECONDS);
    }
    this.#changed();
  }

  #drop(demo: Demo): void {
    if (demo.code) return;
    this.#demos = this.#demos.filter((other) => other !== demo);
    void demo.process?.stop();
  }

  #find(code: Code): Demo | undefined {
    return this.#demos.find((demo) => demo.code === code);
  }

  #add(code: Code): Demo {
    const demo = { code, identity: identityOf(code), scroll: 0 };
    this.#demos = [...this.#demos.filter((other) => other.code !== code), demo];
    return demo;
  }

  #sizeOf(code: Code): Size | undefined {
    const room = this.options.roomOf(code);
    return room && { ...room, columns: clamp(code.run?.columns ?? room.columns, 2, room.columns) };
  }

  #runOf(demo: Demo): Run {
    const { keys } = this.options;
    const waiting: Run = { lines: [], dropped: 0, status: 'waiting', summary: `${keys.run} starts it` };
    const run =
      demo.failure ??
      demo.process?.current() ??
      (isTerminal(demo.code) ? { ...waiting, terminal: { cursorRow: 0 } } : waiting);
    if (!run.terminal || run.status !== 'running')
      return { ...run, window: { rows: 1, scroll: demo.scroll, hint: keys.scroll } };
    const hasKeys = demo === this.#focused;
    const summary = hasKeys ? 'has the keys; Ctrl+] takes them back' : `running; ${keys.run} gives it the keys`;
    return { ...run, summary, terminal: { ...run.terminal, hasKeys } };
  }

  #changed(): void {
    this.#runs = new Map(
      this.#demos.flatMap((demo) => (demo.code && !demo.isHidden ? [[demo.code, this.#runOf(demo)] as const] : [])),
    );
    this.options.onChange();
  }
}
