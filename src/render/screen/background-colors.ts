import { baseOf, type Look } from '../../compose/look.js';
import type { Block, Code, Slide } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { onPicture, withGround } from '../../theme/recolor.js';
import type { Theme } from '../../theme/theme.js';
import type { Media, Pixels } from '../media-types.js';

/** What a slide with a background of its own is drawn in, and on. */
export type Ground = { readonly theme: Theme; readonly pixels?: Pixels; readonly url?: string };

const themes = new WeakMap<Theme, Map<string, Theme>>();

function backgroundOf({ background }: Pick<Slide, 'background'>, { design, depth }: Look): Slide['background'] {
  // Sixteen colours could leave the text unreadable.
  return design.backgrounds && (depth === 'truecolor' || depth === '256') ? background : undefined;
}

/** The address of the image that is drawn behind a slide. */
export function backdropOf(slide: Pick<Slide, 'background'>, look: Look): string | undefined {
  return look.drawsImages ? backgroundOf(slide, look)?.image : undefined;
}

export function onGround(look: Look, ground: Ground | undefined): Look {
  return !ground || ground.theme === look.theme ? look : { ...look, theme: ground.theme, base: baseOf(ground.theme) };
}

/** A slide and a look as its background changes them. An image that goes behind it no longer stands below its text. */
export function grounded(slide: Slide, look: Look, media: Media): { slide: Slide; look: Look; ground?: Ground } {
  const background = backgroundOf(slide, look);
  if (!background) return { slide, look };
  const url = backdropOf(slide, look);
  const known = remember(themes, look.theme, () => new Map());
  const key = [background.color, background.text, url !== undefined].join();
  if (!known.has(key)) {
    const colored = withGround(look.theme, background.color, background.text);
    known.set(key, url ? onPicture(colored) : colored);
  }
  const picture = url ? media.picture(url) : undefined;
  const pixels = picture && 'thumbnail' in picture ? picture.thumbnail : undefined;
  const ground = { theme: known.get(key), pixels, url: pixels && url };
  const isBackdrop = (block: Block): boolean =>
    block.type === 'paragraph' && block.children.every((node) => node.type === 'image' && node.url === url);
  const below = url ? slide.children.findLastIndex(isBackdrop) : -1;
  if (below < 0) return { slide, look: onGround(look, ground), ground };
  const shown = { ...slide, children: slide.children.toSpliced(below, 1) };
  const slides = look.slides.map((other) => (other === slide ? shown : other));
  return { slide: shown, look: { ...onGround(look, ground), slides }, ground };
}

/** The look of a code block, which may ask for no background. */
export function lookOfCode<Whole extends Look>({ panel }: Code, look: Whole): Whole {
  const { design } = look;
  if (panel !== false || !design.backgrounds) return look;
  return { ...look, design: { ...design, code: { ...design.code, panel: false } } };
}
