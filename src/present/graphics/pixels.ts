import type { Look } from '../../compose/look.js';
import { dimmedOn } from '../../render/screen/background-image.js';
import type { Frame } from '../../render/screen/frame.js';
import { type Graphics, TMUX_QUESTION } from '../../terminal/graphics/detect.js';
import { Probe } from '../../terminal/graphics/probe.js';
import {
  type ImageProtocol,
  itermShow,
  kittyDelete,
  kittyPlace,
  kittyPlaceholders,
  kittySend,
  kittyShow,
  MAXIMUM_PLACEHOLDER_ROWS,
  throughTmux,
} from '../../terminal/graphics/protocols.js';
import type { TerminalEvent } from '../../terminal/keys.js';
import { moveTo, type Painter } from '../../terminal/painter.js';
import { nearestOf256, paletteColor } from '../../terminal/palette.js';
import { overwrite, type Rectangle, type Row, rowWidth, type Size, sliceRow } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import type { Motion } from './animation-player.js';
import { Handover } from './kitty-file-transfer.js';
import { Stock } from './kitty-image-cache.js';

/** An image that is ready for the terminal, and its cells. */
export type Sprite = Rectangle & {
  readonly bytes: Uint8Array;
  /** It hides all of the frame before it, which therefore needs no erasing. */
  readonly isOpaque?: boolean;
  /** It is a later frame of an animation. */
  readonly isMoving?: boolean;
  /** It is the slide's background. */
  readonly isBehind?: boolean;
};

/** Output for before the painter's, the rows for it to paint, and output for after it, given the rows that it wrote. */
export type Layer = {
  readonly before: string;
  readonly rows: readonly Row[];
  readonly after: (changed: readonly number[]) => string;
};

type Placement = Sprite & { readonly id: number; readonly graphics: Graphics };

/** How long a round of questions may go unanswered before we go on with what is known. */
const ANSWER_MILLISECONDS = 300;
/** A terminal takes longer than a few frames to read more than this. */
const HEAVY_BYTES = 200_000;

/** The terminal enlarges a background to its cells, and a dimmed one hides that. */
const WIDEST_BACKDROP = 1920;

const isNear = (): boolean => !process.env.SSH_CONNECTION;

function askTmux(): string {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  return spawnSync('tmux', TMUX_QUESTION, { encoding: 'utf8', timeout: 500 }).stdout ?? '';
}

const isSamePlace = (first: Rectangle, second: Rectangle): boolean =>
  first.left === second.left &&
  first.top === second.top &&
  first.width === second.width &&
  first.height === second.height;

/** Puts real pixels on the screen, and takes them away again. */
export class Pixels {
  #probe: Probe | undefined;
  #patience: NodeJS.Timeout | undefined;
  #shown: Placement[] = [];
  readonly #stock = new Stock();
  readonly #handover = new Handover();
  #asked = false;
  // Image ids are shared by every program in the terminal.
  readonly #firstId = ((process.pid % 4000) + 1) * 4096;

  constructor(
    private readonly choice: ImageProtocol,
    private readonly painter: Painter,
    private readonly onReady: () => void,
  ) {}

  /** Takes in one of the terminal's answers, and returns the questions that follow from it. */
  hear(event: TerminalEvent, screen: Size): string {
    return this.#pose(this.#probe?.hear(event, screen) ?? '');
  }

  /** Removes every image. The cell size is asked for again, because a resize may have changed it. */
  clear(): string {
    this.#asked = false;
    return this.#stock.clear() + this.#keepOnly([]);
  }

  /** How the terminal takes images, once that is known and if it takes any. */
  get surface(): Probe | undefined {
    const graphics = this.#probe?.graphics ?? 'ask';
    return graphics === 'blocks' || graphics === 'ask' ? undefined : this.#probe;
  }

  /** Whether answers are still due. */
  get isAsking(): boolean {
    return this.#probe?.graphics === 'ask';
  }

  /** Whether the terminal has said all that it will. */
  get isKnown(): boolean {
    return this.#probe !== undefined && this.#probe.graphics !== 'ask';
  }

