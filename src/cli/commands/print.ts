import { markupWarnings } from '../../check/markup/net.js';
import { onBackground } from '../../compose/look.js';
import { Failure, type Finding } from '../../deck/diagnostics.js';
import type { Slide } from '../../deck/tree.js';
import { loadConfig } from '../../load/config.js';
import { emptyMessage, type Input, loadDeck, lookOf, readInput } from '../../load/load-deck.js';
import { MediaStore } from '../../load/media-store.js';
import { dividerRow, flowSlide, screensOf, withNotes } from '../../render/screen/printed-slide.js';
import { chooseDepth } from '../../terminal/color-depth.js';
import { encodeLines } from '../../terminal/encode.js';
import { type DeckFlags, lookOptions, withPreferences } from '../flags.js';
import { isOutputDropped, warn, writeOut } from '../messages.js';
import { type RunFlags, requireTrustToRun, withBlocksRun } from '../run-blocks.js';
import { type SlideRange, selectSlides } from '../select-slides.js';

export type PrintFlags = DeckFlags &
  RunFlags & {
    readonly width?: number;
    readonly slides?: readonly SlideRange[];
    readonly notes?: boolean;
    readonly stdinPath?: string;
  };

const WRITE_AFTER_CHARACTERS = 40_000;

function outputWidth(): number {
  return (process.stdout.isTTY && process.stdout.columns) || 80;
}

/** With `screenRows`, each slide is a whole screen, footer and all. */
export async function printInput(input: Input, flags: PrintFlags, screenRows?: number): Promise<void> {
  const config = loadConfig();
  const options = { ...withPreferences(flags, config), defersNothing: flags.slides === undefined };
  const loaded = await withBlocksRun(await loadDeck(input, options), flags, 'handout');
  const { deck, files } = loaded;
  if (deck.slides.length === 0) {
    warn(loaded.describe(loaded.findings(true)), flags);
    throw new Failure(emptyMessage(input));
  }
  const look = lookOf(loaded, lookOptions(flags, chooseDepth(flags.color, process.env, process.stdout.isTTY), config));
  const columns = flags.width ?? outputWidth();
  const media = new MediaStore(files);
  const gap = onBackground([], 0, columns, look);
  const findings: Finding[] = [];
  let unwritten = '';
  const flush = (): Promise<void> => {
    const text = unwritten;
    unwritten = '';
    return writeOut(text);
  };
  const selected = selectSlides(flags.slides, deck.slides.length);
  for (const [position, index] of selected.entries()) {
    const plain = deck.slides[index] as Slide;
    const slide = flags.notes ? withNotes(plain) : plain;
    const preparing = media.prepare(slide, look);
    if (preparing || unwritten.length > WRITE_AFTER_CHARACTERS) await Promise.all([flush(), preparing]);
    if (isOutputDropped()) return;
    const { rows, layout } = await media.settled(() =>
      screenRows
        ? screensOf(slide, index, look, { columns, rows: screenRows }, media)
        : flowSlide(slide, look, { columns, media }),
    );
    findings.push(...layout.findings, ...media.findings(slide.children));
    const divider = position > 0 ? [dividerRow(index + 1, columns, look)] : [];
    unwritten += encodeLines([...divider, gap, ...rows, gap], look.depth);
  }
  await flush();
  const markup = markupWarnings(
    selected.map((index) => deck.slides[index] as Slide),
    loaded.sources,
  );
  warn([...loaded.describe([...loaded.findings(false), ...findings, ...markup]), ...loaded.diagnostics], flags);
}

export async function print(file: string, flags: PrintFlags): Promise<void> {
  requireTrustToRun(flags);
  await printInput(await readInput(file, flags.stdinPath), flags);
}
