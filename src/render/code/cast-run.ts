import type { Code } from '../../deck/tree.js';
import type { Cast, PlayedCast, Run } from '../media-types.js';

export const titleOfCast = ({ title, cast = '' }: Code, own: Cast): string =>
  title ?? own.title ?? cast.split('/').at(-1) ?? '';

/** A cast as it stands where nothing plays: at its last screen. */
export function lastScreenOf(code: Code, cast: PlayedCast): Run {
  const { lines, ...terminal } = cast.last;
  const shown = lines.slice(0, lines.findLastIndex((line) => line.length > 0) + 1);
  return { lines: shown, terminal, dropped: 0, status: 'waiting', title: titleOfCast(code, cast), summary: 'recorded' };
}
