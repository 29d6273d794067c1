import type { Content, Part } from '../job.js';
import { align, type Pair } from './align.js';
import { type Anatomy, anatomyOf } from './anatomy.js';
import { type Comparison, describe } from './differences.js';

/** A frame or a slide of a snapshot. `place` is its file, and `name` tells it from others in that file. */
export type Kept = { readonly content: Content; readonly place: string; readonly name: string };

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

function renumberedLine(count: number, { extension }: Comparison): string {
  const what = extension === 'json' ? 'source lines' : extension === 'png' ? 'footer' : 'page numbers';
  return `renumbered: only the ${what} changed, on ${counted(count, 'slide')}`;
}

/** A removed frame bears on the chosen slides only if it followed one of theirs, as its last step or page would. */
function bearingOn(pairs: readonly Pair[], made: readonly Part[], chosen: ReadonlySet<number>): Pair[] {
  let isChosen = false;
  return pairs.filter(({ after }) => {
    if (after !== undefined) isChosen = chosen.has(made[after]?.slide as number);
    return isChosen;
  });
}

/** What has become of each slide since its snapshot. Nothing if all is the same, or all of the `chosen` slides. */
export function reportOn(
  kept: readonly Kept[],
  made: readonly Part[],
  placeOf: (index: number) => string,
  comparison: Comparison,
  chosen?: ReadonlySet<number>,
): string[] {
  const differences = (before: Kept | undefined, after: number): string[] => {
    const { label, content } = made[after] as Part;
    return describe(`${label} (${before?.place ?? placeOf(after)})`, before?.content, content, comparison);
  };
  if (kept.length === 0)
    return made.flatMap(({ slide }, index) => (chosen?.has(slide) === false ? [] : differences(undefined, index)));
  const isInPlace = (index: number): boolean => kept[index]?.place === placeOf(index);
  if (
    kept.length === made.length &&
    kept.every((each, index) => isInPlace(index) && differences(each, index).length === 0)
  )
    return [];

  const [olds, nows] = [kept, made].map((all) => all.map(({ content }) => anatomyOf(content, comparison))) as [
    Anatomy[],
    Anatomy[],
  ];
  const pairs = align(olds, nows);
  const renumbered = new Set<number>();
  const lines: string[] = [];
  const told = new Set<string>();
  const stayed = new Set(
    pairs.flatMap(({ before, after, isMoved }) => (before === undefined || isMoved ? [] : made[after ?? -1]?.slide)),
  );
  /** A slide that comes or moves with all its steps and pages takes one line. */
  const tell = (what: string, { slide, label }: Part, more: (label: string) => string): void => {
    const name = stayed.has(slide) ? label : label.replace(/(, step \d+)?(, page \d+)?$/, '');
    if (!told.has(what + name)) lines.push(`${what}: ${more(name)}`);
    told.add(what + name);
  };
  for (const { before, after, isMoved } of chosen ? bearingOn(pairs, made, chosen) : pairs) {
    const [old, oldParts] = [kept[before ?? -1], olds[before ?? -1]];
    const [now, nowParts] = [made[after ?? -1], nows[after ?? -1]];
    if (!now || after === undefined) {
      lines.push(
        `removed: ${old?.name}${oldParts?.name ? ` ("${oldParts.name}")` : ''} is extra: the deck no longer has it`,
      );
    } else if (!old) {
      tell('added', now, (name) => `${name} is missing from the snapshots`);
    } else {
      if (isMoved) tell('moved', now, (name) => `${name} was ${old.name}`);
      const found = differences(old, after);
      if (found.length === 0 || !oldParts || !nowParts) continue;
      const isRenumbered = oldParts.footer === nowParts.footer && oldParts.numbers !== nowParts.numbers;
      if (isRenumbered && !isMoved) renumbered.add(now.slide);
      if (!isRenumbered) lines.push(...found);
      else if (oldParts.key !== nowParts.key)
        lines.push(...describe(`${now.label} (${old.place})`, oldParts.body, nowParts.body, comparison));
    }
  }
  if (renumbered.size > 0) lines.push(renumberedLine(renumbered.size, comparison));
  // The frames are all there, under other names.
  return lines.length > 0 || chosen
    ? lines
    : made.flatMap((_, index) => (isInPlace(index) ? [] : differences(undefined, index)));
}
