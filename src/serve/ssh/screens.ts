import { lookOf } from '../../load/load-deck.js';
import { Show } from '../../present/show.js';
import type { ColorDepth } from '../../terminal/encode.js';
import type { Size } from '../../terminal/rows.js';
import type { Room } from '../room.js';

export type Screen = Size & { readonly depth: ColorDepth };

/** A terminal's part in the drawing. `prepare` draws what it is likely to show next. */
export type Drawer = { readonly screen: Screen; readonly paint: () => void; readonly prepare: () => void };

const NO_RUNS = new Map();
const SLICE_MILLISECONDS = 5;
/** Viewers hear of a move before their next frames take the processor. */
const AHEAD_MILLISECONDS = 30;

const keyOf = ({ columns, rows, depth }: Screen): string => `${columns} ${rows} ${depth}`;

/** Draws for all terminals, in turn and a little at a time. Those of one size and depth share their frames. */
export class Screens {
  readonly #shows = new Map<string, Show>();
  readonly #drawers = new Set<Drawer>();
  readonly #due = new Set<Drawer>();
  readonly #idle = new Set<Drawer>();
  #isPlanned = false;
  #ahead: NodeJS.Timeout | undefined;

  constructor(private readonly room: Room) {
    room.on('move', () => this.#askAll());
    room.on('deck', () => {
      this.#shows.clear();
      this.#askAll();
    });
  }

  get count(): number {
    return this.#drawers.size;
  }

  showFor(screen: Screen): Show {
    const known = this.#shows.get(keyOf(screen));
    if (known) return known;
    this.#dropUnused();
    const { shown, options } = this.room;
    const look = lookOf(shown, { ...options.look, depth: screen.depth });
    const show = new Show(shown, look, { runs: () => NO_RUNS, onMedia: () => this.#askAll() });
    this.#shows.set(keyOf(screen), show);
    return show;
  }

  add(drawer: Drawer): void {
    this.#drawers.add(drawer);
    this.ask(drawer);
  }

  remove(drawer: Drawer): void {
    for (const set of [this.#drawers, this.#due, this.#idle]) set.delete(drawer);
    this.#dropUnused();
  }

  /** However often it asks, a terminal has one place in the queue. */
  ask(drawer: Drawer): void {
    if (this.#drawers.has(drawer)) this.#due.add(drawer);
    this.#plan();
  }

  #askAll(): void {
    for (const drawer of this.#drawers) this.ask(drawer);
  }

  #dropUnused(): void {
    const used = new Set(Array.from(this.#drawers, ({ screen }) => keyOf(screen)));
    for (const key of this.#shows.keys()) if (!used.has(key)) this.#shows.delete(key);
  }

  #plan(): void {
    clearTimeout(this.#ahead);
    if (this.#isPlanned) return;
    this.#isPlanned = true;
    setImmediate(() => this.#work());
  }

  #work(): void {
    this.#isPlanned = false;
    const until = performance.now() + SLICE_MILLISECONDS;
    const isPainting = this.#due.size > 0;
    const queue = isPainting ? this.#due : this.#idle;
    for (const drawer of queue) {
      queue.delete(drawer);
      if (isPainting) this.#idle.add(drawer);
      (isPainting ? drawer.paint : drawer.prepare)();
      if (performance.now() > until) break;
    }
    if (queue.size > 0) this.#plan();
    else if (this.#idle.size > 0) this.#ahead = setTimeout(() => this.#plan(), AHEAD_MILLISECONDS);
  }
}
