import type { Placed } from '../scene.js';
import type { Attempt, Settings } from './attempt.js';
import { type Page, pageAt } from './pages.js';

export type DiagramFitting = {
  readonly hasPixels: boolean;
  /** The most columns that the slide may take. */
  readonly widest: number;
  /** The rows of the first page, and of each later one. */
  readonly heights: (attempt: Attempt) => readonly [number, number];
  /** Fits the slide afresh, with some settings changed. */
  readonly fit: (changes: Partial<Settings>) => Attempt;
  readonly draw: (settings: Settings) => Attempt;
  readonly pagesOf: (attempt: Attempt) => readonly Page[];
};

/** With fewer rows left on its page, a diagram starts on the next. */
const FEWEST_FIRST_ROWS = 8;

const countSources = ({ findings }: Attempt): number => findings.filter(({ code }) => code === 'diagram').length;

function cutDiagrams({ landmarks }: Attempt, pages: readonly Page[]): Placed<'diagram'>[] {
  return landmarks
    .filter((mark) => mark.kind === 'diagram')
    .filter(({ top, height }) => pageAt(pages, top) !== pageAt(pages, top + height - 1));
}

/** Only a slide whose diagrams are not whole on one screen gets compact or scaled ones, and then parts. */
export function fitDiagrams(
  { hasPixels, widest, heights, fit, draw, pagesOf }: DiagramFitting,
  usual: Attempt,
): Attempt {
  const pages = pagesOf(usual);
  if (pages.length === 1 && countSources(usual) === 0) return usual;
  const changes = { compactsDiagrams: true, scalesDiagrams: hasPixels };
  let compact = fit(changes);
  const wide = countSources(compact) > 0 ? fit({ ...changes, width: widest }) : compact;
  if (countSources(wide) < countSources(compact)) compact = wide;
  const isOfUse = countSources(usual) > 0 || pagesOf(compact).length === 1 || cutDiagrams(usual, pages).length > 0;
  const best = isOfUse ? compact : usual;
  const cut = cutDiagrams(best, pagesOf(best));
  if (cut.length === 0) return best;
  const [height, rows] = heights(best);
  const first = new Map(
    cut.flatMap(({ node, top }) => (height - top >= FEWEST_FIRST_ROWS ? [[node, height - top]] : [])),
  );
  return { ...best, ...draw({ ...best.settings, diagramPages: { rows, first } }) };
}
