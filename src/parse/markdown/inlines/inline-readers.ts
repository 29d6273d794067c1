import type { MarkedToken, Token } from 'marked';
import { type Attributes, readBraces } from '../attributes.js';
import { readTag, type Tag } from '../html/tags.js';
import { readMathSpan } from './math-spans.js';

type OwnToken = { raw: string } & (
  | { type: 'inlineTag'; tag: Tag }
  | { type: 'inlineMath' | 'inlineNote' | 'literal' | 'subscript'; text: string }
  | { type: 'highlight'; tokens: Token[] }
  | { type: 'bracketed'; attributes: Attributes; tokens: Token[] }
  | { type: 'wikiLink'; target: string; label?: string; embedded: boolean }
  | { type: 'citation'; label: string }
  /** A dialect's own, which its `inline` hook builds. */
  | { type: 'extension'; name: string; text: string }
);

export type InlineToken = MarkedToken | OwnToken;

export type InlineHost = {
  /** The character before the text. */
  readonly before: string;
  readonly lex: (text: string) => Token[];
  /** marked's reading of a bare address, unless this is inside a link. */
  readonly address: (text: string) => Token | undefined;
};
export type InlineReader = (text: string, host: InlineHost) => InlineToken | undefined;

/** Where plain text must stop so that our inline syntax is seen. marked stops at most of these anyway. */
export const INLINE_START = /[$*`<[\\~]|==|[!^]\[/;

const WIKI_LINK = /^(!?)\[\[(?![\s\d,"']+\]|\s)([^[\]|\n]+?)(?:\\?\|([^[\]\n]+))?\]\](?!\()/;
const BRACKETS = /^\[((?:\\.|`[^`]*`|\[(?:\\.|[^[\]\\])*\]|[^[\]\\`]){1,2000})\]/;
/** An address ends at the punctuation of unspaced scripts, and its host at their letters too. */
const ADDRESS =
  /^(?:https?:\/\/|www\.)[!-.0-~]*(?=[\u2e80-\ud7ff])(?<=\.[a-z]{2,}|\d)|^(?:https?:\/\/|www\.)[^\s<]*?(?=[\u2014\u2018-\u201d\u2026\u3000-\u3004\u3008-\u3020\uff01-\uff0f\uff1a-\uff20\uff3b-\uff40\uff5b-\uff65])/;

const isWordly = (character: string | undefined): boolean => /[a-zA-Z\d]/.test(character ?? '');
const literal = (raw: string): InlineToken => ({ type: 'literal', raw, text: raw });

const readInlineTag: InlineReader = (text) => {
  const tag = readTag(text);
  return tag && { type: 'inlineTag', raw: tag.raw, tag };
};

const readMath: InlineReader = (text, { before }) => {
  const span = readMathSpan(text, before);
  return span && { type: 'inlineMath', ...span };
};

const readHighlight: InlineReader = (text, { before, lex }) => {
  const [raw, inner = ''] = /^==(?![\s=>])((?:`[^`]*`|[^=`]|=(?!=)){1,1000})(?<![\s<])==(?!=)/.exec(text) ?? [];
  // `a==b and c==d` compares, as does `a===b`.
  if (!raw || before === '=' || (isWordly(before) && isWordly(text[raw.length]) && /\W/.test(inner))) return undefined;
  return { type: 'highlight', raw, tokens: lex(inner) };
};

const readWikiLink: InlineReader = (text, { before }) => {
  const [raw, bang, target = '', label] = WIKI_LINK.exec(text) ?? [];
  // `list[[name]]` is an index.
  return raw && (bang || !isWordly(before))
    ? { type: 'wikiLink', raw, target, label, embedded: bang === '!' }
    : undefined;
};

const readCitation: InlineReader = (text) => {
  const [raw, label = ''] = /^\[\^([^\]\s]+)\](?!\()/.exec(text) ?? [];
  return raw ? { type: 'citation', raw, label } : undefined;
};

const readBracketed: InlineReader = (text, { lex }) => {
  const [brackets, inner = ''] = (text.includes(']{') && BRACKETS.exec(text)) || [];
  const braces = brackets ? readBraces(text.slice(brackets.length)) : undefined;
  return braces && { type: 'bracketed', raw: brackets + braces.raw, attributes: braces.attributes, tokens: lex(inner) };
};

const readInlineNote: InlineReader = (text, { before }) => {
  const [brackets, inner = ''] = BRACKETS.exec(text.slice(1)) ?? [];
  if (!brackets || /[([+*{]/.test(text[brackets.length + 1] ?? '')) return undefined;
  // `^[a-z]` is a pattern, and `2^[n]` a power.
  const isNote =
    /\S\s+\S.*\p{L}|\p{L}{2}.*\s\S/su.test(inner) || (/[^\s/"'(|]/.test(before) && /\p{L}{2}/u.test(inner));
  return isNote && !/^[\^\\]|a-z|A-Z|0-9/.test(inner)
    ? { type: 'inlineNote', raw: `^${brackets}`, text: inner }
    : undefined;
};

/** One tilde is seldom a strike: it is a range, "about", a home folder, or a formula's `H~2~O`. */
const readTilde: InlineReader = (text, { before }) => {
  if (text[1] === '~' || before === '~') return undefined;
  const [raw, small = ''] = (/[a-zA-Z)]/.test(before) && /^~([a-z\d+-]{1,4})~(?!~)/.exec(text)) || [];
  if (raw) return { type: 'subscript', raw, text: small };
  return /[^\s([*_]/.test(before) || /[\d/$€£]/.test(text[1] ?? '') ? literal('~') : undefined;
};

const readTimes: InlineReader = (text, { before }) => {
  const signs = /\d/.test(before) && /^\*{1,2}(?=\d)/.exec(text)?.[0];
  return signs ? literal(signs) : undefined;
};

const readAddress: InlineReader = (text, { address }) => {
  const cut = ADDRESS.exec(text.slice(0, 2000))?.[0];
  return cut ? (address(cut) as InlineToken | undefined) : undefined;
};

/** Our inline syntax, by its first character. */
export const INLINE_READERS: ReadonlyMap<string, readonly InlineReader[]> = new Map([
  ['<', [readInlineTag]],
  ['$', [readMath]],
  ['\\', [readMath]],
  ['=', [readHighlight]],
  ['!', [readWikiLink]],
  ['[', [readWikiLink, readCitation, readBracketed]],
  ['^', [(text, host) => (text[1] === '[' ? readInlineNote(text, host) : undefined)]],
  ['~', [readTilde]],
  ['*', [readTimes]],
  ['h', [readAddress]],
  ['w', [readAddress]],
]);
