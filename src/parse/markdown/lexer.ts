import { Lexer, type Token, type Tokenizer, type TokensList } from 'marked';
import { MAXIMUM_BLOCKS, MAXIMUM_DEPTH, TOO_DEEP } from '../../deck/limits.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import { readQuoteHead } from '../admonitions/quote.js';
import { BLOCK_READERS, type BlockReader, INTERRUPT } from './blocks/block-readers.js';
import {
  INLINE_READERS,
  INLINE_START,
  type InlineHost,
  type InlineReader,
  type InlineToken,
} from './inlines/inline-readers.js';
import { countLines, type Piece, Refusal } from './pieces.js';
import { DeckTokenizer, UnspacedTokenizer } from './tokenizer.js';
import { readUnread } from './unread.js';

/** A dialect's readers, each with the characters that its syntax may start with. They are asked before the core's. */
export type Lexing = {
  /** One with no characters is asked at every block. */
  readonly blocks?: readonly (readonly [string, BlockReader])[];
  /** Matches the start of a line that ends a paragraph or a list item, as a heading does. It may have no groups. */
  readonly interrupts?: RegExp;
  readonly inlines?: readonly (readonly [string, InlineReader])[];
  /** Matches where plain text must stop for one of `inlines` to be asked. */
  readonly inlineStarts?: RegExp;
};

type Rules = Tokenizer['rules'];

const HEADING_INTERRUPT = String.raw` {0,3}#{1,6}(?:[ \t\n]|$)`;
/** How many times over marked may read a text. It reads nested blocks again at every level. */
const READS_PER_CHARACTER = 3;
const LARGE_ITEM = 100_000;
const LONG_INLINE = 500;
const SPARE_READS = 10_000_000;
const ITEM_TOO_DEEP = new RegExp(`^(?: {${2 * MAXIMUM_DEPTH},}|\\t{${MAXIMUM_DEPTH},})(?:[-*+]|\\d+[.)]) `, 'm');
const TOO_TANGLED =
  'the markdown here is too tangled to read in reasonable time; close open comments and tags, and flatten nested quotes';

const UNSPACED_SCRIPT = /[\u1100-\u11ff\u2e80-\ud7ff\ud840-\ud8bf\uf900-\ufaff\uff00-\uffef]/;

const sharedRules = new BoundedCache<string, Rules>(8);

function withOwn<Reader>(
  core: ReadonlyMap<string, readonly Reader[]>,
  own: readonly (readonly [string, Reader])[] = [],
): ReadonlyMap<string, readonly Reader[]> {
  const readers = new Map(core);
  for (const [starts, reader] of own.toReversed())
    for (const start of starts || ['']) readers.set(start, [reader, ...(readers.get(start) ?? [])]);
  return readers;
}

/** marked's rules, with our markers allowed to interrupt wherever a heading may. */
function withInterrupts(rules: Rules, interrupt: string): Rules {
  const block = { ...rules.block };
  for (const name of ['paragraph', 'blockquote', 'lheading', 'lheadingAfterDef', 'table'] as const) {
    const { source, flags } = block[name];
    block[name] = new RegExp(
      source.replaceAll(HEADING_INTERRUPT, () => `(?:${HEADING_INTERRUPT}| {0,3}${interrupt})`),
      flags,
    );
  }
  const endsItem = [0, 1, 2, 3].map((indent) => new RegExp(`^ {0,${indent}}(?:#{1,6}(?:[ \\t]|$)|${interrupt})`));
  const headingBeginRegex = (indent: number): RegExp => endsItem[Math.max(0, Math.min(3, indent - 1))] as RegExp;
  return { ...rules, block, other: { ...rules.other, headingBeginRegex } };
}

/** marked's lexer with our syntax added. Blocks are read at once; inline text only when a slide is needed. */
export class DeckLexer extends Lexer {
  readonly #blockReaders: ReadonlyMap<string, readonly BlockReader[]>;
  readonly #inlineReaders: ReadonlyMap<string, readonly InlineReader[]>;
  #unspaced: Tokenizer | undefined;
  #depth = 0;
  #blocks = 0;
  #budget = SPARE_READS;
  /** The length of the outermost text that was still unread, to tell where a limit was passed. */
  #remaining = 0;
  #defers = false;
  /** How far from the end of the inline text our next syntax starts, once that is known. It is 0 if none does. */
  #startFromEnd: number | undefined;

