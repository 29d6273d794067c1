import { playEvent } from '../media/casts/play.js';
import type { Cast, Run } from '../render/media-types.js';
import { Emulator } from '../terminal/emulator.js';
import { type Demo, type Ending, promised } from './demo.js';

export type Playing = {
  /** `output` is shown as lines of text, and the others as a screen. Only `typed` and `cast` take presses of "next". */
  readonly kind: 'cast' | 'output' | 'terminal' | 'typed';
  /** What its run has besides the screen. */
  readonly box: Partial<Run>;
  /** What the summary says at the end, and what it always adds. */
  readonly ending: string;
  readonly caveat?: string;
  readonly picture?: string;
  readonly onChange: () => void;
};

const FRAME_MILLISECONDS = 30;
const LONGEST_WAIT_MILLISECONDS = 1000;

/** The places of the markers that have output after them. Those with none between them are one stop. */
function stopsOf({ events }: Cast): number[] {
  const stops: number[] = [];
  let marker: number | undefined;
  for (const [index, [, kind]] of events.entries()) {
    if (kind === 'm') marker ??= index;
    if (kind !== 'o' || marker === undefined) continue;
    stops.push(marker);
    marker = undefined;
  }
  return stops;
}

/** Plays an asciicast through an emulator, and stops at each marker. */
export class Player implements Demo {
  readonly ended: Promise<Ending>;
  readonly #settle: (ending: Ending) => void;
  readonly #stops: readonly number[];
  #emulator: Emulator;
  /** The next event, and how many stops are behind it. */
  #index = 0;
  #passed = 0;
  /** The cast's time, as of `#since` if it plays. */
  #seconds = 0;
  #since: number | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isPaused = false;
  #isInView = false;

  /** It plays once it is in view. */
  constructor(
    readonly cast: Cast,
    private readonly playing: Playing,
  ) {
    [this.ended, this.#settle] = promised<Ending>();
    this.#stops = stopsOf(cast);
    this.#emulator = new Emulator(cast.size, playing.onChange);
    this.#playUpTo(0);
  }

  get isAtEnd(): boolean {
    return this.#index >= this.cast.events.length;
  }

  /** Whether "back" has a marker to go to. */
  get takesBack(): boolean {
    return this.playing.kind === 'cast' && this.#passed > 0;
  }

  current(): Run {
    const { kind, box, caveat, picture } = this.playing;
    const status = this.isAtEnd ? 'passed' : this.#since === undefined ? 'waiting' : 'running';
    const summary = [this.#summary(), caveat].filter(Boolean).join('; ');
    const shared = { ...box, status, summary, cue: this.#cue(), picture: this.isAtEnd ? picture : undefined } as const;
    if (kind === 'output') return { ...this.#emulator.transcript(), ...shared };
    const { lines, ...terminal } = this.#emulator.flowingScreen(!this.isAtEnd || kind === 'typed');
    return { lines, terminal, dropped: 0, standsBy: kind === 'typed' && this.#passed === 0, ...shared };
  }

  show(isInView: boolean): void {
    if (isInView === this.#isInView) return;
    this.#isInView = isInView;
    this.#goOn();
  }

  /** Goes on from a pause or a marker. While it plays, it goes straight to the next marker. */
  next(): void {
    if (this.#isAtStop) this.#passed++;
    else if (!this.#isPaused) this.#playUpTo(Infinity);
    this.#isPaused = false;
    this.#goOn();
  }

  back(): void {
    this.seek(this.#passed - 1);
  }

  /** Waits at a marker, counted from 0. */
  seek(stop: number): void {
    this.#emulator = new Emulator(this.cast.size, this.playing.onChange);
    [this.#index, this.#passed, this.#isPaused] = [0, Math.max(0, Math.min(stop, this.#stops.length - 1)), false];
    this.#playUpTo(Infinity);
    this.#goOn();
  }

  /** Pauses, or goes on. */
  toggle(): void {
    if (this.#since === undefined) this.next();
    else this.interrupt();
  }

  interrupt(): void {
    this.#isPaused = true;
    this.#goOn();
  }

  async stop(): Promise<void> {
    this.interrupt();
  }

  get #isAtStop(): boolean {
    return this.#index === this.#stops[this.#passed];
  }

  get #marker(): string {
    const label = this.cast.events[this.#index]?.[2] ?? '';
    return label.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, ' ').slice(0, 200);
  }

  #cue(): string | undefined {
    const { kind } = this.playing;
    if (this.isAtEnd || (kind !== 'cast' && kind !== 'typed')) return undefined;
    if (kind === 'typed') return this.#isAtStop ? this.#marker : 'Finishes the command';
    if (this.#isAtStop || this.#isPaused) return 'Plays on';
    return this.#passed < this.#stops.length ? 'Skips to the next marker' : 'Skips to the end of the cast';
  }

  #summary(): string {
    const { kind, ending } = this.playing;
    const place = `${this.#passed + 1} of ${this.#stops.length}`;
    if (this.isAtEnd) return ending;
    if (!this.#isAtStop) return this.#isPaused ? 'paused' : 'playing';
    return kind === 'typed' ? `next types ${place}` : `marker ${place}${this.#marker && `: ${this.#marker}`}`;
  }

  #playUpTo(seconds: number): void {
    const { events } = this.cast;
    for (
      let event = events[this.#index];
      event && !this.#isAtStop && event[0] <= seconds;
      event = events[++this.#index]
    )
      playEvent(event, this.#emulator);
    this.#seconds = Math.min(seconds, (events[this.#index] ?? events.at(-1))?.[0] ?? 0);
    this.#since = undefined;
  }

  /** Plays what is due, and waits for the next event, unless something holds it. */
  #goOn(isTick = false): void {
    clearTimeout(this.#timer);
    if (this.#since !== undefined) this.#playUpTo(this.#seconds + (performance.now() - this.#since) / 1000);
    const plays = this.#isInView && !this.#isPaused && !this.#isAtStop && !this.isAtEnd;
    if (plays) {
      const due = ((this.cast.events[this.#index]?.[0] ?? 0) - this.#seconds) * 1000;
      this.#since = performance.now();
      const wait = Math.min(Math.max(due, FRAME_MILLISECONDS), LONGEST_WAIT_MILLISECONDS);
      this.#timer = setTimeout(() => this.#goOn(true), wait);
    }
    if (this.isAtEnd) this.#settle({ how: this.playing.ending, status: 0 });
    if (!isTick || !plays) void this.#emulator.caughtUp().then(this.playing.onChange);
  }
}
