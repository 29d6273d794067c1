import type { Place } from '../../../deck/tree.js';
import type { Grammar } from '../../context.js';
import type { FrontMatter } from '../../front-matter/front-matter.js';
import { leftOut } from '../../left-out.js';
import { countLines, type Piece, placeOf } from '../../markdown/pieces.js';
import { hidesSlide } from '../../markdown/private/hidden-slides.js';
import { isContent, isDashes, type Section } from '../../split.js';
import type { Setup, Values } from '../dialect.js';
import { includeSource, withBlockSettings } from './settings.js';

export const namesSource = ({ src }: Values): boolean => typeof src === 'string' && /\.md(#|$)/.test(src);

/** The front matter's last line is left to the body, where it stands for the file that `src` names. */
export function withSourceInBody(written: FrontMatter): FrontMatter {
  const end = written.raw.trimEnd().lastIndexOf('\n') + 1;
  return namesSource(written.values) && written.raw.startsWith('---', end)
    ? { ...written, raw: written.raw.slice(0, end) }
    : written;
}

/** A slide with `src` only keeps the place for that file's slides, the first of which has its settings. */
const isOnlyPlace = ({ settings, pieces }: Section): boolean =>
  typeof settings?.src === 'string' && !hidesSlide(settings) && !pieces.some(isContent);

/** Brings in the files that slides name, and gives each slide its settings. */
export function sectioning({ values, head, meta, report }: Setup): Required<Pick<Grammar, 'include' | 'sections'>> {
  const firstLine = namesSource(values) ? 1 + countLines(head) : 0;
  const openings = new WeakMap<Values, Place>();
  /** The files in which a slide with `src` is being read, and the content of such slides. */
  const [replacing, replaced] = [new Set<string | undefined>(), new WeakSet<Piece>()];

  const isShown = (piece: Piece): boolean => {
    if (!replaced.has(piece.type === 'container' ? piece.open : piece)) return true;
    report(leftOut('the text of a slide that has "src" is not shown', piece));
    return false;
  };
  /** A slide may be its settings alone, and it then starts where they do. */
  const placed = (section: Section): Section => {
    const place = section.settings && openings.get(section.settings);
    return place && section.pieces.every(({ type }) => type === 'space')
      ? { ...section, pieces: [{ type: 'comment', raw: '', text: '', ...place }] }
      : section;
  };

  return {
    include(piece) {
      const isFirst = piece.line === firstLine && !piece.file && isDashes(piece);
      const inclusion = includeSource(isFirst ? { type: 'settings', raw: piece.raw, values, line: firstLine } : piece);
      if (piece.type === 'settings') openings.set(piece.values, placeOf(piece));
      if (inclusion) replacing.add(piece.file);
      else if (isDashes(piece)) replacing.delete(piece.file);
      else if (replacing.has(piece.file) && isContent(piece) && piece.type !== 'def' && piece.type !== 'footnote')
        replaced.add(piece);
      return inclusion;
    },
    sections: (sections) =>
      sections
        .map((section) => ({ ...section, pieces: section.pieces.filter(isShown) }))
        .map((section, index) => (index === 0 ? { ...section, settings: meta } : withBlockSettings(section)))
        .filter((section) => !isOnlyPlace(section))
        .map(placed),
  };
}
