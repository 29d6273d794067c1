import { defaultTitle, KINDS } from '../deck/admonitions.js';
import { cleanLine } from '../deck/clean.js';
import { leadOfTitle, type Theorem, theoremOf } from '../deck/theorems.js';
import type { Admonition, Inline, Kind } from '../deck/tree.js';
import { lookUp, remember } from '../deck/values.js';
import { plainText } from '../deck/walk.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import { graphemes } from '../terminal/width.js';
import { blend, type Color, contrast, readable } from '../theme/color.js';
import { namedColor } from '../theme/named-color.js';
import type { Theme } from '../theme/theme.js';
import type { Look } from './look.js';

/** Font Awesome's places in a Nerd Font, and emoji that are two cells wide with no selector. */
const OTHER_ICONS: Readonly<Record<Kind, { readonly nerd: string; readonly emoji: string }>> = {
  note: { nerd: '\uf05a', emoji: '📘' },
  abstract: { nerd: '\uf0ca', emoji: '📋' },
  tip: { nerd: '\uf0eb', emoji: '💡' },
  warning: { nerd: '\uf071', emoji: '🚧' },
  danger: { nerd: '\uf0e7', emoji: '🔥' },
  failure: { nerd: '\uf057', emoji: '❌' },
  bug: { nerd: '\uf188', emoji: '🐛' },
  success: { nerd: '\uf058', emoji: '✅' },
  example: { nerd: '\uf0c3', emoji: '🧪' },
  question: { nerd: '\uf059', emoji: '❓' },
  quote: { nerd: '\uf10d', emoji: '💬' },
  todo: { nerd: '\uf046', emoji: '📌' },
  custom: { nerd: '\uf02e', emoji: '🔖' },
};
const FILL_SHARES = [0.11, 0.09, 0.07, 0.05, 0.03];

export type AdmonitionLook = { readonly color: Color; readonly icon: string; readonly fill?: Color };

const tinted = new WeakMap<Theme, BoundedCache<Color, Omit<AdmonitionLook, 'icon'>>>();

/** The strongest faint tint on which the theme's text can still be read. */
function fillOf(color: Color, { background, text, dim }: Theme): Color | undefined {
  if (!background || !text) return undefined;
  return FILL_SHARES.map((share) => blend(background, color, share)).find(
    (fill) => contrast(text, fill) >= 4.5 && contrast(dim.color ?? text, fill) >= 3,
  );
}

function withFill(color: Color, theme: Theme): Omit<AdmonitionLook, 'icon'> {
  return remember(tinted, theme, () => new BoundedCache(32)).get(color, () => {
    const fill = fillOf(color, theme);
    return { color: fill ? readable(color, [fill], 3) : color, fill };
  });
}

function iconOf(kind: Kind, theorem: Theorem | undefined, { design, ascii, clipsIcons }: Look): string {
  const { icons } = design.admonition;
  if (icons === 'none') return '';
  if (theorem) return ascii ? theorem.asciiIcon : theorem.icon;
  if (kind === 'note' && icons === 'unicode' && clipsIcons && !ascii) return 'ℹ';
  return ascii ? KINDS[kind].asciiIcon : icons === 'unicode' ? KINDS[kind].icon : OTHER_ICONS[kind][icons];
}

/** The deck's styles come before the theme's, and a name's before its kind's. */
export function admonitionLook({ name, kind }: Pick<Admonition, 'name' | 'kind'>, look: Look): AdmonitionLook {
  const { theme, meta, ascii, design, depth } = look;
  const theorem = design.compose ? theoremOf(name) : undefined;
  const styles = [name, ...(theorem ? [theorem.word.toLowerCase()] : []), kind].flatMap((key) => [
    lookUp(meta.admonitions, key),
    lookUp(theme.admonitions, key),
  ]);
  const named = styles.map((style) => style?.color && namedColor(style.color, theme.hues)).find(Boolean);
  const color = named || theme.hues[(theorem ?? KINDS[kind]).hue];
  const ownIcon = graphemes(cleanLine(styles.find((style) => style?.icon)?.icon ?? ''))
    .slice(0, 2)
    .join('');
  const icon =
    ownIcon && (!ascii || /^[ -~]+$/.test(ownIcon)) && design.admonition.icons !== 'none'
      ? ownIcon
      : iconOf(kind, theorem, look);
  // 256 colours have no faint tints, only greys and strong ones.
  return design.admonition.fill && depth === 'truecolor' ? { icon, ...withFill(color, theme) } : { icon, color };
}

/** A theme may rename an admonition that has only its default title. A theorem keeps its word before any other. */
export function admonitionTitle({ name, title }: Admonition, { theme, meta, design }: Look): readonly Inline[] {
  const theorem = design.compose ? theoremOf(name) : undefined;
  const word = lookUp(theme.admonitions, name)?.title ?? theorem?.word;
  const written = plainText(title);
  if (word !== undefined && written === defaultTitle(name, meta.lang)) return [{ type: 'text', value: word }];
  const own = theorem && (lookUp(meta.admonitions, name)?.title ?? word);
  const lead = own ? leadOfTitle(own, name, written) : '';
  return lead ? [{ type: 'text', value: lead }, ...title] : title;
}
