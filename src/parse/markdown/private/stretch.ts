import { remember } from '../../../deck/values.js';
import { findMarks, type Mark } from '../code/find-code.js';
import { lineEnd, lineStart } from '../lines.js';

/** How far something hidden reaches, and what to tell the author if that had to be guessed. */
export type Stretch = { readonly end: number; readonly doubt?: string };

/** The text being searched, and what its dialect says of comments. */
export type Source = {
  readonly text: string;
  readonly roleOf: (comment: string) => 'command' | 'skip' | 'note' | 'comment';
  /** Matches where a slide surely ends. */
  readonly slideBreak: RegExp;
  /** Matches a line on which the dialect's own kind of notes start. */
  readonly notesStart?: RegExp;
};

export const RULE = /^ {0,3}(?:-{3,}|\*{3,}|_{3,})[ \t]*$/;

const HEADINGS = /^#{1,6}(?= )/;
const LOOK_BACK = 20_000;

export function endsLine(text: string, index: number): boolean {
  return /^[ \t]*(\n|$)/.test(text.slice(index, index + 100));
}

/** Only the signs of quotes and items may come before. */
export function startsLine(text: string, index: number): boolean {
  const before = text.slice(Math.max(0, index - 100), index);
  return /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?$/.test(before.slice(lineStart(before, before.length)));
}

/** The marks from some place in hidden text on. */
export const marksAfter = (text: string, signs: RegExp, from: number): Generator<Mark, undefined> =>
  findMarks(text, signs, { from, inHiddenText: true });

const broken = new WeakMap<Source, { readonly first?: Mark }>();

/** Whether a deck has slide breaks, and not only headings. */
export function hasBreaks(source: Source): boolean {
  const search = (): { first?: Mark } => ({ first: marksAfter(source.text, source.slideBreak, 0).next().value });
  return remember(broken, source, search).first !== undefined;
}

export function levelBefore(text: string, from: number): number {
  const before = `\n${text.slice(Math.max(0, from - LOOK_BACK), from)}`;
  for (let at = before.lastIndexOf('\n#'); at >= 0; at = at > 0 ? before.lastIndexOf('\n#', at - 1) : -1) {
    const signs = /^#{1,6}(?= )/.exec(before.slice(at + 1, at + 8));
    if (signs) return signs[0].length;
  }
  return 6;
}

/** The end of the slide that holds `from`: its break or, in a deck with none, the next heading of its title's level. */
export function endOfSlide(source: Source, from: number): number {
  const { text, slideBreak } = source;
  const before = (next?: Mark): number => from + text.slice(from, next?.start).trimEnd().length;
  if (hasBreaks(source)) return before(marksAfter(text, slideBreak, from).next().value);
  const level = levelBefore(text, from);
  for (const heading of marksAfter(text, HEADINGS, lineEnd(text, from)))
    if (heading.sign.length <= level) return before(heading);
  return before();
}