  /** With `dashesBreak`, `---` under text is a slide break and not a heading's underline. */
  constructor(
    private readonly dashesBreak: boolean,
    { blocks, interrupts, inlines, inlineStarts }: Lexing = {},
  ) {
    super({ gfm: true, tokenizer: new DeckTokenizer(() => this.dashesBreakHere) });
    const interrupt = interrupts ? `(?:${INTERRUPT}|${interrupts.source})` : INTERRUPT;
    this.tokenizer.rules = sharedRules.get(interrupt, () => withInterrupts(this.tokenizer.rules, interrupt));
    this.#blockReaders = withOwn(BLOCK_READERS, blocks);
    this.#inlineReaders = withOwn(INLINE_READERS, inlines);
    const inlineStart = inlineStarts ? new RegExp(`${INLINE_START.source}|${inlineStarts.source}`) : INLINE_START;
    this.options.extensions = {
      renderers: {},
      childTokens: {},
      block: [(text, tokens) => this.#readBlock(text, tokens as Piece[])],
      inline: [(text, tokens) => this.#readInline(text, tokens)],
      startInline: [(text) => this.#findStart(text, inlineStart)],
    };
  }

  get dashesBreakHere(): boolean {
    return this.dashesBreak && this.#depth === 1;
  }

  /** The blocks of one file, whose first line is `line`. If it `defers`, plain slides come as `unread` pieces. */
  pieces(text: string, line = 1, file?: string, defers = false): Piece[] {
    this.#defers = defers;
    this.#budget += text.length * READS_PER_CHARACTER;
    try {
      return this.blockTokens(text, []) as Piece[];
    } catch (error) {
      if (error instanceof Refusal)
        error.place = { file, line: line + countLines(text.slice(0, text.length - this.#remaining)) };
      throw error;
    } finally {
      this.inlineQueue = [];
    }
  }

  /** The blocks of an `unread` piece. It is small, and the limits are for the deck as it opens. */
  catchUp({ raw }: Piece): Piece[] {
    const before = [this.#budget, this.#blocks] as const;
    [this.#budget, this.#blocks] = [Infinity, 0];
    const pieces = this.pieces(raw);
    [this.#budget, this.#blocks] = before;
    return pieces;
  }

  inlines(text: string): InlineToken[] {
    this.state.inLink = false;
    this.state.inRawBlock = false;
    const { tokenizer, options } = this;
    if (UNSPACED_SCRIPT.test(text) && /[*_~]/.test(text)) {
      this.#unspaced ??= Object.assign(new UnspacedTokenizer(() => false), { options, rules: tokenizer.rules });
      this.tokenizer = this.#unspaced;
    }
    try {
      return this.inlineTokens(text) as InlineToken[];
    } finally {
      this.tokenizer = tokenizer;
    }
  }

  override blockTokens(text: string, tokens?: Token[], inQuote?: boolean): Token[];
  override blockTokens(text: string, tokens?: TokensList, inQuote?: boolean): TokensList;
  override blockTokens(text: string, tokens: Token[] = [], inQuote = false): Token[] {
    if (this.#depth > MAXIMUM_DEPTH) throw new Refusal(TOO_DEEP);
    // Reading down to the limit would take long in a large list, and its indent tells as much.
    if (this.#depth === 2 && text.length > LARGE_ITEM && ITEM_TOO_DEEP.test(text) && !/```|~~~/.test(text))
      throw new Refusal(TOO_DEEP);
    this.#spend(text.length);
    // marked passes the third argument only for the content of a quote.
    const opening = inQuote && tokens.length === 0 ? readQuoteHead(text) : undefined;
    if (opening) tokens.push({ type: 'quoteHead', ...opening });
    this.#depth++;
    try {
      return super.blockTokens(text.slice(opening?.raw.length), tokens, inQuote);
    } finally {
      this.#depth--;
    }
  }

  override inlineTokens(text: string, tokens?: Token[]): Token[] {
    const outer = this.#startFromEnd;
    this.#startFromEnd = undefined;
    const read = super.inlineTokens(text, tokens);
    this.#startFromEnd = outer;
    return read;
  }

  /** marked asks after each sign that it stops at, and searching all of a long text each time would be quadratic. */
  #findStart(text: string, pattern: RegExp): number {
    if (this.#startFromEnd === undefined || this.#startFromEnd > text.length || text.length < LONG_INLINE) {
      const index = text.search(pattern);
      this.#startFromEnd = index < 0 ? 0 : text.length - index;
    }
    return this.#startFromEnd === 0 ? -1 : text.length - this.#startFromEnd;
  }

  #spend(characters: number): void {
    this.#budget -= characters;
    if (this.#budget < 0) throw new Refusal(TOO_TANGLED);
  }

  #readBlock(text: string, before: readonly Piece[]): Piece | undefined {
    if (this.#depth === 1) this.#remaining = text.length;
    if (++this.#blocks > MAXIMUM_BLOCKS)
      throw new Refusal('the deck is over the limit of a million blocks; split it into smaller decks');
    let start = 0;
    while (text[start] === ' ' || text[start] === '\t') start++;
    for (const read of [
      ...(this.#defers && this.#depth === 1 ? [readUnread] : []),
      ...(this.#blockReaders.get('') ?? []),
      ...(this.#blockReaders.get(text[start] ?? '\n') ?? []),
    ]) {
      const piece = read(text, {
        previous: before.findLast(({ type }) => type !== 'space'),
        readsSettings: this.dashesBreakHere,
        lex: (inner) => this.#lexInside(inner),
        spend: (characters) => this.#spend(characters),
        find: (within, needle, from) => {
          needle.lastIndex = from;
          const match = needle.exec(within);
          if (!match) this.#spend(within.length - from);
          return match;
        },
      });
      // marked joins an indented line to the paragraph before it, and takes that to be the last in its queue.
      if (piece?.type === 'paragraph' || piece?.type === 'text') this.inline(piece.text);
      if (piece) return piece;
    }
    return undefined;
  }

  #readInline(text: string, before: readonly Token[]): InlineToken | undefined {
    const readers = this.#inlineReaders.get(text[0] ?? '');
    if (!readers) return undefined;
    const host: InlineHost = {
      before: before.at(-1)?.raw.slice(-1) ?? '',
      lex: (inner) => this.inlineTokens(inner),
      address: (bare) => (this.state.inLink ? undefined : this.tokenizer.url(bare)),
    };
    for (const read of readers) {
      const token = read(text, host);
      if (token) return token;
    }
    return undefined;
  }

  #lexInside(text: string): Piece[] {
    const { top } = this.state;
    this.state.top = true;
    const pieces = this.blockTokens(text, []) as Piece[];
    this.state.top = top;
    return pieces;
  }
}
