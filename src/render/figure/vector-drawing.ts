import type { Look } from '../../compose/look.js';
import { blank, overwrite, type Rectangle, type Row, sliceRow, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import { type Color, isLight, toHex } from '../../theme/color.js';
import type { Theme } from '../../theme/theme.js';
import type { Typeset } from '../media-types.js';
import type { Figure } from './figure.js';
import { FIGURE_CELL, figureSvg } from './vectors.js';

/** What takes the place of a diagram's or a formula's text where there are pixels. */
export type Drawing = {
  readonly content: Figure | Typeset;
  /** How wide it is drawn, if its rows allow. */
  readonly columns: number;
  /** Its share of the spare width that lies to its left. */
  readonly lean: number;
  readonly color?: Color;
  /** It is smaller than its text form, so its cells hold none. */
  readonly isScaled?: boolean;
};

/** A drawing's cells on one screen. It has `whole` rows, of which `skipped` are on earlier pages. */
export type FrameDrawing = Drawing &
  Rectangle & { readonly theme: Theme; readonly whole: number; readonly skipped: number };

/** The columns that an em of a formula takes, which makes its letters a little larger than the text's. */
export const COLUMNS_PER_EM = 2.1;

export const LEANS = { left: 0, center: 0.5, right: 1 };

export function drawsVectors({ drawsImages, ascii, meta }: Look): boolean {
  return drawsImages && !ascii && meta.pictures !== 'text';
}

/** The share of the width that `+width:50%`, or `50%`, asks for. */
export function askedShare(flags: string | null | undefined): number | undefined {
  const percent = Number(/(?:^|\+width:)(\d+(?:\.\d+)?)%/.exec(flags ?? '')?.[1]);
  return percent > 0 ? Math.min(1, percent / 100) : undefined;
}

/** A formula as the content of an SVG whose unit is an em. */
export function formulaSvg({ markup }: Typeset, color: string): string {
  return `<g fill="${color}" stroke="${color}" stroke-width="0">${markup}</g>`;
}

/** The colour that a drawing stands on: a box's fill, the slide's background, or the terminal's own. */
export function groundUnder({ left, top, theme }: FrameDrawing, rows: readonly Row[]): Color | undefined {
  return sliceRow(rows[top] ?? [], left, left + 1)[0]?.style.background ?? theme.background;
}

/** The content of an SVG that shows a drawing's cells, and the view box that goes with it. */
export function drawingSvg(drawing: FrameDrawing, under: Color = '#000000'): { viewBox: string; markup: string } {
  const { content, columns, lean, theme, width, height, whole, skipped } = drawing;
  const { width: across, height: down } = FIGURE_CELL;
  const ground = toHex(under);
  const text = toHex(drawing.color ?? theme.text ?? (isLight(ground) ? '#000000' : '#ffffff'));
  const isFigure = 'shapes' in content;
  const [wide, tall] = isFigure ? [content.width * across, content.height * down] : [content.width, content.height];
  const scale = Math.min((Math.min(columns, width) * across) / wide, (whole * down) / tall);
  const place = [(width * across - wide * scale) * lean, (whole * down - tall * scale) / 2];
  const all = isFigure ? figureSvg(content, theme, { ground, text }) : formulaSvg(content, text);
  const shapes = isFigure && content.isPart ? `<svg width="${wide}" height="${tall}">${all}</svg>` : all;
  return {
    viewBox: `0 ${skipped * down} ${width * across} ${height * down}`,
    markup: `<g transform="translate(${place.map((value) => value.toFixed(2)).join(' ')})scale(${scale.toFixed(4)})">${shapes}</g>`,
  };
}

/** Clears the text where drawings will go. Backgrounds stay, as do the half blocks of a slide's image. */
export function withoutTextForms(rows: readonly Row[], areas: readonly Rectangle[]): Row[] {
  const cleared = [...rows];
  for (const { left, top, width, height } of areas) {
    for (let index = top; index < top + height; index++) {
      const row = cleared[index] ?? [];
      const empty = sliceRow(row, left, left + width).map(({ text, style }) =>
        /^▀+$/.test(text) ? span(text, style) : blank(textWidth(text), { background: style.background }),
      );
      cleared[index] = overwrite(row, left, empty);
    }
  }
  return cleared;
}
