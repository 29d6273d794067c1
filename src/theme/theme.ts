import type { Hue } from '../deck/admonitions.js';
import type { AdmonitionStyles } from '../deck/tree.js';
import { blend, type Color, contrast, isLight, readable } from './color.js';

export type Style = {
  readonly color?: Color;
  readonly background?: Color;
  readonly bold?: boolean;
  readonly faint?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly inverse?: boolean;
  readonly link?: string;
};

const HUE_SLOTS: Readonly<Record<Hue, string>> = {
  red: '08',
  orange: '09',
  yellow: '0A',
  green: '0B',
  cyan: '0C',
  blue: '0D',
  purple: '0E',
  grey: '04',
};
const OTHER_ROLES: Readonly<Record<string, string>> = {
  accent: 'Titles and bullets; blue by default.',
  secondary: 'Lesser headings; purple by default.',
  panel: 'Behind code.',
  background: 'Behind the slide.',
  text: 'Body text.',
};
export const COLOR_ROLES = [...Object.keys(HUE_SLOTS), ...Object.keys(OTHER_ROLES)];

export const aboutRole = (role: string): string => OTHER_ROLES[role] ?? `The ${role} of admonitions and spans.`;

/** Starts the role of a colour that a deck has named for its own use. */
export const PALETTE_PREFIX = 'palette:';

/** A theme as its file has it. */
export type ThemeFile = {
  readonly name: string;
  readonly author?: string;
  /** The sixteen Base16 slots, by their two digits. Absent for a theme of the terminal's own colours. */
  readonly palette?: Readonly<Record<string, Color>>;
  readonly colors: Readonly<Record<string, Color>>;
  readonly admonitions: AdmonitionStyles;
};

export type SyntaxRole = 'comment' | 'variable' | 'constant' | 'type' | 'string' | 'special' | 'function' | 'keyword';

/** A theme ready to draw with. Absent colours are the terminal's defaults. */
export type Theme = {
  readonly name: string;
  readonly author?: string;
  readonly file: ThemeFile;
  readonly variant: 'dark' | 'light' | 'terminal';
  readonly background?: Color;
  readonly text?: Color;
  /** The background of code. */
  readonly panel?: Color;
  readonly dim: Style;
  /** Rules, table lines and the unfilled part of the progress bar. */
  readonly line: Style;
  readonly accent: Color;
  readonly secondary: Color;
  readonly hues: Readonly<Record<Hue, Color>>;
  readonly syntax: Readonly<Record<SyntaxRole, Style>>;
  readonly admonitions: AdmonitionStyles;
};

const SYNTAX_SLOTS = {
  variable: '08',
  constant: '09',
  type: '0A',
  string: '0B',
  special: '0C',
  function: '0D',
  keyword: '0E',
};
const TERMINAL_SLOTS: Readonly<Record<string, Color>> = {
  '04': 'blackBright',
  '08': 'red',
  '09': 'yellow',
  '0A': 'yellow',
  '0B': 'green',
  '0C': 'cyan',
  // The plain blue of many terminals is too dark to read on black.
  '0D': 'blueBright',
  '0E': 'magenta',
};

function mapValues<Key extends string, From, To>(
  table: Record<Key, From>,
  change: (value: From, key: Key) => To,
): Record<Key, To> {
  return Object.fromEntries(
    Object.entries<From>(table).map(([key, value]) => [key, change(value, key as Key)]),
  ) as Record<Key, To>;
}

function paletteOf(colors: ThemeFile['colors']): Record<string, Color> {
  return Object.fromEntries(Object.entries(colors).filter(([role]) => role.startsWith(PALETTE_PREFIX)));
}

/** A shade toward the ink, or away from it on a middle tone, where text would have too little contrast left. */
function panelOn(background: Color, ink: Color): Color {
  const [strongest, opposite] = isLight(background) ? ['#000000', '#ffffff'] : ['#ffffff', '#000000'];
  const shade = blend(background, ink, 0.07);
  return contrast(strongest, shade) >= 4.5 ? shade : blend(background, opposite, 0.12);
}

function terminalTheme(file: ThemeFile): Theme {
  const { name, author, colors, admonitions } = file;
  const slot = (digits: string): Color => TERMINAL_SLOTS[digits] as Color;
  const hues = mapValues(HUE_SLOTS, (digits, hue) => colors[hue] ?? slot(digits));
  const faint: Style = { faint: true };
  const syntax = {
    ...mapValues(SYNTAX_SLOTS, (digits): Style => ({ color: slot(digits) })),
    comment: { faint: true, italic: true },
  };
  return {
    name,
    author,
    file,
    variant: 'terminal',
    background: colors.background,
    text: colors.text ?? (colors.background && readable('#808080', [colors.background], 10)),
    dim: faint,
    line: faint,
    accent: colors.accent ?? hues.blue,
    secondary: colors.secondary ?? hues.purple,
    hues: { ...paletteOf(colors), ...hues },
    syntax,
    admonitions,
  };
}

export function resolveTheme(file: ThemeFile): Theme {
  const { name, author, palette, colors, admonitions } = file;
  if (!palette) return terminalTheme(file);
  const slot = (digits: string): Color => palette[digits] as Color;
  const background = colors.background ?? slot('00');
  // On a background of the other kind, the theme's own background is the readable one.
  const isTurned = isLight(background) !== isLight(slot('00'));
  const ink = colors.text ?? slot(isTurned ? '00' : '05');
  // Colours made for the other kind look washed out at the least contrast that can be read.
  const least = isTurned ? 4.5 : 3;
  // Slot 01 is meant for panels, but some schemes make it the background's twin or far too strong.
  const gap = contrast(slot('01'), background);
  const panel =
    colors.panel ?? (gap > 1.04 && gap < 1.35 && !colors.background ? slot('01') : panelOn(background, ink));
  const both = [background, panel];
  const text = readable(ink, both, 4.5);
  const comment =
    contrast(slot('03'), background) < contrast(text, background) ? slot('03') : blend(background, text, 0.5);
  const dim = readable(comment, both, 3.5, text);
  const hues = mapValues(
    HUE_SLOTS,
    (digits, hue) => colors[hue] ?? readable(slot(digits), [background], colors.background ? least : 2),
  );
  return {
    name,
    author,
    file,
    variant: isLight(background) ? 'light' : 'dark',
    background,
    text,
    panel,
    dim: { color: dim },
    line: { color: blend(background, text, 0.28) },
    accent: colors.accent ?? readable(hues.blue, [background], 3),
    secondary: colors.secondary ?? readable(hues.purple, [background], 3),
    hues: { ...paletteOf(colors), ...hues },
    syntax: {
      ...mapValues(SYNTAX_SLOTS, (digits): Style => ({ color: readable(slot(digits), [panel], least) })),
      comment: { color: dim, italic: true },
    },
    admonitions,
  };
}

/** Sixteen colours cannot show a palette, and a near miss can be unreadable. The terminal's own are always safe. */
export function withTerminalColors({ name, author, admonitions }: Theme): Theme {
  return terminalTheme({ name, author, admonitions, colors: {} });
}
