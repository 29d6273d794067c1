import type { Look } from '../compose/look.js';
import type { Finding } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import type { LoadedDeck } from '../load/load-deck.js';
import type { MediaStore } from '../load/media-store.js';
import type { Size } from '../terminal/rows.js';

/** One export: what to draw, and how. */
export type Job = {
  readonly loaded: LoadedDeck;
  /** Indexes into the deck's slides. */
  readonly selected: readonly number[];
  readonly look: Look;
  readonly media: MediaStore;
  readonly size: Size;
  readonly steps: boolean;
  readonly notes: boolean;
  /** Whether a page holds its photographs as they are. */
  readonly fullImages: boolean;
  /** Whether a page follows the speaker, through the server that it came from. */
  readonly isServed?: boolean;
  readonly report: (findings: readonly Finding[]) => void;
  readonly onProgress: (done: number) => void;
};

export type Content = string | Uint8Array;

/** One screen of an export, the index of its slide, and words that name it. */
export type Part = { readonly slide: number; readonly label: string; readonly content: Content };

export type Exporter = {
  /** The whole export as one file. */
  readonly whole: (job: Job) => Promise<Content>;
  /** One file for each frame, in a format that holds frames. */
  readonly parts?: (job: Job) => AsyncIterable<Part>;
};

export function slideLabel(index: number, { title }: Slide): string {
  return `slide ${index + 1}${title ? ` "${title}"` : ''}`;
}

/** The chosen slides in order, each once its images and diagrams are ready. */
export async function* readySlides(
  { loaded, selected, media, look, notes, report, onProgress }: Job,
  isPage = false,
): AsyncGenerator<[number, Slide]> {
  for (const [done, index] of selected.entries()) {
    const slide = loaded.deck.slides[index] as Slide;
    for (const part of notes ? [slide, { children: slide.notes }] : [slide]) {
      // Drawing never waits by itself, and a signal is only heard while something does.
      await (media.prepare(part, look, isPage ? 'page' : 'screen') ?? new Promise((resolve) => setImmediate(resolve)));
      report(media.findings(part.children));
    }
    yield [index, slide];
    onProgress(done + 1);
  }
}
