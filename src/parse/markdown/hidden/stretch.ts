import { remember } from '../../../deck/values.js';
import { lineEnd, lineStart, MarkFinder } from './marks.js';

/** How far something hidden reaches, and what to tell the author if that had to be guessed. */
export type Stretch = { readonly end: number; readonly doubt?: string };

/** The text being searched, and what its dialect says of comments. */
export type Source = {
  readonly text: string;
  readonly roleOf: (comment: string) => 'command' | 'note' | 'comment';
  /** Matches where a slide surely ends. */
  readonly slideBreak: RegExp;
};

export const RULE = /^ {0,3}(?:-{3,}|\*{3,}|_{3,})[ \t]*$/;

const HEADINGS = new MarkFinder(/^#{1,6}(?= )/, true);
const LOOK_BACK = 20_000;

export function endsLine(text: string, index: number): boolean {
  return /^[ \t]*(\n|$)/.test(text.slice(index, index + 100));
}

/** Only the signs of quotes and items may come before. */
export function startsLine(text: string, index: number): boolean {
  const before = text.slice(Math.max(0, index - 100), index);
  return /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?$/.test(before.slice(lineStart(before, before.length)));
}

/** `unbroken` is the latest text that has no such break, which is costly to find out. */
type Finder = { readonly breaks: MarkFinder; unbroken?: string };

const finders = new WeakMap<RegExp, Finder>();

function levelBefore(text: string, from: number): number {
  const before = `\n${text.slice(Math.max(0, from - LOOK_BACK), from)}`;
  for (let at = before.lastIndexOf('\n#'); at >= 0; at = at > 0 ? before.lastIndexOf('\n#', at - 1) : -1) {
    const signs = /^#{1,6}(?= )/.exec(before.slice(at + 1, at + 8));
    if (signs) return signs[0].length;
  }
  return 6;
}

/** The end of the slide that holds `from`: its break or, in a deck with none, the next heading of its title's level. */
export function endOfSlide({ text, slideBreak }: Source, from: number): number {
  const finder = remember(finders, slideBreak, (): Finder => ({ breaks: new MarkFinder(slideBreak, true) }));
  let next = finder.unbroken === text ? undefined : finder.breaks.next(text, from);
  if (!next && (finder.unbroken === text || !finder.breaks.next(text, 0))) {
    finder.unbroken = text;
    const level = levelBefore(text, from);
    do next = HEADINGS.next(text, next?.end ?? lineEnd(text, from));
    while (next && next.sign.length > level);
  }
  return from + text.slice(from, next?.start).trimEnd().length;
}
