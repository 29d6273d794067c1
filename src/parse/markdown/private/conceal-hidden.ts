import type { Report } from '../../../deck/diagnostics.js';
import { leftOut } from '../../left-out.js';
import type { FencedCode } from '../code/block-scanner.js';
import { CodeFinder, type Mark } from '../code/find-code.js';
import { readTag, type Tag } from '../html/tags.js';
import { lineStart } from '../lines.js';
import { countLines } from '../pieces.js';
import { BROKEN_OPENER, readBrokenComment, readComment } from './comments.js';
import { conceal, SLIDE_HIDER } from './concealed.js';
import { readHiddenElement } from './hidden-elements.js';
import { meaningsOf, NEAR_SIGNS, type NearMark, nearMark, nearTag } from './near-marks.js';
import { fenceJudge } from './open-fences.js';
import { readPercentComment } from './percent-comments.js';
import { HIDDEN_ELEMENT } from './privacy.js';
import { endsLine, type Source, type Stretch, startsLine } from './stretch.js';

/** A link definition that leads nowhere, a JSX comment and a Liquid one. */
const WHOLE_COMMENT =
  /^\[(?:\/\/|comment)\]: *(?:#|<>) .*|\{\/\*[\s\S]{0,5000}?\*\/\}|\{%-? *comment *-?%\}[\s\S]{0,5000}?\{%-? *endcomment *-?%\}/;
/** Percent signs mean other things in addresses and in displayed maths. */
const PASSED_OVER = /https?:\/\/[^\s<%]*(?:%[\da-f%]{2}[^\s<%]*)*|\$\$(?=\n)(?:\n(?![ \t]*\n)|[^$\n<]){1,2000}\$\$/;
const SIGNS = new RegExp(
  [/<!--|-->|%{2,}|<[a-z]/, BROKEN_OPENER, PASSED_OVER, WHOLE_COMMENT, NEAR_SIGNS]
    .map(({ source }) => source)
    .join('|'),
);

/** `hidden` is the markdown that the replacement takes out of the deck. */
type Found = Stretch & { readonly replacement?: string; readonly hidden?: string; readonly isElement?: boolean };

const readAs = ({ written, meant }: NearMark): string =>
  `this is read as ${meant.trim()}, so that nothing private is shown; write that in place of ${written.trim()}`;

function commentAt(source: Source, { sign, start }: Mark): Found {
  const { text, roleOf } = source;
  const { body, ...comment } = sign === '<!--' ? readComment(source, start) : readBrokenComment(source, start, sign);
  const written = body ?? /^<!--(.*)-->$/s.exec(text.slice(start, comment.end))?.[1] ?? '';
  const meant =
    written.length < 200 ? [written, ...meaningsOf(written)].find((words) => roleOf(words) === 'skip') : undefined;
  if (meant !== undefined) {
    const doubt = meant === written ? comment.doubt : readAs({ written, meant });
    return { ...comment, doubt, replacement: `<!--${conceal(meant)}${SLIDE_HIDER}-->` };
  }
  if (body === undefined) return comment;
  const isQuoted = body.includes('\n') && /^ *>/.test(text.slice(lineStart(text, start), start));
  const replacement = `<!--${conceal(isQuoted ? body.replace(/\n( *>)+ ?/g, '\n') : body)}-->`;
  return { ...comment, replacement, hidden: body };
}

/** An element as it would be without the attributes that hide it. */
function unhidden({ name, attributes }: Tag, rest: string): string {
  const source = attributes.values.get('src');
  return `<${name}${source ? ` src="${source}"` : ''}>${rest}`;
}

function tagAt(source: Source, start: number): Found {
  const { text } = source;
  const written = readTag(text, start);
  const near = nearTag(text, start, written);
  const tag = near ? { ...(readTag(near.meant) as Tag), raw: near.written } : written;
  const end = start + (tag?.raw.length ?? 1);
  const element = tag && readHiddenElement(source, tag, start);
  if (!tag || !element) return near ? { end, replacement: near.meant, doubt: readAs(near) } : { end };
  return {
    end: element.end,
    doubt: element.doubt ?? (near && readAs(near)),
    replacement: conceal(text.slice(start, element.end)),
    hidden: unhidden(tag, text.slice(end, element.end)),
    isElement: true,
  };
}

function readAt(source: Source, mark: Mark): Found {
  const { text } = source;
  const { sign, start, end } = mark;
  const whole = (stretch: Stretch | undefined): Found => {
    if (!stretch) return { end };
    const hidden = text.slice(start + 2, stretch.end).replace(/%%$/, '');
    return { end: stretch.end, doubt: stretch.doubt, replacement: conceal(text.slice(start, stretch.end)), hidden };
  };
  if (/^<[a-z]/i.test(sign)) return tagAt(source, start);
  if (sign[0] === '<') return commentAt(source, mark);
  if (sign[0] === '%') return whole(readPercentComment(source, mark));
  if (sign === '-->') {
    const isStray = startsLine(text, start) && endsLine(text, end);
    return { end, doubt: isStray ? 'this --> closes no comment, so it is shown; remove it' : undefined };
  }
  if (sign.length > 2) return whole(/^[[{]/.test(sign) ? mark : undefined);
  const near = nearMark(text, start);
  return near ? { end: start + near.written.length, replacement: near.meant, doubt: readAs(near) } : { end };
}

/**
 * Conceals comments, notes and hidden elements, however they lie across paragraphs, items, cells and slides, and mends
 * the slips that would expose them. `withhold` is given the markdown of each.
 */
export function concealHidden(
  source: Source,
  firstLine: number,
  report: Report,
  withhold?: (text: string, line: number) => void,
): string {
  const { text } = source;
  const parts: string[] = [];
  let copied = 0;
  let [line, counted] = [firstLine, 0];
  const lineAt = (index: number): number => {
    [line, counted] = [line + countLines(text.slice(counted, index)), index];
    return line;
  };
  const replace = (start: number, end: number, replacement: string): void => {
    parts.push(text.slice(copied, start), replacement);
    copied = end;
  };
  const judge = fenceJudge(source);
  const onFence = (block: FencedCode): number | undefined => {
    const { finding, mend } = judge(block) ?? {};
    if (finding) report({ ...finding, line: lineAt(block.start) });
    if (mend) replace(mend.at, mend.at, mend.closer);
    return mend?.at;
  };
  const finder = new CodeFinder(text, { onFence });
  for (let mark = finder.next(SIGNS); mark; mark = finder.next(SIGNS)) {
    const found = readAt(source, mark);
    if (found.doubt) report({ code: 'hidden-text', message: found.doubt, line: lineAt(mark.start) });
    else if (found.isElement) report(leftOut(HIDDEN_ELEMENT, { line: lineAt(mark.start) }));
    if (found.replacement !== undefined) replace(mark.start, found.end, found.replacement);
    if (found.hidden) withhold?.(found.hidden, lineAt(mark.start));
    finder.skipTo(found.end);
  }
  finder.finish();
  return parts.join('') + text.slice(copied);
}
