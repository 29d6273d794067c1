import { basename } from 'node:path';
import type { LoadedDeck } from '../load/load-deck.js';

const DOCUMENT_NAME =
  /^(readme|change(log|s)|history|news|licen[cs]e|contributing|code.of.conduct|security|authors|todo)\b/i;
const DECK_NAME = /slide|talk|deck|present|lecture|keynote/i;
const DECK_KEYS = 'from marp theme design paging duration split cover incremental footer patat slideOptions'.split(' ');
const DECK_MARKS = /^\s*(?:<!--\s*(?:pause|end_slide|speaker_note|notes?:)|:::+\s*\{?\.?notes\b)/m;
const RULE = /(?:^|\n)[ \t]*\n-{3,}[ \t]*\n/g;
/** Slides are seldom longer on average, in lines of source. */
const LONGEST_SLIDES = 60;

export const hasDocumentName = (path: string): boolean => DOCUMENT_NAME.test(basename(path));

/** Whether a markdown file shows no sign of being a deck, so that nobody cares if it fits a screen. */
export function isPlainlyDocument({ input, deck, sources }: LoadedDeck): boolean {
  const text = sources.get(undefined) ?? '';
  if (DECK_KEYS.some((key) => key in deck.meta) || DECK_MARKS.test(text)) return false;
  if (hasDocumentName(input.name)) return true;
  if (DECK_NAME.test(basename(input.name))) return false;
  const breaks = text.match(RULE)?.length ?? 0;
  if (/revealjs|beamer|pptx|slides|presentation/.test(JSON.stringify([deck.meta.format, deck.meta.output])))
    return false;
  return breaks === 0 || text.split('\n').length > LONGEST_SLIDES * (breaks + 1) + (breaks > 1 ? 0 : LONGEST_SLIDES);
}
