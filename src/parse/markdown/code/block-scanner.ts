import { MAXIMUM_DEPTH } from '../../../deck/limits.js';
import { BLOCK_TAGS } from '../html/tags.js';
import { lineEnd, lineStart } from '../lines.js';
import { LineCursor } from './line-cursor.js';

/** A stretch with no block inside it. With `codeStart`, it is code from there to its end. */
export type Leaf = { readonly start: number; readonly end: number; readonly codeStart?: number };

export type FencedCode = Leaf & {
  readonly fence: string;
  readonly info: string;
  /** What a line needs before its text to stay in the block's quotes and items. */
  readonly prefix: string;
  /** Where its closer's line starts. */
  readonly closer?: number;
  /** Where the first line starts that would open a block like this one, were it not inside it. */
  readonly intruder?: number;
};

export type ScanOptions = {
  /** Where to start, which may be inside a line. */
  readonly from?: number;
  /** Indents make no code, as in the body of a tag or a component. */
  readonly isIndentFree?: boolean;
  /** In hidden text only a well-closed fence is code, since nothing may swallow the end of what hides it. */
  readonly inHiddenText?: boolean;
  /** Is told of each fenced block, and may give it another end. */
  readonly onFence?: (block: FencedCode) => number | undefined;
};

/** A quote, or the indent of an item. An `implied` one is what an author indented under a tag or a box's opener. */
type Container = { readonly indent?: number; readonly isImplied?: boolean; isEmpty?: boolean };

