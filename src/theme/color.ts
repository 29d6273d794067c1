/** `#rrggbb`, or the name of one of the terminal's own sixteen colours. */
export type Color = string;
export type Rgb = readonly [number, number, number];

const BASIC = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
export const TERMINAL_COLORS: readonly Color[] = [...BASIC, ...BASIC.map((name) => `${name}Bright`)];

/** How the sixteen colours look where there is no terminal to ask, as in a picture. */
const TERMINAL_HEXES = [
  '#1c1c1c',
  '#e5534b',
  '#57ab5a',
  '#d4a72c',
  '#539bf5',
  '#b083f0',
  '#39c5cf',
  '#d0d0d0',
  '#767676',
  '#ff7b72',
  '#6bc46d',
  '#eac55f',
  '#6cb6ff',
  '#dcbdfb',
  '#56d4dd',
  '#ffffff',
];

export const HEX = /^#?([\da-f]{6}|(?<=#)[\da-f]{3})$/i;

export function parseHex(text: string): Color | undefined {
  const digits = HEX.exec(text.trim())?.[1]?.toLowerCase();
  return digits && `#${digits.length === 3 ? digits.replace(/./g, '$&$&') : digits}`;
}

export function toHex(color: Color): string {
  return color[0] === '#' ? color : (TERMINAL_HEXES[TERMINAL_COLORS.indexOf(color)] ?? color);
}

export function toRgb(color: Color): Rgb {
  const value = Number.parseInt(toHex(color).slice(1), 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export function fromRgb([red, green, blue]: Rgb): Color {
  return `#${((1 << 24) | (Math.round(red) << 16) | (Math.round(green) << 8) | Math.round(blue)).toString(16).slice(1)}`;
}

export function blend(from: Color, to: Color, share: number): Color {
  const [start, end] = [toRgb(from), toRgb(to)];
  const mix = (channel: 0 | 1 | 2): number => start[channel] + (end[channel] - start[channel]) * share;
  return fromRgb([mix(0), mix(1), mix(2)]);
}

function luminance(color: Color): number {
  const linear = (value: number): number =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4;
  const [red, green, blue] = toRgb(color);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(first: Color, second: Color): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

export function isLight(color: Color): boolean {
  return contrast(color, '#000000') > contrast(color, '#ffffff');
}

/** The colour itself if it can be read on every background; else the least blend toward `target` that can. */
export function readable(color: Color, backgrounds: readonly Color[], ratio: number, target?: Color): Color {
  const goal = target ?? (isLight(backgrounds[0] ?? '#000000') ? '#000000' : '#ffffff');
  for (let step = 0; step < 25; step++) {
    const candidate = step === 0 ? color : blend(color, goal, step / 25);
    if (backgrounds.every((background) => contrast(candidate, background) >= ratio)) return candidate;
  }
  return goal;
}
