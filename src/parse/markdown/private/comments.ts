import type { Mark } from '../code/find-code.js';
import { lineEnd, lineStart } from '../lines.js';
import { endOfSlide, endsLine, marksAfter, type Source, type Stretch, startsLine } from './stretch.js';

/** `body` is absent for a command, and for an opener that stays text. */
export type Comment = Stretch & { readonly body?: string };

const SIGNS = /<!--|-->/;
/** Past this many unclosed openers the search stops, which keeps it linear. */
const DEEPEST = 4;
const LONGEST_COMMAND = 2000;
/** `-->` with a sign dropped, or as a word processor leaves it. */
const BROKEN_CLOSER = /(?:[-–—]>|--[ !]>|--|>)[ \t]*$/m;
export const BROKEN_OPENER = /<(?:!-(?!-)|--|! --|![–—])/;

function crossesSlides({ text, slideBreak }: Source, from: number, to: number): boolean {
  return new RegExp(slideBreak, 'm').test(text.slice(from, to));
}

/** The closer that matches the opener, counting the comments in between. */
function matchingCloser(text: string, from: number): { closer?: Mark; nests: boolean } {
  let [depth, nests] = [1, false];
  for (const mark of marksAfter(text, SIGNS, from)) {
    if (depth > DEEPEST) break;
    nests ||= mark.sign === '<!--';
    if (mark.sign === '<!--') depth++;
    else if (depth > 1) depth--;
    else if (!nests || endsLine(text, mark.end)) return { closer: mark, nests };
  }
  return { nests };
}

/** An arrow in a comment closes it early. The real closer is then left over, further on in the same slide. */
function lastCloser(source: Source, first: Mark): Mark {
  const { text } = source;
  let [last, passed] = [first, first];
  for (const mark of marksAfter(text, SIGNS, first.end)) {
    if (mark.sign !== '-->' || crossesSlides(source, passed.end, mark.start)) break;
    passed = mark;
    const isOpen = !endsLine(text, last.end);
    const isNear = mark.start - last.end < LONGEST_COMMAND && !/\n[ \t>]*\n/.test(text.slice(last.end, mark.start));
    const closes = endsLine(text, mark.end) ? isOpen || isNear || startsLine(text, mark.start) : isOpen && isNear;
    if (closes) last = mark;
  }
  return last;
}

/** A closer on the line of a comment that has closed already is that comment's own, which had an arrow in it. */
function closesAnother(text: string, closer: Mark): boolean {
  return /^ *<!--.*\S.*-->.*\S/.test(text.slice(lineStart(text, closer.start), closer.start).slice(0, 500));
}

function unclosed(source: Source, start: number, isNote: boolean): Comment {
  const { text, roleOf } = source;
  const from = start + '<!--'.length;
  const hiding = (end: number, doubt: string, closer = ''): Comment => ({
    end: end + closer.length,
    body: text.slice(from, end),
    doubt: `this ${isNote ? 'note' : 'comment'} ${doubt}; end it with -->`,
  });
  const firstLine = text.slice(from, from + LONGEST_COMMAND).replace(/\n[\s\S]*/, '');
  const broken = BROKEN_CLOSER.exec(firstLine);
  if (broken && (broken[0][0] !== '>' || !firstLine.includes('<')))
    return hiding(from + broken.index, `ends in ${broken[0].trim()}`, broken[0]);
  if (!isNote && roleOf(firstLine) !== 'comment') return hiding(from + firstLine.length, 'is never closed');
  // In the middle of a line, the sign may be what the sentence is about.
  if (!isNote && !startsLine(text, start)) return { end: from };
  return hiding(endOfSlide(source, from), 'is never closed, so the rest of its slide is hidden with it');
}

/** A comment whose opener is mistyped, which only its closer shows to be one. */
export function readBrokenComment(source: Source, start: number, opener: string): Comment {
  const from = start + opener.length;
  const near = source.text.slice(from, from + LONGEST_COMMAND);
  const body = near.slice(0, Math.max(0, near.search(/-->|<!--/)));
  const isComment =
    near.startsWith('-->', body.length) &&
    !crossesSlides(source, from, from + body.length) &&
    // `<-- left, right -->` is two arrows.
    (opener !== '<--' || /^\s*\w*[ _]?notes?:/i.test(body));
  const doubt = `this comment starts with ${opener}; start it with <!--`;
  return isComment ? { end: from + body.length + '-->'.length, body, doubt } : { end: from };
}

export function readComment(source: Source, start: number): Comment {
  const { text, roleOf } = source;
  const from = start + '<!--'.length;
  const empty = /^-?>/.exec(text.slice(from, from + 2));
  if (empty) return { end: from + empty[0].length };
  const near = text.slice(from, from + LONGEST_COMMAND);
  const opening = near.slice(0, near.search(/-->|<!--|$/));
  const role = roleOf(opening.replace(/^-+|-+$/g, ''));
  if (role === 'command' && !opening.includes('\n\n') && near.startsWith('-->', opening.length))
    return { end: from + opening.length + '-->'.length };

  const { closer, nests } = matchingCloser(text, from);
  const isOnItsLine = closer !== undefined && closer.start < lineEnd(near, 0) + from;
  // An arrow on a later slide closes nothing, and an opener that prose speaks of reaches no other slide.
  const mayCross =
    closer && endsLine(text, closer.end) && (role === 'note' ? !closesAnother(text, closer) : startsLine(text, start));
  if (!closer || (!isOnItsLine && !mayCross && crossesSlides(source, from, closer.start)))
    return unclosed(source, start, role === 'note');
  const last = lastCloser(source, closer);
  const what = role === 'note' ? 'note' : 'comment';
  return {
    end: last.end,
    body: text.slice(from, last.start),
    doubt:
      nests || last !== closer
        ? `this ${what} has --> inside it, so its end is in doubt; all up to the last --> is hidden`
        : undefined,
  };
}