const FENCE = /(`{3,}(?=[^`\n]*$)|~{3,})(.*)/my;
const BULLET = /(?:[-*+]|\d{1,9}[.)]|:(?=[ \t]+\S))(?=[ \t]|$)/my;
const FIRST_BULLET = /(?:[-*+:]|0*1[.)])[ \t]+\S/y;
const RULE_LINE = /(?:(?:-[ \t]*){3,}|(?:\*[ \t]*){3,}|(?:_[ \t]*){3,})$/my;
const ONE_LINE = /#{1,6}(?:[ \t]|$)|\|/my;
const UNDERLINE = /(?:=+|-+)[ \t]*$/my;
const OPENER = /::|[!?]{3}|=== |\[\^[^\]\s]+\]:|\{[%{]|\/{3}|#\+|\.\. |\.[\w.-]+\[|<!--|<\/?([a-z][\w-]*)/iy;
const VERBATIM_TAG = /<(pre|script|style)\b[^<>]{0,2000}(?<!\/)>/i;
const MAY_OPEN_CODE = /```|~~~|<(?:pre|script|style)/i;
const LONGEST_HIDDEN_FENCE = 20_000;
const LONGEST_HIDDEN_LINE = 4000;

export const isFenced = (leaf: Leaf): leaf is FencedCode => 'fence' in leaf;

/** What a line is to a block that `fence` opened, given the line from its first character that is no blank. */
export function roleInFence(fence: string, line: string): 'closer' | 'opener' | undefined {
  FENCE.lastIndex = 0;
  const [, signs, info = ''] = (line.startsWith(fence) && FENCE.exec(line)) || [];
  return signs === undefined ? undefined : /^[ \t]*$/.test(info) ? 'closer' : 'opener';
}

/**
 * Walks markdown's blocks without lexing them, because what is hidden must be known before it can shape any block.
 * It follows CommonMark. Where our own containers leave a doubt it says "not code", since that hides rather than shows.
 */
export class BlockScanner {
  readonly #containers: Container[] = [];
  readonly #closers = new Map<string, number>();
  readonly #isIndentFree: boolean;
  #position: number;
  #isAfterOpener = false;
  /** Up to here, all that could be passed has been. */
  #passedTo = -1;

  constructor(
    private readonly text: string,
    private readonly options: ScanOptions = {},
  ) {
    this.#position = options.from ?? 0;
    this.#isIndentFree = options.isIndentFree ?? options.inHiddenText ?? false;
  }

  /** Goes on from `index`, as if all up to there had been one word of the latest paragraph. */
  resumeAt(index: number): void {
    this.#position = index;
  }

  /** The next leaf, but for some before `wanted` that are neither fenced nor verbatim. */
  next(wanted = Infinity): Leaf | undefined {
    const { text } = this;
    if (this.#position > this.#passedTo) this.#passProse(Math.min(wanted, text.length));
    while (this.#position < text.length) {
      const start = this.#position;
      const leaf = start === 0 || text[start - 1] === '\n' ? this.#readLine(start) : this.#readParagraph(start);
      if (!leaf) continue;
      this.#position = text[leaf.end] === '\n' ? leaf.end + 1 : leaf.end;
      return leaf;
    }
    return undefined;
  }

  /** A line at the margin that follows a blank one, or opens a fence, is in no container. All before it can be passed. */
  #passProse(wanted: number): void {
    const from = this.#position;
    const ahead = this.text.slice(from, wanted + 1);
    const found = ahead.search(MAY_OPEN_CODE);
    this.#passedTo = found < 0 ? wanted : from + found;
    let start =
      found > 0 &&
      /^\n```[^`]*$/.test(ahead.slice(found - 1, lineEnd(ahead, found))) &&
      from + lineEnd(ahead, found) <= wanted
        ? found
        : -1;
    for (let end = this.#passedTo - from; start < 0 && end > 2; ) {
      end = ahead.lastIndexOf('\n\n', end - 2);
      if (end >= 0 && /[^ \t\n]/.test(ahead[end + 2] ?? '')) start = end + 2;
    }
    if (start < 0) return;
    this.#position = from + start;
    this.#containers.length = 0;
  }

  #enter(start: number): LineCursor {
    const line = new LineCursor(this.text, start);
    for (const { indent, isEmpty } of this.#containers) {
      if ((isEmpty && line.isBlank) || !(indent === undefined ? line.takeQuote() : line.takeIndent(indent))) break;
      line.depth++;
    }
    return line;
  }

  /** Closes the containers that a line has left, and opens those that it starts. */
  #settle(line: LineCursor): void {
    const containers = this.#containers;
    const [left, ...inner] = containers.splice(line.depth);
    // marked keeps an indented line with the list that ends a quote.
    if (left) this.#isAfterOpener = left.isImplied || (left.indent === undefined && inner.length > 0 && !line.isBlank);
    while (!line.isBlank && containers.length <= 2 * MAXIMUM_DEPTH) {
      const innermost = containers.at(-1);
      if (innermost) innermost.isEmpty = false;
      const { indent } = line;
      if (indent > 3) {
        if (!this.#isAfterOpener && !this.#isIndentFree) return;
        line.takeIndent(indent);
        containers.push({ indent, isImplied: true });
      } else if (line.takeQuote()) {
        containers.push({});
      } else {
        const bullet = line.match(BULLET)?.[0];
        if (!bullet || line.match(RULE_LINE)) return;
        containers.push({ indent: line.takeBullet(bullet.length), isEmpty: true });
      }
      this.#isAfterOpener = false;
    }
  }

  #readLine(start: number): Leaf | undefined {
    const line = this.#enter(start);
    this.#settle(line);
    const { index, end } = line;
    if (line.isBlank) {
      this.#position = end + 1;
      return undefined;
    }
    if (line.indent > 3) return { start, end, codeStart: start };
    this.#isAfterOpener = line.match(OPENER) !== null;
    const [, fence, info = ''] = line.match(FENCE) ?? [];
    if (fence) return this.#readFence(line, fence, info.trim());
    if (line.match(ONE_LINE) || line.match(RULE_LINE)) return { start: index, end };
    return (this.text[index] === '<' && this.#readVerbatim(line)) || this.#readParagraph(index);
  }

  #readFence(opener: LineCursor, fence: string, info: string): Leaf {
    const { text } = this;
    const { inHiddenText, onFence } = this.options;
    const limit = inHiddenText ? Math.min(text.length, opener.end + LONGEST_HIDDEN_FENCE) : text.length;
    let { end } = opener;
    let closer: number | undefined;
    let intruder: number | undefined;
    while (closer === undefined && end + 1 < limit) {
      // Outside containers, only a line with the fence's signs in it can matter.
      const signs = this.#containers.length > 0 || inHiddenText ? end + 1 : text.indexOf(fence, end);
      const line = this.#enter(lineStart(text, signs < 0 ? text.length - 1 : signs));
      if (line.depth < this.#containers.length) break;
      ({ end } = line);
      if (text[line.index] !== fence[0] || line.indent > 3) continue;
      const role = roleInFence(fence, text.slice(line.index, end));
      if (role === 'closer') closer = line.start;
      else if (role) intruder ??= line.start;
    }
    if (inHiddenText && (closer === undefined || intruder !== undefined)) return { start: opener.end, end: opener.end };
    const prefix = this.#containers.map(({ indent }) => (indent === undefined ? '> ' : ' '.repeat(indent))).join('');
    const { start } = opener;
    const block: FencedCode = { start, end, codeStart: start, fence, info, prefix, closer, intruder };
    const other = onFence?.(block);
    return other === undefined ? block : { start, end: other, codeStart: start };
  }

  /** An element whose content is no markdown. */
  #readVerbatim({ index, end }: LineCursor): Leaf | undefined {
    const tag = this.options.inHiddenText ? null : VERBATIM_TAG.exec(this.text.slice(index, end));
    if (!tag || this.text.slice(index, index + tag.index).includes('`')) return undefined;
    const name = (tag[1] as string).toLowerCase();
    const codeStart = index + tag.index + tag[0].length;
    // A closer that is far off, or missing, is looked for only once.
    if ((this.#closers.get(name) ?? -1) < codeStart) {
      const closer = new RegExp(`</${name}\\s*>`, 'gi');
      closer.lastIndex = codeStart;
      this.#closers.set(name, closer.exec(this.text)?.index ?? Infinity);
    }
    const closer = this.#closers.get(name) as number;
    return closer < Infinity ? { start: index, end: closer, codeStart } : undefined;
  }

  #readParagraph(start: number): Leaf {
    const { text } = this;
    if (this.options.inHiddenText)
      return { start, end: start + lineEnd(text.slice(start, start + LONGEST_HIDDEN_LINE), 0) };
    let end = lineEnd(text, start);
    while (end + 1 < text.length) {
      const line = this.#enter(end + 1);
      const isInside = line.depth === this.#containers.length;
      if (line.isBlank) break;
      if (isInside && line.indent <= 3 && line.match(UNDERLINE)) return { start, end: line.end };
      if (line.indent > 3 ? this.#isAfterOpener || this.#isIndentFree : this.#interrupts(line, isInside)) break;
      ({ end } = line);
    }
    return { start, end };
  }

  #interrupts(line: LineCursor, isInside: boolean): boolean {
    if (/[a-z]/i.test(this.text[line.index] as string)) return false;
    const [opener, tag] = line.match(OPENER) ?? [];
    if (opener) return tag === undefined || BLOCK_TAGS.has(tag) || /^(pre|script|style|v-.*)$/.test(tag);
    const bullet = isInside && !this.#isAfterOpener ? FIRST_BULLET : BULLET;
    return this.text[line.index] === '>' || [FENCE, ONE_LINE, RULE_LINE, bullet].some((start) => line.match(start));
  }
}
