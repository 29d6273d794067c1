import { KINDS } from '../deck/admonitions.js';
import { cleanLine } from '../deck/clean.js';
import type { Admonition, Meta } from '../deck/tree.js';
import { lookUp } from '../deck/values.js';
import type { ColorDepth } from '../terminal/encode.js';
import { graphemes } from '../terminal/width.js';
import type { Color } from '../theme/color.js';
import { namedColor } from '../theme/named-color.js';
import { type Style, type Theme, withTerminalColors } from '../theme/theme.js';
import { type Glyphs, glyphsFor } from './glyphs.js';

const DEFAULT_CONTENT_WIDTH = 88;

/** Everything but the slide and the size that decides how a slide looks. */
export type Look = {
  readonly theme: Theme;
  readonly depth: ColorDepth;
  readonly ascii: boolean;
  readonly glyphs: Glyphs;
  readonly meta: Meta;
  /** The widest that a column of prose may be. */
  readonly contentWidth: number;
  /** Whether columns and long code may take more than `contentWidth`. Not when the user has set it. */
  readonly widens: boolean;
  /** The theme's text on its background. */
  readonly base: Style;
  readonly drawsImages: boolean;
};

export type LookOptions = {
  readonly depth: ColorDepth;
  readonly ascii?: boolean;
  readonly contentWidth?: number;
  readonly images?: boolean;
};

export function createLook(
  chosen: Theme,
  meta: Meta,
  { depth, ascii = false, contentWidth, images = true }: LookOptions,
): Look {
  const theme = depth === 'truecolor' || depth === '256' ? chosen : withTerminalColors(chosen);
  const base = theme.background ? { color: theme.text, background: theme.background } : {};
  return {
    theme,
    depth,
    ascii,
    glyphs: glyphsFor(ascii),
    meta,
    contentWidth: contentWidth ?? DEFAULT_CONTENT_WIDTH,
    widens: contentWidth === undefined,
    base,
    drawsImages: images && depth !== 'plain' && depth !== 'mono',
  };
}

/** The deck's styles come before the theme's, and a name's before its kind's. */
export function admonitionLook(
  { name, kind }: Pick<Admonition, 'name' | 'kind'>,
  { theme, meta, ascii }: Look,
): { color: Color; icon: string } {
  const styles = [name, kind].flatMap((key) => [lookUp(meta.admonitions, key), lookUp(theme.admonitions, key)]);
  const color = styles.map((style) => style?.color && namedColor(style.color, theme.hues)).find(Boolean);
  const ownIcon = graphemes(cleanLine(styles.find((style) => style?.icon)?.icon ?? ''))
    .slice(0, 2)
    .join('');
  const usable = ownIcon && (!ascii || /^[ -~]+$/.test(ownIcon));
  return {
    color: color || theme.hues[KINDS[kind].hue],
    icon: usable ? ownIcon : ascii ? KINDS[kind].asciiIcon : KINDS[kind].icon,
  };
}
