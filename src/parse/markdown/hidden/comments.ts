import type { Mark } from '../code/find-code.js';
import { lineEnd, lineStart } from '../lines.js';
import { endOfSlide, endsLine, marksAfter, type Source, type Stretch, startsLine } from './stretch.js';

/** `body` is absent for an opener that stays text. */
export type Comment = Stretch & { readonly body?: string; readonly isCommand?: boolean };

const SIGNS = /<!--|-->/;
/** Past this many unclosed openers the search stops, which keeps it linear. */
const DEEPEST = 4;
const LONGEST_COMMAND = 2000;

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
  const { text } = source;
  const from = start + '<!--'.length;
  if (isNote) {
    const end = endOfSlide(source, from);
    return {
      end,
      body: text.slice(from, end),
      doubt: 'this note is never closed, so the rest of its slide is hidden with it; end it with -->',
    };
  }
  if (!startsLine(text, start)) return { end: from };
  const [, closer] = marksAfter(text, SIGNS, from);
  if (closer?.sign !== '-->' || crossesSlides(source, from, closer.end))
    return { end: from, doubt: 'this comment is never closed, so it is shown as text; end it with -->' };
  return {
    end: closer.end,
    body: text.slice(from, closer.start),
    doubt: 'this comment is never closed, so it hides all up to the end of the next one; end it with -->',
  };
}

export function readComment(source: Source, start: number): Comment {
  const { text, roleOf } = source;
  const from = start + '<!--'.length;
  const empty = /^-?>/.exec(text.slice(from, from + 2));
  if (empty) return { end: from + empty[0].length, isCommand: true };
  const near = text.slice(from, from + LONGEST_COMMAND);
  const opening = near.slice(0, near.search(/-->|<!--|$/));
  const role = roleOf(opening.replace(/^-+|-+$/g, ''));
  if (role === 'command' && near.startsWith('-->', opening.length))
    return { end: from + opening.length + '-->'.length, isCommand: true };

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
