import { changeDesign } from '../../src/design/design.js';
import { loadDesign } from '../../src/load/looks/designs.js';
import { parseDeck } from '../../src/parse/read-deck.js';
import { layoutSlide } from '../../src/render/layout/layout-slide.js';
import { NO_MEDIA } from '../../src/render/media-types.js';
import { composeFrame } from '../../src/render/screen/frame.js';
import { geometryOf } from '../../src/render/screen/geometry.js';
import { rowText } from '../../src/terminal/rows.js';
import { lookOf } from './drawing.js';
import { numbered } from './program.js';

export const STAGE = loadDesign('stage').design;
export const bullets = (count) => numbered(count, (number) => `- item ${number}`).join('\n');

/** For each slide, its frame at each stop, with the rows as text in `lines`. */
export function frames(
  source,
  { design = STAGE, columns = 100, rows = 30, depth = 'truecolor', media = NO_MEDIA, ...changes } = {},
) {
  const { deck } = parseDeck(source);
  const look = lookOf('dark', { depth, design: changeDesign(design, changes), slides: deck.slides }, deck.meta);
  const size = { columns, rows };
  return deck.slides.map((slide, index) => {
    const layout = layoutSlide(slide, look, { columns, height: geometryOf(size, look).content, media });
    return layout.stops.map((stop) => {
      const frame = composeFrame(layout, stop, { index, count: deck.slides.length }, size, look);
      return { ...frame, layout, lines: frame.rows.map((row) => rowText(row).trimEnd()) };
    });
  });
}
export const only = (source, options) => frames(source, options).at(-1).at(-1);
export const placeOf = ({ lines }, text) => {
  const row = lines.findIndex((line) => line.includes(text));
  return [row, lines[row]?.indexOf(text)];
};
