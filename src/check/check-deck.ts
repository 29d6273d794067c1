import type { LookOptions } from '../compose/look.js';
import type { Diagnostic, Finding } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import { type LoadedDeck, lookOf } from '../load/load-deck.js';
import { MediaStore } from '../load/media-store.js';
import { countedOnce } from '../parse/left-out.js';
import { drawsVectors } from '../render/figure/vector-drawing.js';
import { type Layout, layoutSlide } from '../render/layout/layout-slide.js';
import { isDiagram } from '../render/media-types.js';
import { geometryOf } from '../render/screen/geometry.js';
import type { Size } from '../terminal/rows.js';
import { highlightingFindings } from './highlighting.js';
import { languageFindings } from './languages.js';
import { linkFindings } from './links.js';
import { lookFindings } from './look.js';
import { markupFindings } from './markup/net.js';
import { withMathFindings } from './math.js';
import { outputFindings } from './outputs.js';
import { overflowFindings } from './overflow.js';
import { type Overflow, smallestScreen } from './smallest-screen.js';
import { timeFindings } from './times.js';

/** Everything that parsing found, and everything that drawing each slide at `size` finds. */
export async function checkDeck(loaded: LoadedDeck, size: Size, options: LookOptions): Promise<Diagnostic[]> {
  const { deck, files } = loaded;
  const look = lookOf(loaded, options);
  const media = new MediaStore(files);
  const findings: Finding[] =
    deck.slides.length > 0
      ? []
      : [{ severity: 'error', code: 'empty', message: 'the deck is empty: it has no slides' }];
  const layOut = (slide: Slide, screen: Size, hasPixels = false): Layout =>
    layoutSlide(slide, look, { columns: screen.columns, height: geometryOf(screen, look).content, media, hasPixels });
  const overflows: Overflow[] = [];
  for (const [index, slide] of deck.slides.entries()) {
    await media.prepare(slide, look);
    const layout = await media.settled(() => layOut(slide, size));
    const isCramped = layout.over > 0 && drawsVectors(look) && findAll(slide.children, 'code').some(isDiagram);
    const inPixels = isCramped ? await media.settled(() => layOut(slide, size, true)) : undefined;
    if (layout.over > 0) overflows.push({ slide, over: layout.over });
    findings.push(
      ...overflowFindings(slide, index + 1, layout, size, inPixels),
      ...layout.findings,
      ...withMathFindings(media.findings(slide.children), slide),
      ...languageFindings(slide),
      ...highlightingFindings(slide),
      ...linkFindings(slide, deck),
    );
  }
  findings.push(...lookFindings(loaded, look, media), ...outputFindings(deck), ...timeFindings(loaded));
  const markup = markupFindings(deck.slides, loaded.sources);
  return [
    ...loaded.describe([...loaded.findings(true), ...loaded.notes(), ...markup, ...countedOnce(findings)]),
    ...loaded.diagnostics,
    ...loaded.describe(smallestScreen(overflows, size, (slide, screen) => layOut(slide, screen).over)),
  ];
}
