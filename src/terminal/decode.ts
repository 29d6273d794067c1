import { type Color, fromRgb, TERMINAL_COLORS } from '../theme/color.js';
import type { Style } from '../theme/theme.js';
import { paletteColor } from './palette.js';
import { PLAIN, type Span } from './rows.js';

/** A CSI, an OSC or another string sequence, or a short escape. */
const ESCAPE =
  /\x1b(?:\[([0-?]*)[ -/]*([@-~])|\]([^\x07\x1b]*)(?:\x07|\x1b\\)?|[PX^_][^\x1b]*(?:\x1b\\)?|[ -/]*[0-~])/g;

type MutableStyle = { -readonly [Key in keyof Style]: Style[Key] };
type Attribute = 'bold' | 'faint' | 'italic' | 'underline' | 'inverse' | 'strike';

const ATTRIBUTES: Readonly<Record<number, Attribute>> = {
  1: 'bold',
  2: 'faint',
  3: 'italic',
  4: 'underline',
  7: 'inverse',
  9: 'strike',
};
const MAXIMUM_REMEMBERED = 4096;

function takeColor(codes: number[]): Color | undefined {
  const next = (): number => Math.min(255, codes.shift() ?? 0);
  const mode = next();
  return mode === 5 ? paletteColor(next()) : mode === 2 ? fromRgb([next(), next(), next()]) : undefined;
}

function applyCodes(before: Style, parameters: string): Style {
  let style: MutableStyle = { ...before };
  const codes = parameters
    .replace(/:2::/g, ':2:')
    .replace(/\b4:\d/g, '4')
    .split(/[;:]/)
    .map(Number);
  const set = (key: 'color' | 'background', color: Color | undefined): void => {
    if (color) style[key] = color;
    else delete style[key];
  };
  for (let code = codes.shift(); code !== undefined; code = codes.shift()) {
    const on = ATTRIBUTES[code];
    const off = ATTRIBUTES[code - 20];
    if (code === 0) style = {};
    else if (on) style[on] = true;
    else if (off) for (const key of code === 22 ? (['bold', 'faint'] as const) : [off]) delete style[key];
    else if (code === 58) takeColor(codes);
    else if ((code >= 30 && code <= 49) || (code >= 90 && code <= 107)) {
      const digit = code % 10;
      const color =
        digit === 8 ? takeColor(codes) : digit === 9 ? undefined : TERMINAL_COLORS[digit + (code >= 90 ? 8 : 0)];
      set(code < 40 || (code >= 90 && code < 100) ? 'color' : 'background', color);
    }
  }
  return Object.keys(style).length === 0 ? PLAIN : style;
}

/** What each code made of each style. Highlighted code repeats a few changes for every token. */
const remembered = new Map<Style, Map<string, Style>>();
let rememberedCount = 0;

function nextStyle(before: Style, parameters: string): Style {
  const base = parameters === '0' || parameters.startsWith('0;') ? PLAIN : before;
  const known = remembered.get(base)?.get(parameters);
  if (known) return known;
  if (++rememberedCount % MAXIMUM_REMEMBERED === 0) remembered.clear();
  const style = applyCodes(base, parameters);
  remembered.set(base, (remembered.get(base) ?? new Map()).set(parameters, style));
  return style;
}

/** Reads coloured text into lines of spans. Every escape but colours, and links if asked for, is dropped. */
export function decodeLines(text: string, keepLinks = false): Span[][] {
  let line: Span[] = [];
  const lines = [line];
  let style = PLAIN;
  let link = '';
  let position = 0;
  const addUpTo = (end: number): void => {
    const linked = link ? { ...style, link } : style;
    while (position < end) {
      if (text[position] === '\n') {
        line = [];
        lines.push(line);
        position++;
        continue;
      }
      const start = position;
      while (position < end && text[position] !== '\n') position++;
      const part = text.slice(start, position);
      const last = line.at(-1);
      if (last?.style === linked) line[line.length - 1] = { text: last.text + part, style: linked };
      else line.push({ text: part, style: linked });
    }
  };
  for (const match of text.matchAll(ESCAPE)) {
    addUpTo(match.index);
    position = match.index + match[0].length;
    if (match[2] === 'm' && !/[<-?]/.test(match[1] ?? '')) style = nextStyle(style, match[1] ?? '');
    else if (keepLinks && match[3]?.startsWith('8;;')) link = match[3].slice(3);
  }
  addUpTo(text.length);
  return lines;
}
