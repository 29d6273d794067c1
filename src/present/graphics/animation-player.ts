import { sum } from '../../deck/values.js';
import type { MediaStore } from '../../load/media-store.js';
import type { FrameScaling } from '../../media/helper/jobs.js';
import { inHelper } from '../../media/helper/queue.js';
import type { Animation } from '../../render/media-types.js';
import type { FrameImage } from '../../render/screen/frame.js';

/** The most that the frames of all that is playing may keep. The rest are drawn again on each round. */
const KEPT_BYTES = 24 * 1024 * 1024;
/** The most output that animations make in a millisecond. A link buffers what it cannot carry, and keys wait behind that. */
const BYTES_A_MILLISECOND = process.env.SSH_CONNECTION ? 250 : 3000;
/** A write that a slow terminal held up is followed by this many times as long a rest. */
const REST = 3;
const SHORTEST_MILLISECONDS = 15;

type Player = {
  readonly startedAt: number;
  readonly kept: Map<number, Uint8Array>;
  shown?: { readonly index: number; readonly bytes: Uint8Array };
  arrived?: Player['shown'];
  /** A frame is being drawn, or one could not be, which stops the animation. */
  isBusy?: boolean;
};

/** The frame that is due some time after the start, and for how much longer. */
export function frameAt({ delays, rounds }: Animation, elapsed: number): { index: number; remaining: number } {
  const length = sum(delays);
  if (elapsed < length * (rounds || Infinity)) {
    let remaining = -(elapsed % length);
    for (const [index, delay] of delays.entries()) {
      remaining += delay;
      if (remaining > 0) return { index, remaining };
    }
  }
  return { index: delays.length - 1, remaining: Infinity };
}

/** Plays the animations on the screen by the clock. What the helper or the terminal has no time for is skipped. */
export class Motion {
  #players = new Map<string, Player>();
  #seen = new Map<string, Player>();
  #timer: NodeJS.Timeout | undefined;
  #dueAt = Infinity;
  #restsUntil = 0;
  #hasMoved = false;

  constructor(private readonly onFrameDue: () => void) {}

  /** The frame to show of an image on the screen. Nothing for a still one, or while its first frame serves. */
  frame({ url, left, top }: FrameImage, scaling: FrameScaling, media: MediaStore): Uint8Array | undefined {
    const [picture, found] = [media.picture(url), media.sourceOf(url)];
    const animation = picture && 'thumbnail' in picture ? picture.animation : undefined;
    if (!animation || 'problem' in found) return undefined;
    const now = performance.now();
    const key = `${left} ${top} ${JSON.stringify(scaling)} ${found.version}`;
    const player: Player = this.#players.get(key) ?? { startedAt: now, kept: new Map() };
    this.#seen.set(key, player);
    if (now < this.#restsUntil) {
      this.#dueAt = Math.min(this.#dueAt, this.#restsUntil);
      return player.shown?.bytes;
    }
    const { index, remaining } = frameAt(animation, now - player.startedAt);
    const bytes = player.kept.get(index);
    const next = bytes ? { index, bytes } : player.arrived;
    player.arrived = undefined;
    if (next && next.index !== player.shown?.index) [player.shown, this.#hasMoved] = [next, true];
    if (!player.isBusy && index !== (player.shown?.index ?? 0)) {
      player.isBusy = true;
      void inHelper('frame', { ...found, ...scaling, index }).then((result) => {
        if ('bytes' in result) this.#receive(player, index, result.bytes);
      });
    }
    if (!player.isBusy) this.#dueAt = Math.min(this.#dueAt, now + remaining);
    return player.shown?.bytes;
  }

  #receive(player: Player, index: number, received: Uint8Array): void {
    const players = [...this.#players.values()];
    if (!players.includes(player)) return;
    // A copy, since a view would keep the whole message that it came in.
    const bytes = new Uint8Array(received);
    const kept = sum(players.flatMap((other) => [...other.kept.values()].map(({ length }) => length)));
    if (kept + bytes.length <= KEPT_BYTES) player.kept.set(index, bytes);
    player.arrived = { index, bytes };
    player.isBusy = false;
    this.onFrameDue();
  }

  /** Ends a paint of this many bytes: forgets what it did not show, and sets the time of the next frame. */
  settle(written: number): void {
    const [now, dueAt, hasMoved] = [performance.now(), this.#dueAt, this.#hasMoved];
    [this.#players, this.#seen, this.#dueAt, this.#hasMoved] = [this.#seen, new Map(), Infinity, false];
    clearTimeout(this.#timer);
    if (dueAt < Infinity) this.#timer = setTimeout(this.onFrameDue, Math.max(SHORTEST_MILLISECONDS, dueAt - now));
    // This runs once the output is written.
    if (hasMoved)
      queueMicrotask(() => {
        const writtenAt = performance.now();
        this.#restsUntil = writtenAt + Math.max(written / BYTES_A_MILLISECOND, REST * (writtenAt - now));
      });
  }
}
