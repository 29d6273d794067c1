import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { roleOfComment } from '../commands.js';
import { roleInFence } from '../markdown/code/block-scanner.js';
import { CodeFinder } from '../markdown/code/find-code.js';
import type { RunHost } from '../markdown/html/run.js';
import { dedent, dedentAfterOpener } from '../markdown/lines.js';
import { countLines, type Piece } from '../markdown/pieces.js';
import { concealHidden } from '../markdown/private/conceal-hidden.js';
import { RULE } from '../markdown/private/stretch.js';
import { enclose, type Reader } from './enclose.js';
import type { Pair } from './heads/pairs.js';
import { firstReading } from './spellings.js';

type Span = { readonly start: number; readonly end: number };

const LONGEST_OPENER = 2000;
/** No slide holds a longer body, and the bound keeps a deck of unclosed openers quick to read. */
const LONGEST_BODY = 50_000;
/** Low enough for a long deck to have hundreds of openers that need no closer. */
const SEARCH_COST = 0.25;
const LINE_PREFIX = /^(?:\s|[-*+] |\d+[.)] )*/;

function findCloser(text: string, pair: Pair, opener: RegExpExecArray): Span | undefined {
  const closer = pair.closer(opener);
  const closes = pair.closes && new RegExp(pair.closes(opener), 'g');
  const code = new CodeFinder(text, { isIndentFree: true });
  const isProse = (index: number): boolean => code.endOfCodeAt(index) === undefined;
  let depth = 1;
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    const words = line.replace(LINE_PREFIX, '').trimEnd();
    const whole = { start: index, end: index + line.length };
    if (pair.isCode) {
      if (roleInFence(closer, words) === 'closer' && !/^ {4}/.test(line)) return whole;
      continue;
    }
    const inner = pair.opens.exec(words.slice(0, LONGEST_OPENER));
    if (inner && pair.closer(inner) === closer && isProse(index)) depth++;
    if (depth > MAXIMUM_DEPTH || (/^<!--\s*end_slide/.test(words) && isProse(index))) return undefined;
    const found = closes && [...line.matchAll(closes)].find((match) => isProse(index + match.index));
    if (found && --depth === 0) return { start: index + found.index, end: index + found.index + found[0].length };
    if (!closes && words.toLowerCase() === closer.toLowerCase() && isProse(index) && --depth === 0) return whole;
  }
  return undefined;
}

/** Hidden text is concealed before lexing, but not in what then looked like code. */
const concealed = (text: string): string =>
  concealHidden({ text, roleOf: (comment) => roleOfComment(comment, {}), slideBreak: RULE }, 1, () => {});

function read(text: string, start: number, line: string, pair: Pair, host: RunHost): Piece | undefined {
  // Only a tag's attributes may run over several lines.
  const opener = pair.opens.exec(pair.closes ? text.slice(start, start + LONGEST_OPENER) : line);
  const head = opener && pair.head(opener);
  if (!opener || !head) return undefined;
  const from = start + opener[0].length;
  const rest = text.slice(from, from + LONGEST_BODY);
  if (pair.yields?.(rest)) return undefined;
  const close = findCloser(rest, pair, opener);
  const lineEnd = (after: string): string => /^[ \t]*(?:\n|$)/.exec(after)?.[0] ?? '';
  const gap = lineEnd(rest);
  if (!close) {
    host.spend(rest.length * SEARCH_COST);
    if (pair.needsCloser?.(rest, opener)) return undefined;
    const options = pair.options?.(head, rest.slice(gap.length)) ?? { raw: '', head };
    const raw = text.slice(0, from + gap.length + options.raw.length);
    return { type: 'fenceOpen', raw, info: '', unclosed: { head: options.head, closer: pair.closer(opener) } };
  }
  const inside = rest.slice(gap.length, close.start);
  const options = pair.options?.(head, inside) ?? { raw: '', head };
  const written = inside.slice(options.raw.length);
  const body = gap ? dedent(written) : dedentAfterOpener(written.trimStart());
  const raw = text.slice(0, from + close.end) + lineEnd(rest.slice(close.end));
  const source = { body, headLines: countLines(opener[0] + gap + options.raw) };
  return enclose(
    raw,
    options.head,
    source,
    pair.isCode ? { ...host, lex: (inner) => host.lex(concealed(inner)) } : host,
  );
}

/** An admonition between an opener and a closer of its own. One that is never closed ends with its slide. */
export const readPair: Reader = (text, host) => {
  const [, indent, line = ''] = /^( {0,3})(\S.*)/.exec(text.slice(0, LONGEST_OPENER)) ?? [];
  if (indent === undefined) return undefined;
  return firstReading('pair', (spelling) => read(text, indent.length, line.trimEnd(), spelling.read, host));
};
