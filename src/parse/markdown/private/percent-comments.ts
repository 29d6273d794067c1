import { remember } from '../../../deck/values.js';
import type { Mark } from '../code/find-code.js';
import { endOfSlide, endsLine, marksAfter, type Source, type Stretch, startsLine } from './stretch.js';

const SIGNS = /%{2,}/;

/** `100%%`, `%d%%`, `"%%"` and `\%%` are about the sign itself. */
const LITERAL = /\d%%(?![^\s\0-@[-`{-~，。、）])|%[-+\d.]*[a-z]%%|(["'(])%%["')]/y;
/** A notebook's `%%time`, and R's `x %% 2`. One of these opens a comment only if the other end is no such thing. */
const OPERATORS = [/(?<=^|[\s(])%%[a-zA-Z]/y, /(?<=[\w)] )%% (?:\d+|[b-z])\b/y];

function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

function isLiteral(text: string, start: number): boolean {
  return [1, 2, 3, 4, 5, 6].some(
    (back) => back <= start && matchesAt(LITERAL, text, start - back) && LITERAL.lastIndex >= start + 2,
  );
}

const everySign = new WeakMap<Source, ReadonlyMap<number, number>>();

/** For each sign that may open or close a comment, how many there are from it on. */
function signsLeft(source: Source): ReadonlyMap<number, number> {
  return remember(everySign, source, () => {
    const { text } = source;
    const all = [...marksAfter(text, SIGNS, 0)].filter(({ sign, start }) => sign === '%%' && !isLiteral(text, start));
    return new Map(all.map(({ start }, index) => [start, all.length - index]));
  });
}

/** Whether a sign some paragraphs on opens a comment of its own: it looks so, and the signs after it pair up. */
function opensAnother(source: Source, { start, end }: Mark): boolean {
  const { text } = source;
  const looksSo = !endsLine(text, end) || (text.slice(start - 2, start) === '\n\n' && /\S/.test(text[end + 1] ?? ''));
  return looksSo && (signsLeft(source).get(start) ?? 1) % 2 === 0;
}

/** A comment between `%%` signs, or nothing where the signs are text. */
export function readPercentComment(source: Source, { sign, start, end: from }: Mark): Stretch | undefined {
  const { text } = source;
  if (sign !== '%%' || isLiteral(text, start)) return undefined;
  const closer = marksAfter(text, SIGNS, from).next().value;
  const operator = OPERATORS.find((pattern) => matchesAt(pattern, text, start));
  if (operator && (!closer || matchesAt(operator, text, closer.start))) return undefined;
  const isBlock = startsLine(text, start) || endsLine(text, from);
  const isFar = closer !== undefined && /\n[ \t>]*\n/.test(text.slice(from, closer.start));
  if (!closer || (isFar && !operator && opensAnother(source, closer))) {
    // In the middle of a line, only the deck's other comments tell that this is one too.
    return startsLine(text, start) || signsLeft(source).size > 2
      ? {
          end: endOfSlide(source, from),
          doubt: 'this comment is never closed, so the rest of its slide is hidden with it; end it with %%',
        }
      : undefined;
  }
  if (!isFar) return { end: closer.end };
  const closesBlock = endsLine(text, closer.end) || startsLine(text, closer.start);
  if (isBlock && closesBlock && startsLine(text, start)) return { end: closer.end };
  return closesBlock || (isBlock && !operator)
    ? { end: closer.end, doubt: 'this %% hides all up to the next %%, some paragraphs on; to show it, write \\%%' }
    : undefined;
}
