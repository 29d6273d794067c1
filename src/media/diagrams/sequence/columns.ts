import { sum } from '../../../deck/values.js';
import { widthOfLines } from '../labels.js';
import type { Participant, Sequence } from './read.js';

/** `wrap` is the width of a label for each gap that it spans. An inline label sits in its own line. */
export type Form = {
  readonly wrap: number;
  readonly isInline: boolean;
  /** The columns of a compact form. Its labels do not part its lifelines, but lie over them, and its boxes are flat. */
  readonly room?: number;
  /** Names have no blanks at their sides. */
  readonly isSnug?: boolean;
};
type Need = readonly [first: number, last: number, distance: number];

export const boxWidth = (label: readonly string[]): number => widthOfLines(label) + 4;
export const headWidth = (label: readonly string[], { isSnug }: Pick<Form, 'isSnug'>): number =>
  boxWidth(label) - (isSnug ? 2 : 0);

/** The column of each lifeline: as close to the last as the labels between them allow. */
export function columnsOf({ participants, steps }: Sequence, form: Form): Map<Participant, number> {
  const { isInline, room } = form;
  const needs: Need[] = participants.slice(1).map((who, index) => {
    const before = participants[index] as Participant;
    const frames = who.group === before.group ? 0 : 2 * [who, before].filter(({ group }) => group).length;
    return [
      index,
      index + 1,
      Math.ceil(headWidth(before.label, form) / 2) + Math.floor(headWidth(who.label, form) / 2) + frames + 1,
    ];
  });
  const wishes: Need[] = room ? [] : needs;
  for (const step of steps) {
    if (step.kind !== 'message' && step.kind !== 'note') continue;
    const ends = [participants.indexOf(step.from), participants.indexOf(step.to)];
    const [first, last, width] = [Math.min(...ends), Math.max(...ends), widthOfLines(step.label)];
    if (step.kind === 'message')
      wishes.push(first === last ? [first, first + 1, width + 7] : [first, last, width + (isInline ? 7 : 3)]);
    else if (step.side === 'left') wishes.push([first - 1, first, width + 6]);
    else if (step.side === 'right') wishes.push([last, last + 1, width + 6]);
    else if (first < last) wishes.push([first, last, width - 1]);
    else wishes.push([first - 1, first, Math.ceil(width / 2) + 3], [first, first + 1, Math.ceil(width / 2) + 3]);
  }
  const gaps = participants.slice(1).map(() => 0);
  const lackOf = ([first, last, distance]: Need): number =>
    first < 0 || last > gaps.length ? 0 : Math.max(0, distance - sum(gaps.slice(first, last)));
  const widen = ([first, last]: Need, lack: number): void => {
    for (let gap = first; gap < last && lack > 0; gap++)
      gaps[gap] = (gaps[gap] ?? 0) + Math.floor((lack + gap - first) / (last - first));
  };
  for (const need of needs.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))) widen(need, lackOf(need));
  if (room) {
    // What is spare goes to the labels that it will hold, the cheapest first.
    const ends = [participants[0], participants.at(-1)].map((who) => Math.ceil(headWidth(who?.label ?? [], form) / 2));
    for (const wish of wishes.sort((a, b) => lackOf(a) - lackOf(b)))
      if (sum([...ends, ...gaps]) + lackOf(wish) < room) widen(wish, lackOf(wish));
  }
  return new Map(participants.map((who, index) => [who, sum(gaps.slice(0, index))]));
}
