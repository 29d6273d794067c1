// What a page or a PDF says about itself. It comes from the front matter and the titles that the audience sees.
import { cleanLine } from '../deck/clean.js';
import { ledOpening } from '../deck/opening.js';
import type { Slide } from '../deck/tree.js';
import { findAll, plainText } from '../deck/walk.js';
import { readDeck } from '../parse/read-deck.js';
import { deckName, slideName } from '../render/text/slide-name.js';
import type { Job } from './job.js';

export type Summary = {
  readonly title: string;
  readonly author?: string;
  readonly subject?: string;
  readonly language?: string;
};

const LANGUAGE_TAG = /^[a-z]{2,3}(?:[-_][a-z\d]{1,8})*$/i;

/** A front-matter value is markdown, so it is read as a slide would be: without its marks, comments and hidden spans. */
function wordsOf(value: unknown): string | undefined {
  if (typeof value !== 'string') return undefined;
  const text = value.trim();
  // As a heading, a line such as "1. Basics" keeps its number.
  const { slides } = readDeck(text.includes('\n') ? `\n<!-- -->\n\n${text}` : `# ${text}`).deck;
  const words = slides.map((slide) => slideName({ ...slide, title: plainText(slide.children) }));
  return cleanLine(words.join(' ')).trim() || undefined;
}

export function summaryOf({ loaded: { deck }, look: { meta } }: Job): Summary {
  const hasCover = deck.slides[0]?.layout === 'cover';
  const name = hasCover ? undefined : wordsOf(meta.title);
  return {
    title: name || cleanLine(deckName({ ...deck, meta: {} })) || 'Slides',
    author: wordsOf(meta.author),
    subject: wordsOf(meta.description) ?? wordsOf(meta.subject) ?? wordsOf(meta.subtitle),
    language: LANGUAGE_TAG.test(meta.lang ?? '') ? meta.lang?.replaceAll('_', '-') : undefined,
  };
}

/** A slide with no heading has a name in lists, its first words, but no title. */
export function slideTitle(slide: Slide): string | undefined {
  const isTitled = ledOpening(slide.children)?.title || findAll(slide.children, 'heading').length > 0;
  return (isTitled && cleanLine(slideName(slide))) || undefined;
}
