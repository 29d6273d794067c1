import type { DocumentSymbol, FoldingRange } from 'vscode-languageserver';
import type { LoadedDeck } from '../load/load-deck.js';
import { startsOf } from '../load/source-places.js';
import { slideName } from '../render/text/slide-name.js';
import { rangeIn } from './ranges.js';

const NAMESPACE = 3;
const BETWEEN_SLIDES = /^\s*(?:-{3,}|<!--\s*end_slide\s*-->)?\s*$/;

/** Each slide's first and last line, from 0, without the break after it. */
function extentsOf(loaded: LoadedDeck, lines: readonly string[]): FoldingRange[] {
  const starts = startsOf(loaded);
  return starts.map((start, index) => {
    const startLine = Math.min(start, lines.length) - 1;
    let endLine = Math.max(startLine, (starts[index + 1] ?? lines.length + 1) - 2);
    while (endLine > startLine && BETWEEN_SLIDES.test(lines[endLine] ?? '')) endLine--;
    return { startLine, endLine };
  });
}

export function foldsOf(loaded: LoadedDeck, lines: readonly string[]): FoldingRange[] {
  return extentsOf(loaded, lines).flatMap((fold) => (fold.endLine > fold.startLine ? { ...fold, kind: 'region' } : []));
}

export function outlineOf(loaded: LoadedDeck, lines: readonly string[]): DocumentSymbol[] {
  const extents = extentsOf(loaded, lines);
  return loaded.deck.slides.map((slide, index) => {
    const { startLine, endLine } = extents[index] as FoldingRange;
    const selectionRange = rangeIn(startLine, 0, lines[startLine]?.length);
    return {
      name: slideName(slide).trim() || `Slide ${index + 1}`,
      detail: `slide ${index + 1}${slide.file ? `, from ${slide.file}` : ''}`,
      kind: NAMESPACE,
      range: { start: selectionRange.start, end: { line: endLine, character: lines[endLine]?.length ?? 0 } },
      selectionRange,
    };
  });
}
