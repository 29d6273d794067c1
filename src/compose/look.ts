import type { Meta, Slide } from '../deck/tree.js';
import { BASE_DESIGN, type Design } from '../design/design.js';
import type { ColorDepth } from '../terminal/encode.js';
import { blank, fitRow, type Row, underlay } from '../terminal/rows.js';
import { withColors } from '../theme/recolor.js';
import { type Style, type Theme, withTerminalColors } from '../theme/theme.js';
import { type Glyphs, glyphsFor } from './glyphs.js';

/** Everything but the slide and the size that decides how a slide looks. */
export type Look = {
  readonly theme: Theme;
  readonly depth: ColorDepth;
  readonly ascii: boolean;
  readonly glyphs: Glyphs;
  readonly meta: Meta;
  readonly design: Design;
  /** The deck's slides, for what one slide shows of its place among them. */
  readonly slides: readonly Slide[];
  /** The user's own width, which no slide passes. */
  readonly contentWidth?: number;
  /** The theme's text on its background. */
  readonly base: Style;
  readonly drawsImages: boolean;
  /** The deck may run code. */
  readonly trusted?: boolean;
  /** Recordings stand in for the code. */
  readonly replays?: boolean;
  /** The chosen theme is a light one, even where its colours give way to the terminal's. */
  readonly isOnLight?: boolean;
  /** The terminal cuts each character to its cell, however much space follows. */
  readonly clipsIcons?: boolean;
  /** The terminal draws sextants itself. */
  readonly hasSextants?: boolean;
};

export type LookOptions = {
  readonly depth: ColorDepth;
  readonly ascii?: boolean;
  readonly contentWidth?: number;
  readonly images?: boolean;
  /** The user's choice, for a deck that makes none. */
  readonly pictures?: Meta['pictures'];
  readonly clipsIcons?: boolean;
  readonly hasSextants?: boolean;
  readonly trusted?: boolean;
  readonly replays?: boolean;
  readonly design?: Design;
  readonly slides?: readonly Slide[];
};

export function baseOf({ text, background }: Theme): Style {
  return background ? { color: text, background } : text ? { color: text } : {};
}

export function createLook(
  chosen: Theme,
  meta: Meta,
  {
    depth,
    ascii = false,
    contentWidth,
    clipsIcons,
    hasSextants,
    trusted,
    replays,
    pictures,
    images = true,
    design = BASE_DESIGN,
    slides = [],
  }: LookOptions,
): Look {
  const theme =
    depth === 'truecolor' || depth === '256' ? withColors(chosen, design.colors) : withTerminalColors(chosen);
  return {
    theme,
    depth,
    ascii,
    glyphs: glyphsFor(ascii),
    meta: pictures ? { pictures, ...meta } : meta,
    design,
    slides,
    contentWidth,
    clipsIcons,
    hasSextants,
    trusted,
    replays,
    base: baseOf(theme),
    isOnLight: chosen.variant === 'light',
    drawsImages: images && depth !== 'plain' && depth !== 'mono',
  };
}

/** Gives a row the theme's background out to both edges. */
export function onBackground(row: Row, left: number, columns: number, { base }: Look): Row {
  return underlay(fitRow(left > 0 ? [blank(left), ...row] : row, columns), base);
}
