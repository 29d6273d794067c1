import { readFileSync } from 'node:fs';
import { BASE_DESIGN, type Design, type Length } from '../../design/design.js';
import { packageFile } from '../../runtime/package-files.js';
import { blend, toHex } from '../../theme/color.js';
import type { Theme } from '../../theme/theme.js';
import type { Job } from '../job.js';
import { dataAddress } from './inlines.js';

/** A page stands for a screen of this many columns. */
const PAGE_COLUMNS = 102.4;
const WIDEST_SHARE = 96;
const AUTOMATIC_SHARE = 84;
const GROUPS = ['title', 'body', 'cover', 'section', 'admonition', 'code', 'columns'] as const;

/** A theme's colours as declarations, for the page or for one slide. */
export function themeVariables(theme: Theme): string {
  const background = toHex(theme.background ?? 'black');
  const text = toHex(theme.text ?? 'white');
  const colors = {
    background,
    text,
    panel: theme.panel ?? blend(background, text, 0.08),
    dim: theme.dim.color ?? blend(background, text, 0.65),
    line: theme.line.color ?? blend(background, text, 0.28),
    accent: theme.accent,
    secondary: theme.secondary,
    link: theme.hues.blue,
    mark: theme.hues.yellow,
    code: theme.syntax.constant.color ?? text,
  };
  const variables = Object.entries(colors).map(([name, color]) => `--${name}:${toHex(color)};`);
  return `${variables.join('')}color-scheme:${theme.variant === 'light' ? 'light' : 'dark'}`;
}

/** Where a design departs from the base, as attributes such as `data-title-align="center"`, which design.css reads. */
export function designAttributes(design: Design): Record<string, string> {
  const changes = GROUPS.flatMap((group) =>
    Object.entries(design[group])
      // Which slide is the cover shows in its class.
      .filter(([key, value]) => key !== 'first' && value !== (BASE_DESIGN[group] as Record<string, unknown>)[key])
      .map(([key, value]) => [`data-${group}-${key.replaceAll('_', '-')}`, String(value)]),
  );
  return Object.fromEntries(changes);
}

const shareOf = (length: Length): number =>
  typeof length === 'number' ? (100 * length) / PAGE_COLUMNS : Number.parseFloat(length);

/** The content's place across the page, in hundredths of its width. */
function placeOf({ width, margin }: Design): { left: number; width: number } | undefined {
  const { left: before, right: after = before } = margin;
  if (after !== undefined) {
    const [left, right] = [before ?? after, after].map((length) => Math.max(2, shareOf(length))) as [number, number];
    if (left + right <= 80) return { left, width: 100 - left - right };
  }
  if (width === BASE_DESIGN.width) return undefined;
  const share = width === 'auto' ? AUTOMATIC_SHARE : Math.min(WIDEST_SHARE, shareOf(width));
  return { left: (100 - share) / 2, width: share };
}

/** The logo's image, which the style sheet holds once for all slides. */
export function logoAddress(job: Job): string | undefined {
  const { logo } = job.look.design.footer;
  return logo ? dataAddress(logo, job) : undefined;
}

export function styleSheet({ look }: Job, logo: string | undefined): string {
  const { design, theme } = look;
  const read = (name: string): string => readFileSync(packageFile('assets', name), 'utf8');
  const place = placeOf(design);
  const { top } = design.margin;
  const variables = [
    place && `--left:${place.left.toFixed(2)};--width:${place.width.toFixed(2)};`,
    top !== undefined && `--above:${(0.9 + 0.9 * Math.min(top, 7)).toFixed(1)}rem;`,
  ].filter(Boolean);
  return [
    `:root{${variables.join('')}${themeVariables(theme)}}\n`,
    read('slides.css'),
    read('controls.css'),
    place ? '.content{width:calc(var(--width)*1%);margin-left:calc(var(--left)*1%)}\n' : '',
    Object.keys(designAttributes(design)).length > 0 ? read('design.css') : '',
    logo ? `.logo{content:url("${logo}")}\n` : '',
  ].join('');
}
