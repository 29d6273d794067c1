import type { LookOptions } from '../compose/look.js';
import type { Diagnostic, Finding } from '../deck/diagnostics.js';
import { type LoadedDeck, lookOf } from '../load/load-deck.js';
import { MediaStore } from '../load/media-store.js';
import { countedOnce } from '../parse/left-out.js';
import type { Size } from '../terminal/rows.js';
import { demoFindings } from './demos.js';
import { DrawnSlides, type Memory } from './drawn-slides.js';
import { linkFindings } from './links.js';
import { lookFindings } from './look.js';
import { markupFindings } from './markup/net.js';
import { outputFindings } from './outputs.js';
import { overflowFinding } from './overflow.js';
import { type Overflow, smallestScreen } from './smallest-screen.js';
import { timeFindings } from './times.js';

export type Checking = {
  /** It is no deck, so it need not have slides, nor fit a screen. */
  readonly isDocument?: boolean;
  readonly memory?: Memory;
  /** Is awaited between slides, and may throw to end the check. */
  readonly pause?: () => Promise<void>;
};

/** Everything that parsing found, and everything that drawing each slide at `size` finds. */
export async function checkDeck(
  loaded: LoadedDeck,
  size: Size,
  options: LookOptions,
  { isDocument, memory, pause }: Checking = {},
): Promise<Diagnostic[]> {
  const { deck, files } = loaded;
  const look = lookOf(loaded, options);
  const media = new MediaStore(files);
  const drawnSlides = new DrawnSlides(look, media, size, memory);
  const findings: Finding[] =
    deck.slides.length > 0 || isDocument
      ? []
      : [{ severity: 'error', code: 'empty', message: 'the deck is empty: it has no slides' }];
  const overflows: Overflow[] = [];
  for (const [index, slide] of deck.slides.entries()) {
    const drawn = await drawnSlides.of(slide, pause).catch((error: unknown) => {
      drawnSlides.remember(false);
      throw error;
    });
    const overAt = (rows: number): number => drawnSlides.overAt(slide, drawn, rows);
    const over = isDocument ? 0 : overAt(size.rows);
    if (over > 0) {
      overflows.push({ over, overAt });
      findings.push(overflowFinding(slide, index + 1, over, size, drawn.advice));
    }
    findings.push(...drawn.findings, ...linkFindings(slide, deck));
  }
  drawnSlides.remember(true);
  // The logo, if no slide was drawn.
  await media.prepare({ children: [] }, look);
  findings.push(
    ...lookFindings(loaded, look, media),
    ...outputFindings(deck),
    ...timeFindings(loaded),
    ...demoFindings(loaded),
  );
  const markup = markupFindings(deck.slides, loaded.sources);
  return [
    ...loaded.describe([...loaded.findings(true), ...loaded.notes(), ...markup, ...countedOnce(findings)]),
    ...loaded.diagnostics,
    ...loaded.describe(smallestScreen(overflows, size)),
  ];
}
