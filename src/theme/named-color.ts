import cssColors from 'color-name';
import { lookUp } from '../deck/values.js';
import { type Color, fromRgb, parseHex } from './color.js';
import { PALETTE_PREFIX, type Theme } from './theme.js';

const HUE_SYNONYMS: Readonly<Record<string, string>> = { gray: 'grey', magenta: 'purple' };
export const RGB = /^rgba?\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)/;

/** A colour that a deck names: one of the theme's hues where there is one by that name, else a CSS colour. */
export function namedColor(written: string, hues: Theme['hues']): Color | undefined {
  const name = written.trim().toLowerCase().replace(/^p:/, PALETTE_PREFIX);
  const [, red, green, blue] = RGB.exec(name)?.map((part) => Math.min(255, Number(part))) ?? [];
  const rgb =
    red !== undefined && green !== undefined && blue !== undefined
      ? ([red, green, blue] as const)
      : lookUp(cssColors, name);
  return lookUp<Color>(hues, lookUp(HUE_SYNONYMS, name) ?? name) ?? (rgb ? fromRgb(rgb) : parseHex(name));
}

/** Whether a deck's words are a colour, whatever the theme. */
export function isColor(written: string): boolean {
  return namedColor(written, {} as Theme['hues']) !== undefined;
}
