import { basename, resolve } from 'node:path';
import { planSteps } from '../deck/steps.js';
import type { Node, Place, Slide } from '../deck/tree.js';
import { walk } from '../deck/walk.js';
import { realPathOf } from './files/symbolic-links.js';
import type { LoadedDeck } from './load-deck.js';

/** `node` is the block that holds the line, if one does. */
export type SourcePlace = { readonly slide: number; readonly step: number; readonly node?: Node };

/** How a deck names the file at a real path. Nothing if it is neither the deck nor included in it. */
export function fileOf({ input, files, sources }: LoadedDeck, path: string): Pick<Place, 'file'> | undefined {
  if (input.path !== undefined && realPathOf(input.path) === path) return {};
  const file = [...sources.keys()].find(
    (name) => name !== undefined && realPathOf(resolve(files.folder, name)) === path,
  );
  return file === undefined ? undefined : { file };
}

/** The line of the deck's own file on which each slide starts. An included one starts where its file is named. */
export function startsOf({ deck: { slides }, sources }: LoadedDeck): number[] {
  const lines = sources.get(undefined)?.split('\n') ?? [];
  let [last, lastFile]: [number, string | undefined] = [1, undefined];
  return slides.map(({ line, file }, index) => {
    if (file === undefined) last = line;
    else if (file !== lastFile) {
      const end = slides.find((slide, later) => later > index && slide.file === undefined)?.line ?? Infinity;
      const names = [basename(file), `[[${basename(file, '.md')}`, `/${basename(file, '.md')}]`];
      const from = index === 0 ? 0 : last;
      last =
        lines.findIndex((text, row) => row >= from && row < end && names.some((name) => text.includes(name))) + 1 ||
        last;
    }
    lastFile = file;
    return last;
  });
}

/** The last block on some slides to start at or before a line. */
function lastBefore(
  slides: readonly Slide[],
  indexes: readonly number[],
  { line = 1, file }: Place,
): SourcePlace | undefined {
  let best = undefined as SourcePlace | undefined;
  let bestLine = 0;
  for (const index of indexes) {
    const slide = slides[index] as Slide;
    const { appears } = planSteps(slide.children);
    const offer = (place: Place, step: number, node?: Node): void => {
      const start = place.line ?? 0;
      const isBetter = start > bestLine || (start === bestLine && best?.slide === index && node !== undefined);
      if (place.file === file && start <= line && isBetter) [best, bestLine] = [{ slide: index, step, node }, start];
    };
    offer(slide, 0);
    for (const [node, step] of appears) offer(node as Place, step, node);
    if (best?.slide !== index) walk(slide.notes, (node) => offer(node as Place, 0));
  }
  return best;
}

/** The slide and the step that show a line, of the deck or of a file that it includes. */
export function placeOfLine(loaded: LoadedDeck, place: Place): SourcePlace {
  const { slides } = loaded.deck;
  const { line = 1, file } = place;
  if (file !== undefined) {
    const all = [...slides.keys()];
    const first = (): number =>
      Math.max(
        0,
        slides.findIndex((slide) => JSON.stringify(slide).includes(JSON.stringify(file))),
      );
    return lastBefore(slides, all, place) ?? { slide: first(), step: 0 };
  }
  const starts = startsOf(loaded);
  const start = starts.findLast((each) => each <= line);
  const indexes = [...starts.keys()].filter((index) => starts[index] === start);
  // The cover and the first slide may both start on the first line.
  return lastBefore(slides, indexes, place) ?? { slide: indexes[0] ?? 0, step: 0 };
}
