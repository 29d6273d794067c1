import { realpathSync } from 'node:fs';
import type { Deck } from './deck/tree.js';
import { clamp } from './deck/values.js';
import { chooseTheme } from './load/choose-theme.js';
import { DeckFiles } from './load/deck-files.js';
import { MediaStore } from './load/media-store.js';
import { flowSlide } from './render/flow.js';
import { composeFrame } from './render/frame.js';
import { geometryOf } from './render/geometry.js';
import { layoutSlide } from './render/layout.js';
import { createLook } from './render/look.js';
import { encodeLines, encodeRow } from './terminal/encode.js';

export type { Diagnostic } from './deck/diagnostics.js';
export type * from './deck/tree.js';
export type { ParseOptions, ReadFile } from './parse/options.js';
export { parseDeck } from './parse/read-deck.js';

export type RenderOptions = {
  /** Columns; 80 by default. */
  readonly width?: number;
  /** Rows. With it the result is whole screens, footer included; without, the slide at its own height. */
  readonly height?: number;
  /** A theme's name. By default the deck's own, else `dark`. */
  readonly theme?: string;
  readonly themeFile?: string;
  /** `truecolor` by default. */
  readonly color?: 'never' | '16' | '256' | 'truecolor';
  readonly ascii?: boolean;
  /** The last step to show, from 0. All of them by default. */
  readonly step?: number;
  /** Where the deck's images are. Without it they are placeholders. */
  readonly folder?: string;
};

/** Draws one slide, counted from 0, as lines of ANSI text. */
export async function renderSlide(deck: Deck, index: number, options: RenderOptions = {}): Promise<string> {
  const { width: columns = 80, height, color = 'truecolor', ascii, folder } = options;
  const slide = deck.slides[index];
  if (!slide)
    throw new RangeError(`there is no slide at index ${index}: the deck has ${deck.slides.length}, counted from 0`);
  if (![columns, height ?? 1].every((length) => Number.isInteger(length) && length >= 1))
    throw new RangeError('width and height must be whole numbers, 1 or more');

  const files = folder === undefined ? undefined : new DeckFiles(realpathSync(folder), false);
  const { theme } = chooseTheme(options, deck.meta.theme, files, () => {});
  const look = createLook(theme, deck.meta, { depth: color === 'never' ? 'plain' : color, ascii });
  const media = new MediaStore(files);
  await media.prepare(slide.children, look);
  if (height === undefined)
    return encodeLines(flowSlide(slide, look, { columns, media, step: options.step }).rows, look.depth).slice(0, -1);

  const size = { columns, rows: height };
  const layout = layoutSlide(slide, look, { columns, height: geometryOf(size).content, media, step: options.step });
  const step = clamp(options.step ?? Infinity, 0, layout.steps - 1);
  const frames = layout.pages.map((_, page) =>
    composeFrame(layout, { step, page }, { index, count: deck.slides.length }, size, look),
  );
  return frames.flatMap(({ rows }) => rows.map((row) => encodeRow(row, look.depth))).join('\n');
}
