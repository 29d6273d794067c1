import { diffArrays } from 'diff';

/** A frame or a slide, without its page numbers. Equal keys are equal content, and `words` tell how alike two others are. */
export type Likeness = { readonly key: string; readonly words: ReadonlySet<string> };

/** Places in the snapshot and in the deck. One that is absent was added or removed. */
export type Pair = { readonly before?: number; readonly after?: number; readonly isMoved?: boolean };

const LEAST_ALIKE = 0.3;
/** Between two gaps, it takes more to be the same slide. */
const LEAST_ALIKE_MOVED = 0.7;
const MOST_EDITS = 2000;
const MOST_COMPARISONS = 1_000_000;

function alikeness({ words: first }: Likeness, { words: second }: Likeness): number {
  let shared = 0;
  for (const word of first) if (second.has(word)) shared++;
  return shared / Math.max(1, first.size + second.size - shared);
}

/** Which of the snapshot's frames each of the deck's is, in the deck's order. */
export function align(before: readonly Likeness[], after: readonly Likeness[]): Pair[] {
  const origins = new Map<number, { readonly before: number; readonly isMoved: boolean }>();
  const free = new Set(before.keys());
  const pair = (old: number, now: number, isMoved = false): void => {
    if (!origins.has(now) && free.delete(old)) origins.set(now, { before: old, isMoved });
  };
  const unpaired = (olds: readonly number[], nows: readonly number[]): [number[], number[]] => [
    olds.filter((old) => free.has(old)),
    nows.filter((now) => !origins.has(now)),
  ];
  const pairAlike = (olds: readonly number[], nows: readonly number[], least: number, isMoved: boolean): void => {
    if (olds.length * nows.length > MOST_COMPARISONS) return;
    const scores = olds.flatMap((old) =>
      nows.flatMap((now) => {
        const score = alikeness(before[old] as Likeness, after[now] as Likeness);
        return score >= least ? { old, now, score } : [];
      }),
    );
    const distance = ({ old, now }: (typeof scores)[number]): number => Math.abs(old - now);
    scores.sort((first, second) => second.score - first.score || distance(first) - distance(second));
    for (const { old, now } of scores) pair(old, now, isMoved);
  };

  const gaps: [number[], number[]][] = [[[], []]];
  let [old, now] = [0, 0];
  const keysOf = (all: readonly Likeness[]): string[] => all.map(({ key }) => key);
  const changes = diffArrays(keysOf(before), keysOf(after), { maxEditLength: MOST_EDITS }) ?? [
    { added: false, removed: true, count: before.length },
    { added: true, removed: false, count: after.length },
  ];
  for (const { added, removed, count } of changes) {
    const [olds, nows] = gaps.at(-1) as [number[], number[]];
    for (let index = 0; index < count; index++) {
      if (added) nows.push(now++);
      else if (removed) olds.push(old++);
      else pair(old++, now++);
    }
    if (!added && !removed) gaps.push([[], []]);
  }
  const byKey = new Map([...free].map((index) => [before[index]?.key, index]));
  for (const [index, { key }] of after.entries()) if (byKey.has(key)) pair(byKey.get(key) as number, index, true);
  for (const gap of gaps) pairAlike(...unpaired(...gap), LEAST_ALIKE, false);
  pairAlike(...unpaired([...before.keys()], [...after.keys()]), LEAST_ALIKE_MOVED, true);
  // What has taken another's very place is that one, rewritten.
  for (const gap of gaps) {
    const [olds, nows] = unpaired(...gap);
    if (olds.length === nows.length) for (const [index, each] of olds.entries()) pair(each, nows[index] as number);
  }

  const removedFrom = (start: number): Pair[] => {
    const removed: Pair[] = [];
    for (let index = start; free.has(index); index++) removed.push({ before: index });
    return removed;
  };
  return [
    ...removedFrom(0),
    ...after.flatMap((_, index): Pair[] => {
      const origin = origins.get(index);
      return origin ? [{ ...origin, after: index }, ...removedFrom(origin.before + 1)] : [{ after: index }];
    }),
  ];
}
