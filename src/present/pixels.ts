import { type Frame, type FrameImage, withoutHalfBlocks } from '../render/frame.js';
import { detectGraphics, type Graphics, TMUX_QUESTION } from '../terminal/graphics/detect.js';
import {
  ASK_CELL_SIZE,
  ASK_GRAPHICS,
  type ImageProtocol,
  itermShow,
  kittyDelete,
  kittyPlaceholders,
  kittyShow,
  MAXIMUM_PLACEHOLDER_ROWS,
  throughTmux,
} from '../terminal/graphics/protocols.js';
import type { TerminalEvent } from '../terminal/keys.js';
import { moveTo, type Painter } from '../terminal/painter.js';
import { overwrite, type Size } from '../terminal/rows.js';
import type { Show } from './show.js';

type Placement = FrameImage & { readonly bytes: Uint8Array; readonly id: number };

/** Kitty and iTerm2 scale an image to its cells, so a guess only costs sharpness. Sixel does not, so its guess is small. */
const GUESSED_CELL = { width: 12, height: 24 };
const GUESSED_SIXEL_CELL = { width: 8, height: 16 };

type Extent = { readonly width: number; readonly height: number };

const NO_LIMIT: Extent = { width: Infinity, height: Infinity };

function cellFromLimit({ width, height }: Extent, { columns, rows }: Size): Extent {
  const [across, down] = [Math.floor(width / columns), Math.floor(height / rows)];
  return { width: Math.max(2, across, Math.floor(down * 0.48)), height: Math.max(4, down, Math.floor(across * 1.8)) };
}

function askTmux(): string {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  return spawnSync('tmux', TMUX_QUESTION, { encoding: 'utf8', timeout: 500 }).stdout ?? '';
}

const isSamePlace = (first: FrameImage, second: FrameImage): boolean =>
  first.left === second.left &&
  first.top === second.top &&
  first.width === second.width &&
  first.height === second.height;

/** Puts real pixels where a frame has half blocks, and takes them away again. */
export class Pixels {
  #graphics: Graphics | undefined;
  #cell: Extent | undefined;
  #sixelLimit: Extent = NO_LIMIT;
  #shown: Placement[] = [];
  #asked = false;
  // Image ids are shared by every program in the terminal.
  #nextId = ((process.pid % 4000) + 1) * 4096;

  constructor(
    private readonly choice: ImageProtocol,
    private readonly painter: Painter,
    private readonly onReady: () => void,
  ) {}

