import { Failure } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import { loadConfig } from '../load/config.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { placeOutputs } from '../render/code/place-outputs.js';
import { createProgress } from './progress.js';
import { type SlideRange, selectSlides } from './select-slides.js';

export type RunFlags = {
  readonly run?: boolean;
  readonly trust?: boolean;
  readonly timeLimit?: number;
  readonly slides?: readonly SlideRange[];
};

const DEFAULT_SECONDS = 30;
const TICK_MILLISECONDS = 200;

export function requireTrustToRun({ run, trust, timeLimit }: RunFlags): void {
  if (run && !trust)
    throw new Failure("--run runs the deck's code on this machine, so it needs --trust too", { usage: true });
  if (!run && timeLimit !== undefined)
    throw new Failure('--time-limit is for blocks that --run runs; add --run --trust', { usage: true });
}

/** With `--run`, the deck with its blocks' output in it and their failures among its findings. */
export async function withBlocksRun(
  loaded: LoadedDeck,
  flags: RunFlags,
  purpose: 'check' | 'handout',
): Promise<LoadedDeck> {
  const { deck, files } = loaded;
  if (!flags.run || !files.trusted || deck.slides.length === 0) return loaded;
  const { blocksToRun, rehearse } = await import('../run/rehearse.js');
  const chosen = selectSlides(flags.slides, deck.slides.length).map((index) => deck.slides[index] as Slide);
  const blocks = blocksToRun(deck.slides, chosen, purpose === 'check');
  const { runners } = loadConfig();
  const progress = createProgress(blocks.length, 'Running block');
  let done = 0;
  const ticks = setInterval(() => progress.update(done), TICK_MILLISECONDS);
  const { runs, findings } = await rehearse(blocks, {
    folder: files.folder,
    runners,
    seconds: flags.timeLimit ?? DEFAULT_SECONDS,
    onProgress: (count) => {
      done = count;
    },
  }).finally(() => {
    clearInterval(ticks);
    progress.end();
  });
  // On stage, output below a block takes only the room that is left, so a check does not measure it.
  const slides = deck.slides.map((slide) => placeOutputs(slide, runs, purpose === 'handout').slide);
  return { ...loaded, deck: { ...deck, slides }, findings: (complete) => [...loaded.findings(complete), ...findings] };
}
