import type { Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { Section } from '../../split.js';

/** A tool shows a slide with nothing on it, and counts it. A deck's first and last breaks are no such slide. */
export function namingBlankSlides({ slide: build, sections: arrange }: Grammar): Grammar {
  if (!build) return {};
  let all: readonly Section[] = [];
  return {
    sections(written) {
      all = arrange?.(written) ?? written;
      return all;
    },
    slide(section, context) {
      const blocks = build(section, context);
      const { index, kept, notes, backgrounds } = context.slide;
      const { pieces = [] } = all[index] ?? {};
      // What was hidden has a note of its own.
      const isHidden = section.pieces.length < pieces.length;
      const isBlank = [blocks.filter(({ type }) => type !== 'pause'), notes, backgrounds].every(
        ({ length }) => length === 0,
      );
      const place = pieces.find(({ type }) => type !== 'space');
      if (isBlank && !kept && !isHidden && index > 0 && (place || index < all.length - 1))
        context.report(
          leftOut('a slide with nothing to show is left out', place ?? pieces[0] ?? all[index + 1]?.pieces[0] ?? {}),
        );
      return blocks;
    },
  };
}
