import { cleanLine, liveUrl } from '../deck/clean.js';
import { remember } from '../deck/values.js';
import { type Color, TERMINAL_COLORS, toRgb } from '../theme/color.js';
import type { Style } from '../theme/theme.js';
import { nearestOf16, nearestOf256 } from './palette.js';
import { type Row, rowText } from './rows.js';

/** `plain` has no escapes at all; `mono` keeps bold, underline and links. */
export type ColorDepth = 'plain' | 'mono' | '16' | '256' | 'truecolor';

export const RESET = '\x1b[0m';
const MAXIMUM_REMEMBERED = 4096;

const colorCodes = new Map<string, string>();
const styleCodes: Readonly<Record<ColorDepth, WeakMap<Style, string>>> = {
  plain: new WeakMap(),
  mono: new WeakMap(),
  16: new WeakMap(),
  256: new WeakMap(),
  truecolor: new WeakMap(),
};

function computeColorCode(color: Color, depth: ColorDepth, base: 30 | 40): string {
  const own = TERMINAL_COLORS.indexOf(color);
  if (own < 0 && depth === 'truecolor') return `;${base + 8};2;${toRgb(color).join(';')}`;
  if (own < 0 && depth === '256') return `;${base + 8};5;${nearestOf256(color)}`;
  const index = own < 0 ? nearestOf16(color) : own;
  return `;${index < 8 ? base + index : base + 52 + index}`;
}

function colorCode(color: Color | undefined, depth: ColorDepth, base: 30 | 40): string {
  if (!color || depth === 'mono') return '';
  const key = color + depth + base;
  let code = colorCodes.get(key);
  if (code === undefined) {
    if (colorCodes.size > MAXIMUM_REMEMBERED) colorCodes.clear();
    code = computeColorCode(color, depth, base);
    colorCodes.set(key, code);
  }
  return code;
}

function computeStyleCode(style: Style, depth: ColorDepth): string {
  const attributes =
    (style.bold ? ';1' : '') +
    (style.faint ? ';2' : '') +
    (style.italic ? ';3' : '') +
    (style.underline ? ';4' : '') +
    (style.inverse ? ';7' : '') +
    (style.strike ? ';9' : '');
  return `\x1b[0${attributes}${colorCode(style.color, depth, 30)}${colorCode(style.background, depth, 40)}m`;
}

/** One sequence that sets the whole style, whatever came before. */
export function styleCode(style: Style, depth: ColorDepth): string {
  return styleCodes[depth].get(style) ?? remember(styleCodes[depth], style, () => computeStyleCode(style, depth));
}

// BEL ends it because that is the only form that survives Ink.
export const linkCode = (url: string): string => `\x1b]8;;${url}\x07`;

/** A row as text for a terminal. All text passes through here, so it is cleaned once more. */
export function encodeRow(row: Row, depth: ColorDepth): string {
  if (depth === 'plain') return cleanLine(rowText(row));
  let encoded = '';
  let code = RESET;
  let link = '';
  for (const { text, style } of row) {
    if (text === '') continue;
    const nextLink = (style.link && liveUrl(style.link)) || '';
    if (link && nextLink !== link) encoded += linkCode('');
    const nextCode = styleCode(style, depth);
    if (nextCode !== code) encoded += nextCode;
    if (nextLink && nextLink !== link) encoded += linkCode(nextLink);
    encoded += cleanLine(text);
    code = nextCode;
    link = nextLink;
  }
  return encoded + (link ? linkCode('') : '') + (code === RESET ? '' : RESET);
}

/** Rows as lines of flowing output. Blanks at the end of a line are kept only where they carry a colour. */
export function encodeLines(rows: readonly Row[], depth: ColorDepth): string {
  return rows.map((row) => `${encodeRow(row, depth).trimEnd()}\n`).join('');
}