  /** Whether this many rows can be one image. Through tmux, an image's id is a colour and its rows are numbered. */
  canShow(height: number, { depth }: Look): boolean {
    return this.surface?.graphics !== 'kitty-tmux' || (height <= MAXIMUM_PLACEHOLDER_ROWS && depth === 'truecolor');
  }

  /** How many of an area's rows an image may take. Sixel and iTerm2's scroll the screen when they reach its last row. */
  roomFor({ top, height }: Rectangle, screenRows: number): number {
    const scrolls = this.surface?.graphics === 'sixel' || this.surface?.graphics === 'iterm';
    return scrolls ? Math.min(height, screenRows - 1 - top) : height;
  }

  /** Starts scaling a frame's images, and returns those that are ready. With `motion`, animations play. */
  prepare({ images, rows, base }: Frame, { media, look }: Show, motion?: Motion): Sprite[] {
    if (!this.surface) return [];
    const { graphics, cell, limit, background } = this.surface;
    const own = base?.background ?? look.theme.background;
    // Sixel has any colour, and would show as a patch on the palette's nearest.
    const painted = own && look.depth === '256' ? paletteColor(nearestOf256(own)) : own;
    return images.flatMap((whole) => {
      const image = { ...whole, height: this.roomFor(whole, rows.length) };
      if (image.height === 0 || !this.canShow(image.height, look)) return [];
      const format =
        graphics === 'sixel'
          ? ({ format: 'sixel', background: painted ?? background } as const)
          : ({ format: 'png' } as const);
      const [width, height] = [
        Math.min(limit.width, image.width * cell.width),
        Math.min(limit.height, image.height * cell.height),
      ];
      const { value, ready } = media.scaled(image.url, {
        width,
        height,
        ...format,
        backing: image.backing,
        isNear: isNear(),
      });
      if (!value) void ready.then(this.onReady);
      if (!value || 'problem' in value) return [];
      const moved = motion?.frame(image, { width, height, ...format }, media);
      return [
        {
          ...image,
          bytes: moved ?? value.bytes,
          isMoving: Boolean(moved),
          isOpaque: Boolean(moved && format.background),
        },
      ];
    });
  }

  /** Starts scaling the image behind a frame's text, where the terminal can put it there, and returns it once it is ready. */
  backdrop({ backdrop, rows, base }: Frame, { media }: Show): Sprite[] {
    if (!backdrop || !this.surface?.drawsBehindText) return [];
    const { cell, background = '#000000' } = this.surface;
    const place = { left: 0, top: 0, width: rowWidth(rows[0] ?? []), height: rows.length };
    const scale = Math.min(1, WIDEST_BACKDROP / (place.width * cell.width));
    const { value, ready } = media.scaled(backdrop, {
      width: Math.round(place.width * cell.width * scale),
      height: Math.round(place.height * cell.height * scale),
      format: 'png',
      dimmed: dimmedOn(base?.background ?? background),
      isNear: isNear(),
    });
    if (!value) void ready.then(this.onReady);
    return value && 'bytes' in value ? [{ ...place, bytes: value.bytes, isBehind: true }] : [];
  }

