import type { Report } from '../../../deck/diagnostics.js';
import { leftOut } from '../../left-out.js';
import { CodeFinder, type Mark } from '../code/find-code.js';
import { readTag } from '../html/tags.js';
import { lineStart } from '../lines.js';
import { countLines } from '../pieces.js';
import { readComment } from './comments.js';
import { conceal } from './concealed.js';
import { readHiddenElement } from './elements.js';
import { readPercentComment } from './percent.js';
import { endsLine, type Source, type Stretch, startsLine } from './stretch.js';

/** A link definition that leads nowhere, a JSX comment and a Liquid one. */
const WHOLE_COMMENT =
  /^\[(?:\/\/|comment)\]: *(?:#|<>) .*|\{\/\*[\s\S]{0,5000}?\*\/\}|\{%-? *comment *-?%\}[\s\S]{0,5000}?\{%-? *endcomment *-?%\}/;
/** Addresses and displayed maths are passed over, because percent signs mean other things there. */
const SIGNS = new RegExp(
  String.raw`<!--|-->|%{2,}|<[a-z]|https?://[^\s<%]*(?:%[\da-f%]{2}[^\s<%]*)*|\$\$(?:\n(?![ \t]*\n)|[^$\n<]){1,2000}(?<=\n *)\$\$|${WHOLE_COMMENT.source}`,
);
const MAY_HIDE = /<!--|-->|%%|hidden|none|invisible|collapse|v-(if|show)|\[\/\/\]|comment|\{\/\*/i;

type Found = Stretch & { readonly replacement?: string; readonly isElement?: boolean };

function commentAt(source: Source, start: number): Found {
  const { text } = source;
  const { body, ...comment } = readComment(source, start);
  if (body === undefined) return comment;
  const isQuoted = body.includes('\n') && /^ *>/.test(text.slice(lineStart(text, start), start));
  return { ...comment, replacement: `<!--${conceal(isQuoted ? body.replace(/\n( *>)+ ?/g, '\n') : body)}-->` };
}

function readAt(source: Source, mark: Mark): Found {
  const { text } = source;
  const { sign, start } = mark;
  const whole = (stretch: Stretch | undefined, end = mark.end): Found =>
    stretch ? { ...stretch, replacement: conceal(text.slice(start, stretch.end)) } : { end };
  if (sign === '<!--') return commentAt(source, start);
  if (sign === '-->') {
    const isStray = startsLine(text, start) && endsLine(text, mark.end);
    return { end: mark.end, doubt: isStray ? 'this --> closes no comment, so it is shown; remove it' : undefined };
  }
  if (sign[0] === '%') return whole(readPercentComment(source, mark));
  if (sign[0] !== '<') return whole(/^[[{]/.test(sign) ? mark : undefined);
  const tag = readTag(text, start);
  const element = tag && readHiddenElement(source, tag, start);
  return { ...whole(element, start + (tag?.raw.length ?? 1)), isElement: element !== undefined };
}

/** Conceals comments, notes and hidden elements, however they lie across paragraphs, items, cells and slides. */
export function concealHidden(source: Source, firstLine: number, report: Report): string {
  const { text } = source;
  if (!MAY_HIDE.test(text)) return text;
  const parts: string[] = [];
  let copied = 0;
  let [line, counted] = [firstLine, 0];
  const lineAt = (index: number): number => {
    [line, counted] = [line + countLines(text.slice(counted, index)), index];
    return line;
  };
  const finder = new CodeFinder(text);
  for (let mark = finder.next(SIGNS); mark; mark = finder.next(SIGNS)) {
    const found = readAt(source, mark);
    if (found.doubt) report({ code: 'hidden-text', message: found.doubt, line: lineAt(mark.start) });
    else if (found.isElement) report(leftOut('a hidden element is not shown', { line: lineAt(mark.start) }));
    if (found.replacement !== undefined) {
      parts.push(text.slice(copied, mark.start), found.replacement);
      copied = found.end;
    }
    finder.skipTo(found.end);
  }
  return parts.join('') + text.slice(copied);
}
