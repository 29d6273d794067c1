import type { Code, Slide } from '../../deck/tree.js';
import { clamp } from '../../deck/values.js';
import { codeBlocksOf } from '../../deck/walk.js';
import type { Run } from '../../render/media-types.js';
import { wrapExact } from '../../render/text/wrap.js';
import { cannotRun, type Demo, USUAL_SIZE } from '../../run/demo.js';
import type { Size } from '../../terminal/rows.js';

/** `code` is the block in today's deck. One that a save removed has none. */
type Entry = {
  code?: Code;
  readonly identity: string;
  demo?: Demo;
  /** What it shows while it has no demo. */
  still?: Run;
  /** What it says in place of its own summary. */
  notice?: Partial<Run>;
  run?: Run;
  isHidden?: boolean;
  scroll: number;
};

export type DemosOptions = {
  /** The names of the keys that run a block and scroll its output. */
  readonly keys: { readonly run: string; readonly scroll: string };
  /** What can be done about a block that has failed. */
  readonly remedyFor: (code: Code) => string | undefined;
  readonly roomOf: (code: Code) => Size | undefined;
  readonly onChange: () => void;
};

/** A block that is missing from a half-written file comes back within this time. */
const ORPHAN_MILLISECONDS = 2000;
const SCROLL_ROWS = 5;
/** A box is found on its slide by its lines, so each has its own. */
const empty = (): Run => ({ lines: [], dropped: 0, status: 'waiting', summary: '' });

const identityOf = ({ lang, script, run, cast }: Code): string => JSON.stringify([lang, script, run, cast]);

/** The blocks that have been started. One that has ended stays: what it left in the background lives until we quit. */
export class Demos {
  #entries: Entry[] = [];
  #focused: Entry | undefined;
  #runs: ReadonlyMap<Code, Run> = new Map();

  constructor(private readonly options: DemosOptions) {}

  /** What each block shows, from the one started longest ago. */
  get runs(): ReadonlyMap<Code, Run> {
    return this.#runs;
  }

  get hasKeys(): boolean {
    return this.#focused?.demo?.takesKeys?.() === true;
  }

  has(code: Code): boolean {
    return this.#find(code) !== undefined;
  }

  demoOf(code: Code): Demo | undefined {
    return this.#find(code)?.demo;
  }

