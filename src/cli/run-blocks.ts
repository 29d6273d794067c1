import { Failure } from '../deck/diagnostics.js';
import type { Code, Slide } from '../deck/tree.js';
import { loadConfig } from '../load/config.js';
import type { LoadedDeck } from '../load/load-deck.js';
import { placeOutputs } from '../render/code/place-outputs.js';
import type { Rehearsal } from '../run/rehearse.js';
import { createProgress } from './progress.js';
import { type SlideRange, selectSlides } from './select-slides.js';

export type RunFlags = {
  readonly run?: boolean;
  readonly replay?: boolean;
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

/** The blocks of the slides that the flags choose. */
export async function chosenBlocks({ deck }: LoadedDeck, flags: RunFlags, validates: boolean): Promise<Code[]> {
  const { blocksToRun } = await import('../run/rehearse.js');
  const chosen = selectSlides(flags.slides, deck.slides.length).map((index) => deck.slides[index] as Slide);
  return blocksToRun(deck.slides, chosen, validates);
}

/** Runs some blocks, after the earlier ones of their sessions, with a line of progress. */
export async function runBlocks(
  { deck, files }: LoadedDeck,
  wanted: readonly Code[],
  flags: RunFlags,
  onTake?: Rehearsal['onTake'],
) {
  const { rehearse, withEarlierBlocks } = await import('../run/rehearse.js');
  const { runners } = loadConfig();
  const blocks = withEarlierBlocks(wanted, deck.slides, runners);
  const progress = createProgress(blocks.length, 'Running block');
  let done = 0;
  const ticks = setInterval(() => progress.update(done), TICK_MILLISECONDS);
  return rehearse(blocks, {
    folder: files.folder,
    runners,
    seconds: flags.timeLimit ?? DEFAULT_SECONDS,
    onTake,
    onProgress: (count) => {
      done = count;
    },
  }).finally(() => {
    clearInterval(ticks);
    progress.end();
  });
}

async function replayBlocks(loaded: LoadedDeck, blocks: readonly Code[]): ReturnType<typeof runBlocks> {
  const [{ replayToEnd }, { Shelf }] = await Promise.all([
    import('../run/recordings/replay.js'),
    import('../run/recordings/shelf.js'),
  ]);
  return replayToEnd(blocks, new Shelf(loaded, loadConfig().runners));
}

/** With `--run` or `--replay`, the deck with its blocks' output in it and their failures among its findings. */
export async function withBlocksRun(
  loaded: LoadedDeck,
  flags: RunFlags,
  purpose: 'check' | 'handout',
): Promise<LoadedDeck> {
  const { deck, files } = loaded;
  if (!(flags.replay || (flags.run && files.trusted)) || deck.slides.length === 0) return loaded;
  const blocks = await chosenBlocks(loaded, flags, purpose === 'check');
  const { runs, findings } = await (flags.replay ? replayBlocks(loaded, blocks) : runBlocks(loaded, blocks, flags));
  // On stage, a terminal or output below a block takes only the room that is left, so a check does not measure it.
  const shown = purpose === 'handout' ? runs : new Map([...runs].filter(([, { isInPlace }]) => !isInPlace));
  const slides = deck.slides.map((slide) => placeOutputs(slide, shown, purpose === 'handout').slide);
  return {
    ...loaded,
    deck: { ...deck, slides },
    written: deck,
    findings: (complete) => [...loaded.findings(complete), ...findings],
  };
}
