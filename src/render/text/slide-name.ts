import type { Deck, Slide } from '../../deck/tree.js';
import { findAll, titleOf } from '../../deck/walk.js';
import { isDiagram } from '../media-types.js';
import { mathToLines } from './math.js';

const CUT = '...';

/** A slide's title as people read it in a list or a tab. The tree has the TeX of its formulas. */
export function slideName(slide: Slide): string {
  let name = slide.title;
  if (!/[\\^_]/.test(name)) return name;
  for (const { value } of [...findAll(slide.children, 'inlineMath'), ...findAll(slide.children, 'math')]) {
    const [tex, text] = [value.replace(/\s+/g, ' '), (): string => mathToLines(value, false).join(' ')];
    if (name.includes(tex)) name = name.replace(tex, text);
    else if (name.endsWith(CUT)) {
      const kept = name.slice(0, -CUT.length);
      const start = [...Array(kept.length).keys()].find((index) => tex.startsWith(kept.slice(index)));
      if (start !== undefined && /[\\^_]/.test(kept.slice(start))) return kept.slice(0, start) + text();
    }
  }
  return name;
}

export function deckName({ meta, slides: [first] }: Deck): string {
  if (first?.layout === 'cover') return slideName(first);
  // A slide with no heading is named by its first words, which may be a source that nobody sees.
  const [opener] = first?.children ?? [];
  const isSource = opener?.type === 'code' && isDiagram(opener) && first?.title === titleOf([opener]);
  return meta.title ?? (first && !isSource ? slideName(first) : 'Slides');
}
