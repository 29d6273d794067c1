import { Failure } from '../deck/diagnostics.js';

export type SlideRange = readonly [number, number];

export function noSuchSlide(number: number, count: number): Failure {
  return new Failure(`there is no slide ${number}: the deck has ${count}; choose from 1 to ${count}`, { usage: true });
}

/** The indexes that `--slides` names, in the order given. */
export function selectSlides(ranges: readonly SlideRange[] | undefined, count: number): number[] {
  const beyond = ranges?.flat().find((number) => number !== Infinity && number > count);
  if (beyond) throw noSuchSlide(beyond, count);
  return [
    ...new Set(
      (ranges ?? [[1, count]]).flatMap(([from, to]) =>
        Array.from({ length: Math.min(to, count) - from + 1 }, (_, offset) => from - 1 + offset),
      ),
    ),
  ];
}
