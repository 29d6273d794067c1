import stringWidth from 'string-width';
import { createLook } from '../../src/compose/look.js';
import { loadTheme } from '../../src/load/looks/themes.js';
import { parseDeck } from '../../src/parse/read-deck.js';

export function lookOf(theme = 'dark', options = {}, meta = {}) {
  return createLook(loadTheme(theme).theme, meta, { depth: 'truecolor', ...options });
}

export const slideOf = (source) => parseDeck(source, { split: 'comments' }).deck.slides[0];

const segmenter = new Intl.Segmenter();

/** Where a box's sides do not run straight from its top corners to its bottom ones. Measured with string-width. */
export function crookedEdges(lines) {
  const grid = lines.map((line) =>
    [...segmenter.segment(line)].flatMap(({ segment }) =>
      Array.from({ length: stringWidth(segment) }, (_, index) => (index ? '' : segment)),
    ),
  );
  const faults = [];
  for (const [top, cells] of grid.entries()) {
    for (const [column, cell] of cells.entries()) {
      const closer = { '╭': '╰', '╮': '╯', '┌': '└', '┐': '┘' }[cell];
      if (!closer) continue;
      let row = top + 1;
      while (/^[│├┤▌]$/.test(grid[row]?.[column] ?? '')) row++;
      if (grid[row]?.[column] !== closer) faults.push(`row ${row}, column ${column}`);
    }
  }
  return faults;
}
