import { decodeHTMLStrict } from 'entities/decode';
import { cleanLine } from '../../deck/clean.js';
import { largest } from '../../deck/values.js';
import { convertMath } from '../../render/text/math.js';
import { wrapWords } from '../../render/text/wrap.js';
import { rowText, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';

const TAG =
  /<(\/?)(a|b|big|center|code|del|em|font|i|img|mark|s|small|span|strong|sub|sup|u|ul|ol|p|div|li|h[1-6])((?:\s[^<>]*)?\/?)>/gi;
const BLOCK_TAG = /^(?:p|div|li|h\d)$/i;
const LINE_END = /<\/?br\s*\/?>|<hr\s*\/?>|\n/i;
const MATHS = /\$\$(.+?)\$\$/g;
/** Holds a formula's place. No source has one, since blocks are cleaned of control characters. */
const STAND_IN = '\0';

/** A bare tag that nothing closes may be a type's argument, as in `Vec<U>`. `isText` says whether it is. */
function withoutTags(text: string, isText: (name: string) => boolean): string {
  const closed = new Set([...text.matchAll(TAG)].flatMap(([, slash, name = '']) => (slash ? name.toLowerCase() : [])));
  return text.replace(TAG, (tag, _, name: string, rest: string) =>
    !rest && !closed.has(name.toLowerCase()) && isText(name) ? tag : BLOCK_TAG.test(name) ? '\n' : '',
  );
}

/** Formulas are set aside while `withoutMarkup` works, since `\nu` and `a_1 * b_1` only look like markup. */
function linesOf(written: string, withoutMarkup: (text: string) => string): string[] {
  const formulas: string[] = [];
  const prose = written.replaceAll(STAND_IN, '').replace(MATHS, (all, tex: string) => {
    const { lines, problem } = convertMath(decodeHTMLStrict(tex), false);
    formulas.push(problem ? all : lines.join(' '));
    return STAND_IN;
  });
  return withoutMarkup(prose)
    .replace(/(?<!&)#(\d+|[a-z]+);/gi, (_, name: string) => `&${/\d/.test(name) ? '#' : ''}${name};`)
    .replace(/(&#(?:\d+|x[\da-f]+));?/gi, '$1;')
    .split(LINE_END)
    .map((line) => decodeHTMLStrict(line).replaceAll(STAND_IN, () => formulas.shift() ?? ''))
    .map((line) => cleanLine(line).replace(/ +/g, ' ').trim())
    .filter(Boolean);
}

/** The lines of a label as Mermaid shows it: without its quotes, markup and icons, and with its entities and maths read. */
export function labelLines(written: string): string[] {
  return linesOf(written, (prose) => {
    const unquoted = prose.trim().replace(/^"((?:[^"<]|<[^<>]*>|<(?![^<>]*>))*)"$/, '$1');
    const markdown = /^`(.*)`$/s.exec(unquoted)?.[1];
    const text = (markdown?.replace(/(?<![\w*])([*_])([^\s*_](?:.*?[^\s*_])??)\1(?![\w*])/g, '$2') ?? unquoted).replace(
      /(\*\*|(?<!\w)__)(\S(?:.*?\S)?)\1(?!\w)/g,
      (all, mark: string, inner: string) => (mark === '**' || markdown ? inner : all),
    );
    return withoutTags(text, (name) => /[A-Z]/.test(name))
      .replace(/\bfa[bklrs]?:fa-[\w-]+/g, '')
      .replaceAll('\\n', '\n');
  });
}

/** The lines of a sequence's message or note, whose quotes, stars and backslashes are its own. */
export function messageLines(written: string): string[] {
  return linesOf(written, (prose) => withoutTags(prose, () => true));
}

export function widthOfLines(lines: readonly string[]): number {
  return largest(lines.map(textWidth));
}

/** Wraps at blanks, and never inside a word of an alphabet. */
export function wrapLines(lines: readonly string[], width: number): string[] {
  return lines.flatMap((line) => {
    const longestWord = widthOfLines(line.split(/[ \u2e80-\u9fff]/));
    return textWidth(line) <= width ? [line] : wrapWords([span(line)], Math.max(width, longestWord)).map(rowText);
  });
}

/** Where a long name comes apart best: after punctuation, and before a capital that starts a word. */
const JOINT = /(?<=\w[_/,(=:.-])(?=[\p{L}(])|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<= )/u;

/** Wraps as `wrapLines` does, but parts a word that is too long at its joints. */
export function breakLines(lines: readonly string[], most: number): string[] {
  const parts = lines.flatMap((line) => line.split(JOINT).map((part) => part.trimEnd()));
  const width = Math.max(most, widthOfLines(wrapLines(parts, most)));
  return wrapLines(lines, width).flatMap((line) => {
    if (textWidth(line) <= width) return [line];
    const rows = [''];
    for (const part of line.split(JOINT)) {
      const last = rows.at(-1) as string;
      if (last && textWidth((last + part).trimEnd()) > width) rows.push(part);
      else rows[rows.length - 1] = last + part;
    }
    return rows.map((row) => row.trimEnd());
  });
}
