import { parseFenceInfo } from '../../admonitions/fence.js';
import { ADMONITION_INTERRUPT, ADMONITION_READERS } from '../../admonitions/readers.js';
import { OPENS_FORMULA, readBareMaths } from '../../maths/bare-maths.js';
import { type RunHost, readHtmlRun } from '../html/run.js';
import { isSurelyFormula, readDisplayMath } from '../inlines/math-spans.js';
import { indentedLines } from '../lines.js';
import type { Piece } from '../pieces.js';
import { withoutHidden } from '../private/concealed.js';

export type ReaderHost = RunHost & { readonly previous: Piece | undefined; readonly readsSettings: boolean };
export type BlockReader = (text: string, host: ReaderHost) => Piece | undefined;
type Reader = BlockReader;

/** Lines that end a paragraph, a table or a lazy continuation, as a heading does. */
export const INTERRUPT = String.raw`(?::{3}|:[ \t]|::\w+::|${ADMONITION_INTERRUPT}|=== +"|\$\$|${OPENS_FORMULA}|\[\^[^\]\s]+\]:|<\/?(?:v-|template)|<<<[ \t@.])`;

const readFence: Reader = (text) => {
  const [raw, rest = ''] = /^ {0,3}:{3,}(.*)\n?/.exec(text) ?? [];
  if (!raw) return undefined;
  const info = rest
    .trim()
    .replace(/(?<!:):{3,}$|\s:+$/, '')
    .trim();
  if (!info) return { type: 'fenceClose', raw };
  return parseFenceInfo(info) ? { type: 'fenceOpen', raw, info } : undefined;
};

const readDefinition: Reader = (text, { previous, lex }) => {
  if (previous?.type !== 'paragraph' && previous?.type !== 'text' && previous?.type !== 'definition') return undefined;
  const [line, marker = '', first] = /^( {0,2}:[ \t]+)(\S.*\n?)/.exec(text) ?? [];
  if (!line) return undefined;
  const more = indentedLines(text.slice(line.length), Math.min(marker.length, 4));
  return { type: 'definition', raw: line + more.raw, tokens: lex(first + more.text) };
};

const readTab: Reader = (text, { lex }) => {
  const [line, label = ''] = /^ {0,3}===\+? +"(.*)"[ \t]*(?:\n|$)/.exec(text) ?? [];
  if (!line) return undefined;
  const body = indentedLines(text.slice(line.length), 4);
  return { type: 'tab', raw: line + body.raw, label, tokens: lex(body.text) };
};

const readFootnote: Reader = (text, { lex }) => {
  const [lines, label = '', first] =
    /^ {0,3}\[\^([^\]\s]+)\]:[ \t]*(.*(?:\n(?! {0,3}\[\^) {0,3}[^\s<:#>`~!?|*+=_$-].*)*\n?)/.exec(text) ?? [];
  if (!lines) return undefined;
  const more = indentedLines(text.slice(lines.length), 4);
  return { type: 'footnote', raw: lines + more.raw, label, tokens: lex(first + more.text) };
};

const readMath: Reader = (text) => {
  if (!/^ {0,3}\$\$/.test(text)) return undefined;
  const formula = readDisplayMath(text);
  return formula && { type: 'displayMath', raw: formula.raw, text: withoutHidden(formula.text).trim() };
};

const readBracketMath: Reader = (text) => {
  const [raw, body = ''] = /^ {0,3}\\\[((?:[^\n]|\n(?![ \t]*\n))+?)\\\][ \t]*(?:\n|$)/.exec(text.slice(0, 5000)) ?? [];
  return raw && isSurelyFormula(body) && !body.includes('\\]')
    ? { type: 'displayMath', raw, text: withoutHidden(body).trim() }
    : undefined;
};

const readHtml: Reader = (text, host) =>
  readHtmlRun(
    text,
    host.previous?.type === 'htmlRun' &&
      host.previous.tokens.some((piece) => piece.type === 'tag' && piece.raw === piece.tag.raw),
    host,
  );

const OTHER_READERS: ReadonlyMap<string, readonly Reader[]> = new Map([
  [':', [readFence, readDefinition]],
  ['=', [readTab]],
  ['[', [readFootnote]],
  ['$', [readMath]],
  ['\\', [readBracketMath, readBareMaths]],
  ['\x02', [readHtml]],
  ['<', [readHtml]],
]);

/** Our block syntax, by the first character that is not a blank. */
export const BLOCK_READERS: ReadonlyMap<string, readonly Reader[]> = new Map(
  [...ADMONITION_READERS.keys(), ...OTHER_READERS.keys()].map((first) => [
    first,
    [...(ADMONITION_READERS.get(first) ?? []), ...(OTHER_READERS.get(first) ?? [])],
  ]),
);
