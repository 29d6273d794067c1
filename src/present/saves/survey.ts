import { setImmediate as nextTurn, setTimeout as wait } from 'node:timers/promises';
import { markupWarnings } from '../../check/markup/net.js';
import { withMathFindings } from '../../check/math.js';
import type { Look } from '../../compose/look.js';
import type { Diagnostic, Finding } from '../../deck/diagnostics.js';
import type { Block, Slide } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { MediaStore } from '../../load/media-store.js';
import { isDiagram } from '../../render/media-types.js';
import type { Size } from '../../terminal/rows.js';
import type { Show } from '../show.js';

// What is wrong anywhere in a deck. It is looked for a little at a time, so that no key and no paint waits for it.

const SLICE_MILLISECONDS = 4;
/** Each paint empties the helper's queue, so what it has not begun is asked for again. */
const ASK_AGAIN_MILLISECONDS = 100;

/** False once a later save has made the answer useless. */
type IsWanted = () => boolean;

async function overSlides(
  { deck }: LoadedDeck,
  isWanted: IsWanted,
  inspect: (slide: Slide, index: number) => Promise<Finding[]>,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  let due = 0;
  for (const [index, slide] of deck.slides.entries()) {
    if (performance.now() > due) {
      await nextTurn();
      due = performance.now() + SLICE_MILLISECONDS;
    }
    if (!isWanted()) break;
    findings.push(...(await inspect(slide, index)));
  }
  return findings;
}

async function prepared(ask: () => Promise<unknown> | undefined, isWanted: IsWanted): Promise<void> {
  for (let work = ask(); work && isWanted(); work = ask())
    if (await Promise.race([work, wait(ASK_AGAIN_MILLISECONDS)])) return;
}

const isError = ({ severity }: Finding): boolean => severity === 'error';

/** The errors of parsing, of the theme and the design, and of pictures that are missing or are no pictures. */
export async function errorsOf(loaded: LoadedDeck, look: Look, isWanted: IsWanted): Promise<Diagnostic[]> {
  const media = new MediaStore(loaded.files, true);
  // A picture's size is enough to tell, and is quick to read.
  media.hasPixels = true;
  const ofPictures = await overSlides(loaded, isWanted, async (slide) => {
    const ask = (): Promise<unknown> | undefined => {
      const unread = findAll(slide.children, 'image').filter(({ url }) => !media.picture(url));
      return unread.length > 0
        ? media.prepare({ children: [{ type: 'paragraph', children: unread }] }, look)
        : undefined;
    };
    await prepared(ask, isWanted);
    media.noteBackdrop(slide, look);
    return media.findings(slide.children);
  });
  if (!isWanted()) return [];
  return [
    ...loaded.describe([...loaded.findings(true), ...ofPictures].filter(isError)),
    ...loaded.diagnostics.filter(isError),
  ];
}

/** Lines move with every edit, so errors are told apart by what they say, and counted. */
export function newErrors(before: readonly Diagnostic[], after: readonly Diagnostic[]): Diagnostic[] {
  const keyOf = ({ file, message }: Diagnostic): string => `${file} ${message.replace(/\blines? \d+/g, '')}`;
  const known = new Map<string, number>();
  for (const error of before) known.set(keyOf(error), (known.get(keyOf(error)) ?? 0) + 1);
  return after.filter((error) => {
    const left = known.get(keyOf(error)) ?? 0;
    known.set(keyOf(error), left - 1);
    return left <= 0;
  });
}

/** The diagrams and formulas that are shown as source. Only with a `size` is a diagram that is too wide among them. */
export async function undrawnOf(show: Show, size: Size | undefined, isWanted: IsWanted): Promise<Diagnostic[]> {
  const { loaded, media, look } = show;
  const findings = await overSlides(loaded, isWanted, async (slide, index) => {
    const diagrams = findAll(slide.children, 'code').filter(isDiagram);
    const children: Block[] = [...diagrams, ...findAll(slide.children, 'math')];
    await prepared(() => (children.length > 0 ? media.prepare({ children }, look) : undefined), isWanted);
    const ofDiagrams = diagrams.length > 0 ? await show.diagramFindings(index, size) : [];
    return [...ofDiagrams, ...withMathFindings(media.findings(children), slide)];
  });
  return loaded.describe(findings);
}

export function markupOf({ loaded }: Show, slide: Slide): Finding[] {
  return markupWarnings([slide], loaded.sources);
}
