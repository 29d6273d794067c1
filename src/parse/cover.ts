import type { Block, Slide } from '../deck/tree.js';
import { essence } from '../deck/values.js';
import { findAll, plainText } from '../deck/walk.js';
import { BACKGROUND_WANTED, readBackground } from './backgrounds.js';
import type { DeckContext } from './context.js';
import { leftOut } from './left-out.js';
import { createContext } from './slide.js';

/** What `background`, on `line` of the front matter, asks for. */
export function coverBackground({ meta, report }: DeckContext, line: number): Slide['background'] {
  if (!meta.background) return undefined;
  const background = readBackground(meta.background);
  if (background) return 'image' in background ? { ...background, line } : background;
  const message = `"background" is ignored: it takes ${BACKGROUND_WANTED}`;
  report({ severity: 'note', code: 'bad-value', message, line, near: 'background' });
  return undefined;
}

/** The slide that a `title` in the front matter makes. */
export function buildCover(deck: DeckContext, first: Slide | undefined, backgroundLine: number): Slide | undefined {
  const { meta, grammar } = deck;
  if (!meta.title || meta.cover === false) return undefined;
  if (meta.cover !== true && grammar.cover === false) return undefined;
  const { inlines } = createContext(deck, -1);
  const place = { line: 1 };
  const heading: Block = { type: 'heading', depth: 1, children: inlines(meta.title, place), ...place };
  const title = plainText([heading]);
  const firstHeading = findAll(first?.children ?? [], 'heading')[0];
  if (meta.cover !== true && firstHeading && essence(plainText([firstHeading])) === essence(title)) {
    const shown = essence(plainText(first?.children ?? []));
    if (meta.subtitle && !shown.includes(essence(meta.subtitle)))
      deck.report(
        leftOut('the subtitle is not shown, because the first slide stands for the cover; set cover: true', place),
      );
    return undefined;
  }

  const children: Block[] = [heading];
  if (meta.subtitle) children.push({ type: 'heading', depth: 2, children: inlines(meta.subtitle, place), ...place });
  const credits = ['author', ...(grammar.credits ?? []), 'date'].flatMap((key) => {
    const text = meta[key];
    return text && typeof text === 'string' ? [inlines(text, place)] : [];
  });
  if (credits.length > 0) {
    children.push({
      type: 'paragraph',
      children: credits.flatMap((line, index) => (index === 0 ? line : [{ type: 'break' }, ...line])),
      ...place,
    });
  }
  const background = coverBackground(deck, backgroundLine);
  return {
    title,
    line: 1,
    steps: 1,
    layout: 'cover',
    ...(background ? { background } : {}),
    ...deck.maths.resolve(-1, { children, notes: [] }, deck.report),
  };
}
