import type { Frame } from '../../render/screen/frame.js';
import { geometryOf } from '../../render/screen/geometry.js';
import type { Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { State } from '../state/state.js';
import { type Change, frameBetween } from './transition-frames.js';

const TRANSITION_MILLISECONDS = 160;
const FRAME_MILLISECONDS = 16;

/** Notices a change of slide, and times the frames in between. */
export class Transition {
  #last: { readonly frame: Frame; readonly slide: number; readonly show: Show; readonly size: Size } | undefined;
  #running: (Omit<Change, 'to'> & { readonly startedAt: number }) | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly onFrameDue: () => void) {}

  /** Ends one that is under way. The next slide then comes at once, so a held key is never slowed. */
  cut(): void {
    if (this.#running) this.#last = undefined;
    this.#running = undefined;
  }

  /** What to paint on the way to a frame, or nothing when it is time for the frame itself. */
  toward(frame: Frame, { slide, overlay, blank }: State, show: Show, size: Size): Frame | undefined {
    const { look } = show;
    const kind = look.design.transition;
    const last = this.#last;
    this.#last = kind === 'none' || overlay || blank ? undefined : { frame, slide, show, size };
    const isComparable = last?.show === show && last.size.columns === size.columns && last.size.rows === size.rows;
    if (kind === 'none' || !this.#last || !isComparable) this.#running = undefined;
    else if (last.slide !== slide) {
      const height = size.rows - geometryOf(size, look).footer;
      // It starts a frame in, so that the key shows at once.
      const startedAt = performance.now() - FRAME_MILLISECONDS;
      this.#running = this.#running
        ? undefined
        : { kind, from: last.frame, isBackward: slide < last.slide, height, startedAt };
    }
    if (!this.#running) return undefined;
    const progress = (performance.now() - this.#running.startedAt) / TRANSITION_MILLISECONDS;
    if (progress >= 1) {
      this.#running = undefined;
      return undefined;
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.onFrameDue, FRAME_MILLISECONDS);
    return frameBetween({ ...this.#running, to: frame }, progress, look);
  }
}