  hide(codes: readonly Code[]): void {
    for (const entry of this.#entries) if (entry.code && codes.includes(entry.code)) entry.isHidden = true;
    this.#changed();
  }

  /** Draws a terminal that has not started. */
  standBy(code: Code): void {
    this.#changed(this.#add(code, this.#waiting(code)));
  }

  /** Has a block's box say something of ours, or with nothing, stop saying it. */
  notify(code: Code, notice?: Partial<Run>): void {
    const entry = this.#find(code) ?? this.#add(code, undefined);
    entry.notice = notice;
    entry.isHidden = !notice && !entry.demo && !entry.still;
    this.#changed(entry);
  }

  /** Gives a block a new demo in the place of its last. Settles once that has begun, or has failed to. */
  async start(code: Code, make: (size: Size, onChange: () => void) => Demo, waits = true): Promise<Demo | undefined> {
    const earlier = this.demoOf(code);
    const isTerminal = code.run?.terminal === 'pty';
    const entry = this.#add(code, isTerminal ? this.#waiting(code) : undefined);
    const stopped = earlier?.stop();
    // The earlier run may hold a port or a file that this one needs.
    if (stopped && waits) await stopped;
    if (!this.#entries.includes(entry)) return undefined;
    try {
      // A terminal's room is known once its box is on the slide.
      if (isTerminal) this.#changed(entry);
      entry.demo = make((isTerminal && this.#sizeOf(code)) || USUAL_SIZE, () => this.#changed(entry));
    } catch (error) {
      entry.still = cannotRun(error);
    }
    this.#changed(entry);
    return entry.demo;
  }

  /** Stops some blocks, and forgets that they ran. */
  forget(codes: readonly Code[]): void {
    for (const code of codes) void this.demoOf(code)?.stop();
    this.#entries = this.#entries.filter(({ code }) => !code || !codes.includes(code));
    this.#changed();
  }

  /** Makes a block the newest, which is the one that scrolls and that the speaker's view shows. */
  raise(code: Code): void {
    const entry = this.#find(code);
    if (!entry) return;
    entry.isHidden = false;
    this.#entries = [...this.#entries.filter((other) => other !== entry), entry];
    this.#changed(entry);
  }

  /** Gives the keys to a block's terminal, or takes them back. */
  focus(code: Code | undefined): void {
    const before = this.#focused;
    this.#focused = code && this.#find(code);
    this.#changed(before, this.#focused);
  }

  type(text: string): void {
    this.#focused?.demo?.type?.(text);
  }

  interrupt(codes: readonly Code[]): void {
    for (const code of codes) {
      const entry = this.#find(code);
      if (entry?.run?.status !== 'running') continue;
      if (entry.demo?.interrupt) entry.demo.interrupt();
      else void entry.demo?.stop();
      this.#changed(entry);
    }
  }

  scroll(code: Code, direction: 1 | -1): void {
    const entry = this.#find(code);
    if (!entry) return;
    const { rows, columns } = this.options.roomOf(code) ?? USUAL_SIZE;
    const step = direction * clamp(rows - 1, 1, SCROLL_ROWS);
    const height = (entry.run?.lines ?? []).flatMap((line) => wrapExact(line, columns)).length;
    if (entry.demo?.scroll) entry.demo.scroll(step);
    else entry.scroll = clamp(entry.scroll + step, 0, Math.max(0, height - rows + 2));
    this.#changed(entry);
  }

  /** Gives each terminal on the screen the size of its box. */
  resize(): void {
    for (const { code, demo } of this.#entries) {
      const size = demo?.resize && code && this.#sizeOf(code);
      if (size) demo?.resize?.(size);
    }
  }

  /** Whether the terminal that has the keys, if one does, would go on in these slides. */
  keepsKeysIn(slides: readonly Slide[]): boolean {
    return !this.hasKeys || codeBlocksOf(slides).some((code) => identityOf(code) === this.#focused?.identity);
  }

  /** After a save, a demo whose code is unchanged goes on. Of blocks that are alike, each keeps its place among them. */
  carryOver(before: readonly Slide[], after: readonly Slide[]): void {
    if (this.#entries.length === 0) return;
    const [old, now] = [codeBlocksOf(before), codeBlocksOf(after)];
    const taken = new Set<Code | undefined>();
    for (const entry of this.#entries) {
      const alike = (codes: Code[]): Code[] => codes.filter((code) => identityOf(code) === entry.identity);
      const twin = alike(now)[alike(old).indexOf(entry.code as Code)];
      entry.code = [twin, ...alike(now)].find((code) => code && !taken.has(code));
      taken.add(entry.code);
      if (!entry.code) setTimeout(() => this.#drop(entry), ORPHAN_MILLISECONDS);
    }
    this.#changed();
  }

  #drop(entry: Entry): void {
    if (entry.code) return;
    this.#entries = this.#entries.filter((other) => other !== entry);
    void entry.demo?.stop();
  }

  #find(code: Code): Entry | undefined {
    return this.#entries.find((entry) => entry.code === code);
  }

  #add(code: Code, still: Run | undefined): Entry {
    const entry = { code, identity: identityOf(code), scroll: 0, still };
    this.#entries = [...this.#entries.filter((other) => other.code !== code), entry];
    return entry;
  }

  #waiting({ run }: Code): Run {
    return { ...empty(), summary: `${this.options.keys.run} starts it`, terminal: run?.terminal && { cursorRow: 0 } };
  }

  #sizeOf(code: Code): Size | undefined {
    const room = this.options.roomOf(code);
    return room && { ...room, columns: clamp(code.run?.columns ?? room.columns, 2, room.columns) };
  }

  #runOf(entry: Entry): Run {
    const { keys, remedyFor } = this.options;
    const { code, demo, still, notice, scroll } = entry;
    const own = { ...(demo?.current() ?? still ?? empty()), ...notice };
    const hasKeys = entry === this.#focused && this.hasKeys;
    const hint =
      own.status === 'failed'
        ? code && remedyFor(code)
        : !notice && !(own.cue && own.status === 'running') && demo?.takesKeys?.() && `${keys.run} gives it the keys`;
    const summary = hasKeys ? 'has the keys; Ctrl+] takes them back' : [own.summary, hint].filter(Boolean).join('; ');
    const terminal = own.terminal && { ...own.terminal, hasKeys };
    return { ...own, summary, terminal, window: { rows: 1, scroll, hint: keys.scroll } };
  }

  /** Only the runs of `entries` are read again, so that the others' slides need not be drawn again. */
  #changed(...entries: (Entry | undefined)[]): void {
    for (const entry of entries) if (entry) entry.run = this.#runOf(entry);
    if (this.#focused && (!this.#entries.includes(this.#focused) || (this.#focused.demo && !this.hasKeys)))
      this.#focused = undefined;
    this.#runs = new Map(
      this.#entries.flatMap(({ code, run, isHidden }) => (code && run && !isHidden ? [[code, run] as const] : [])),
    );
    this.options.onChange();
  }
}