  /** Takes away the images that are no longer wanted, and says what to paint under the rest and what to send after. */
  place(sprites: readonly Sprite[], text: readonly Row[], look: Look): Layer {
    const graphics = this.#probe?.graphics ?? 'ask';
    const before = this.#shown;
    const claimed = new Set<number>();
    const idFor = ({ bytes }: Sprite): number => {
      const id = this.#stock.idsOf(bytes).find((held) => !claimed.has(held)) ?? this.#freeId(claimed);
      claimed.add(id);
      return id;
    };
    const wanted = sprites.map(
      (image) =>
        before.find((old) => old.bytes === image.bytes && old.graphics === graphics && isSamePlace(old, image)) ?? {
          ...image,
          graphics,
          id: idFor(image),
        },
    );
    const rows = [...text];
    for (const { id, left, top, width, height } of graphics === 'kitty-tmux' ? wanted : []) {
      for (let row = 0; row < height; row++)
        rows[top + row] = overwrite(
          rows[top + row] ?? [],
          left,
          kittyPlaceholders(
            id,
            row,
            width,
            sliceRow(rows[top + row] ?? [], left, left + 1)[0]?.style.background ?? look.theme.background,
          ),
        );
    }
    const isErased = ({ top, height }: Placement, changed: readonly number[]): boolean =>
      Boolean(this.#probe?.textErasesImages) && changed.some((row) => row >= top && row < top + height);
    return {
      before: this.#keepOnly(wanted),
      rows,
      after: (changed) =>
        wanted
          .filter((image) => !before.includes(image) || isErased(image, changed))
          .map((image) => this.#draw(image))
          .join(''),
    };
  }

  /** Whether to send an image before it is shown. Over ssh, it would hold up the next key for seconds. */
  wantsAhead({ bytes }: Sprite): boolean {
    if (this.surface?.graphics !== 'kitty' || !isNear()) return false;
    return this.#stock.lacks(bytes) && !this.#shown.some((image) => image.bytes === bytes);
  }

  sendAhead({ bytes }: Sprite): string {
    return this.#stock.send(this.#freeId(), bytes, this.#handover.dataOf(bytes));
  }

  /** Whether showing an image now would hold up the text that is painted with it. */
  isHeavy({ bytes }: Sprite): boolean {
    const isSent = this.#stock.idsOf(bytes).length > 0 || this.#shown.some((image) => image.bytes === bytes);
    return bytes.length > HEAVY_BYTES && !isSent;
  }

  /** Finds out whether kitty takes images in files. */
  testFiles(): string {
    return this.surface?.graphics === 'kitty' && isNear() ? this.#handover.test() : '';
  }

  /** The lowest id that is not in use. Konsole frees an image only when another takes its id. */
  #freeId(claimed?: ReadonlySet<number>): number {
    let id = this.#firstId;
    while (claimed?.has(id) || this.#stock.has(id) || this.#shown.some((image) => image.id === id)) id++;
    return id;
  }

  /** The terminal is only questioned once there are pixels to show, since a few print what they do not understand. */
  ask(): string {
    if (this.#asked) return '';
    this.#asked = true;
    this.#probe ??= new Probe(this.choice, process.env, askTmux);
    return this.#pose(this.#probe.ask());
  }

  /** Questions go to the first row, which is then painted again in case they were printed. */
  #pose(questions: string): string {
    if (!questions) return '';
    clearTimeout(this.#patience);
    this.#patience = setTimeout(() => {
      this.#probe?.stopWaiting();
      this.onReady();
    }, ANSWER_MILLISECONDS).unref();
    this.painter.forget(0, 1);
    return moveTo(0, 0) + questions;
  }

  #keepOnly(wanted: Placement[]): string {
    const isCovered = (old: Placement): boolean =>
      wanted.some((image) => image.isOpaque && image.graphics === old.graphics && isSamePlace(image, old));
    const gone = this.#shown.filter((image) => !wanted.includes(image) && !isCovered(image));
    this.#shown = wanted;
    for (const { top, height } of gone) this.painter.forget(top, height);
    return gone.map((image) => this.#erase(image)).join('');
  }

  #erase({ graphics, id, bytes, left, top, width, height }: Placement): string {
    if (graphics === 'kitty') return this.#stock.remove(id, this.#probe?.keepsHiddenImages ? bytes : undefined);
    if (graphics === 'kitty-tmux') return throughTmux(kittyDelete(id));
    return Array.from({ length: height }, (_, row) => `${moveTo(top + row, left)}\x1b[${width}X`).join('');
  }

  #draw(image: Placement): string {
    const { graphics, bytes, id, top, left } = image;
    if (graphics === 'kitty-tmux') return kittyShow(bytes, id, image, true).map(throughTmux).join('');
    if (this.#stock.take(id)) return moveTo(top, left) + kittyPlace(id, image);
    if (graphics === 'kitty') {
      const data = this.#handover.dataOf(bytes);
      const commands = this.#probe?.needsPlacing
        ? [...kittySend(data, id), kittyPlace(id, image)]
        : kittyShow(data, id, image);
      return moveTo(top, left) + commands.join('');
    }
    return moveTo(top, left) + (graphics === 'iterm' ? itermShow(bytes, image) : Buffer.from(bytes).toString());
  }
}