  /** Takes in the terminal's answers. */
  hear(event: TerminalEvent, screen: Size): void {
    if (event.type === 'kitty' && this.#graphics === 'ask') this.#graphics = 'kitty';
    if (event.type === 'attributes' && this.#graphics === 'ask') this.#graphics = event.sixel ? 'sixel' : 'blocks';
    if (event.type === 'sixelLimit' && event.width > 0 && event.height > 0) {
      this.#sixelLimit = event;
      // xterm may refuse to tell its size, but its limit is the window's size up to a cap, so this errs on the small side.
      if (process.env.XTERM_VERSION) this.#cell = cellFromLimit(event, screen);
    }
    if (event.type !== 'cellSize' && event.type !== 'windowSize') return;
    const [columns, rows] = event.type === 'cellSize' ? [1, 1] : [screen.columns, screen.rows];
    const cell = { width: Math.floor(event.width / columns), height: Math.floor(event.height / rows) };
    if (cell.width >= 2 && cell.width <= 100 && cell.height >= 2 && cell.height <= 200) this.#cell = cell;
  }

  /** Removes every image. The cell size is asked for again, because a resize may have changed it. */
  clear(): string {
    this.#asked = false;
    return this.#keepOnly([]);
  }

  /** Starts scaling a frame's images, and returns those that are ready. */
  prepare({ images }: Frame, { media, look }: Show): (FrameImage & { bytes: Uint8Array })[] {
    const graphics = this.#graphics;
    if (!graphics || graphics === 'blocks' || graphics === 'ask') return [];
    const cell = this.#cell ?? (graphics === 'sixel' ? GUESSED_SIXEL_CELL : GUESSED_CELL);
    return images.flatMap((image) => {
      if (graphics === 'kitty-tmux' && (image.height > MAXIMUM_PLACEHOLDER_ROWS || look.depth !== 'truecolor'))
        return [];
      const format =
        graphics === 'sixel'
          ? ({ format: 'sixel', background: look.theme.background } as const)
          : ({ format: 'png' } as const);
      const limit = graphics === 'sixel' ? this.#sixelLimit : NO_LIMIT;
      const [width, height] = [
        Math.min(limit.width, image.width * cell.width),
        Math.min(limit.height, image.height * cell.height),
      ];
      const { value, ready } = media.scaled(image.url, { width, height, ...format });
      if (!value) void ready.then(this.onReady);
      return value && 'bytes' in value ? [{ ...image, bytes: value.bytes }] : [];
    });
  }

  /** The output that brings the screen to a frame, text and images. */
  paint(frame: Frame, show: Show): string {
    const question = frame.images.length > 0 ? this.#ask() : '';
    const before = this.#shown;
    const wanted = (question ? [] : this.prepare(frame, show)).map(
      (image) =>
        before.find((old) => old.bytes === image.bytes && isSamePlace(old, image)) ?? { ...image, id: this.#newId() },
    );
    const removal = this.#keepOnly(wanted);
    const rows = withoutHalfBlocks(frame.rows, wanted, show.look);
    for (const { id, left, top, width, height } of this.#graphics === 'kitty-tmux' ? wanted : []) {
      for (let row = 0; row < height; row++)
        rows[top + row] = overwrite(
          rows[top + row] ?? [],
          left,
          kittyPlaceholders(id, row, width, show.look.theme.background),
        );
    }
    const { output, changed } = this.painter.paint(rows);
    // Text written over sixel or iTerm2 pixels erases them; kitty's float above it.
    const isErased = ({ top, height }: Placement): boolean =>
      !this.#graphics?.startsWith('kitty') && changed.some((row) => row >= top && row < top + height);
    const drawing = wanted
      .filter((image) => !before.includes(image) || isErased(image))
      .map((image) => this.#draw(image));
    // Without an answer we still go on, with a guessed cell size.
    if (question) setTimeout(this.onReady, 100).unref();
    return question + removal + output + drawing.join('');
  }

  #newId(): number {
    this.#nextId = (this.#nextId + 1) % 0xffffff;
    return this.#nextId + 1;
  }

  /** The terminal is only questioned once a slide has an image, since a few print what they do not understand. */
  #ask(): string {
    if (this.#asked) return '';
    this.#asked = true;
    this.#graphics ??= detectGraphics(this.choice, process.env, askTmux);
    if (this.#graphics === 'blocks') return '';
    this.painter.forget(0, 1);
    return moveTo(0, 0) + ASK_CELL_SIZE + (this.#graphics === 'ask' ? ASK_GRAPHICS : '');
  }

  #keepOnly(wanted: Placement[]): string {
    const gone = this.#shown.filter((image) => !wanted.includes(image));
    this.#shown = wanted;
    for (const { top, height } of gone) this.painter.forget(top, height);
    return gone.map((image) => this.#erase(image)).join('');
  }

  #erase({ id, left, top, width, height }: Placement): string {
    if (this.#graphics === 'kitty') return kittyDelete(id);
    if (this.#graphics === 'kitty-tmux') return throughTmux(kittyDelete(id));
    return Array.from({ length: height }, (_, row) => `${moveTo(top + row, left)}\x1b[${width}X`).join('');
  }

  #draw(image: Placement): string {
    const { bytes, id, top, left } = image;
    if (this.#graphics === 'kitty-tmux') return kittyShow(bytes, id, image, true).map(throughTmux).join('');
    if (this.#graphics === 'kitty') return moveTo(top, left) + kittyShow(bytes, id, image).join('');
    return moveTo(top, left) + (this.#graphics === 'iterm' ? itermShow(bytes, image) : Buffer.from(bytes).toString());
  }
}
