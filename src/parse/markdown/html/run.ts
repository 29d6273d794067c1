import { firstLine } from '../lines.js';
import type { Piece } from '../pieces.js';
import { reveal } from '../private/concealed.js';
import { isNotesName } from '../private/privacy.js';
import { SHAPE } from './shapes.js';
import { BLOCK_TAGS, INLINE_TAGS, isNotesElement, looksLikeProse, readTag, type Tag } from './tags.js';

export type RunHost = {
  /** Counts a search in vain against the deck's limit on reading. */
  readonly spend: (characters: number) => void;
  readonly lex: (text: string) => Piece[];
  /** Finds `needle`, charging a fruitless search to the parser's budget. */
  readonly find: (text: string, needle: RegExp, start: number) => RegExpExecArray | null;
};

const MARKDOWN_BLOCK =
  / {0,3}(?:```|~~~|:{2,}|#{1,6}[ \n]|>|\||[-*+][ \t]|\d+[.)][ \t]|[-_*=]{3}|!!! |\{\{?%|\{\{<|[!?]> |\/{3}|#\+|\?\?\?|\$\$|\[[^\]\n]+\]:)|[ \t]*(?:\n|$)/y;
const BLANKS = /[ \t]*/y;
const REST_OF_LINE = /[ \t]*(?:\n|$)/y;
const TEXT_STOP = /`[^`\n]+`|\\.|[<\n]/g;
const CLOSER_REACH = 20_000;

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.exec(text)?.[0];
}

function startsLine(text: string, start: number): boolean {
  let before = start - 1;
  while (text[before] === ' ' || text[before] === '\t') before--;
  return before < 0 || text[before] === '\n';
}

function isAlone(text: string, start: number, tag: Tag): boolean {
  return startsLine(text, start) && matchAt(REST_OF_LINE, text, start + tag.raw.length) !== undefined;
}

/** One that only its class makes notes, and that closes on its line, is left to the inline reader, which knows its closer. */
function holdsNotes(text: string, start: number, tag: Tag): boolean {
  if (!isNotesElement(tag)) return false;
  return (
    isNotesName(tag.name) ||
    !firstLine(text.slice(start, start + CLOSER_REACH))
      .toLowerCase()
      .includes(`</${tag.name}`)
  );
}

function isBlockTag(text: string, start: number, tag: Tag): boolean {
  if (INLINE_TAGS.has(tag.name)) return false;
  if (
    looksLikeProse(tag) &&
    !text
      .slice(start, start + CLOSER_REACH)
      .toLowerCase()
      .includes(`</${tag.name}`)
  )
    return false;
  return (
    BLOCK_TAGS.has(tag.name) || holdsNotes(text, start, tag) || tag.name.startsWith('v-') || isAlone(text, start, tag)
  );
}

export function commentText(raw: string): string {
  return reveal(raw.slice('<!--'.length, -'-->'.length)).replace(/^-+|-{1,100}$/g, '');
}

/** A comment, an element whose content is not markup, or a tag that shapes blocks. */
function readMarkup(text: string, start: number, host: RunHost): Piece | undefined {
  if (text[start] !== '<') return undefined;
  if (text.startsWith('<!--', start)) {
    const end = host.find(text, /-->/g, start + 2);
    return end
      ? {
          type: 'comment',
          raw: text.slice(start, end.index + 3),
          text: commentText(text.slice(start, end.index + 3)),
        }
      : undefined;
  }
  const tag = readTag(text, start);
  if (!tag) return undefined;
  if (!tag.closing && !tag.empty && /^(style|script|pre)$/.test(tag.name)) {
    const end = host.find(text, new RegExp(`</${tag.name}\\s*>`, 'gi'), start);
    const raw = end && text.slice(start, end.index + end[0].length);
    if (raw)
      return tag.name === 'pre'
        ? { type: 'preformatted', raw, text: text.slice(start + tag.raw.length, end.index) }
        : { type: 'tag', raw, tag: { ...tag, empty: true } };
  }
  // A drawing has thousands of these, which would make one paragraph that is too long to read.
  if (SHAPE.test(tag.name) && tag.attributes.values.size > 0 && startsLine(text, start)) {
    const closer = `</${tag.name}>`;
    const raw = text.startsWith(closer, start + tag.raw.length) ? tag.raw + closer : tag.raw;
    return { type: 'tag', raw, tag: { ...tag, raw, empty: true } };
  }
  return isBlockTag(text, start, tag) ? { type: 'tag', raw: tag.raw, tag } : undefined;
}

function endOfText(text: string, start: number, host: RunHost): number {
  let position = start;
  while (true) {
    TEXT_STOP.lastIndex = position;
    const stop = TEXT_STOP.exec(text);
    if (!stop) return text.length;
    position = stop.index + stop[0].length;
    if (stop[0] === '\n' && matchAt(MARKDOWN_BLOCK, text, position) !== undefined) return stop.index;
    if (stop[0] !== '<') continue;
    if (stop.index > start && readMarkup(text, stop.index, host)) return stop.index;
    position = stop.index + (readTag(text, stop.index)?.raw.length ?? 1);
  }
}

function textPiece(raw: string, indent: number, host: RunHost): Piece {
  // Markdown that an author indented under its tag is still markdown.
  if (indent >= 4 && /^([-*+] |\d+\. |#+ |```|~~~)/.test(raw)) {
    return { type: 'group', raw, tokens: host.lex(raw.replace(new RegExp(`^ {1,${indent}}`, 'gm'), '')) };
  }
  return { type: 'paragraph', raw, text: raw.trim() };
}

/**
 * Reads a stretch of HTML as flat tags, comments and text. Unlike CommonMark's HTML block it ends where markdown
 * starts, so a slide break or a fence directly under a tag is not swallowed.
 */
export function readHtmlRun(text: string, afterTag: boolean, host: RunHost): Piece | undefined {
  const indent = /^[ \t]*(?=[<\x02])/.exec(text)?.[0];
  if (indent === undefined || (!afterTag && !/^ {0,3}$/.test(indent))) return undefined;
  const first = readTag(text, indent.length);
  const isIndented = afterTag && indent.length > 3;
  const opensText = first ? /\n/.test(first.raw) || isIndented : isIndented && text[indent.length] === '\x02';
  if (!opensText && !readMarkup(text, indent.length, host)) return undefined;

  const tokens: Piece[] = [];
  let position = 0;
  let insideTag = false;
  const add = (piece: Piece): void => {
    tokens.push(piece);
    position += piece.raw.length;
  };
  while (position < text.length) {
    const atLineStart = text[position - 1] === '\n';
    const blanks = matchAt(BLANKS, text, position) ?? '';
    if (blanks) add({ type: 'space', raw: blanks });
    if (position >= text.length) break;
    if (text[position] === '\n') {
      add({ type: 'space', raw: '\n' });
      if (!insideTag || matchAt(MARKDOWN_BLOCK, text, position) !== undefined) break;
      continue;
    }
    const markup = readMarkup(text, position, host);
    insideTag ||= markup?.type === 'tag' && markup.raw === markup.tag.raw;
    add(
      markup ?? textPiece(text.slice(position, endOfText(text, position, host)), atLineStart ? blanks.length : 0, host),
    );
  }
  return { type: 'htmlRun', raw: text.slice(0, position), tokens };
}
