import { Tokenizer, type Tokens } from 'marked';
import { library } from '../../runtime/libraries.js';
import { cellCount, fitRow } from './blocks/table-rows.js';

/** Starts the address of a link that names a definition. Which definition depends on the slide, so it is found later. */
export const REFERENCE = '\x04';

/** `crowded` counts the rows, from the header, that had more cells than the table has columns. */
export type TableToken = Tokens.Table & { crowded: number[] };

// marked's own patterns for these are long, and compiling them delays a first slide that has no use for them.
const MAY_BE_UNDERLINED = /^(?:[^\n]+\n){1,20}? {0,3}[=-]+[ \t]*(?:\n|$)|^(?:[^\n]+\n){20}/;
const MAY_BE_TABLE = /^[^\n]*\n[ \t|:]*-/;

export class DeckTokenizer extends Tokenizer {
  constructor(private readonly dashesBreak: () => boolean) {
    super();
  }

  // `readHtmlRun` reads block HTML instead.
  override html(): undefined {
    return undefined;
  }

  override lheading(text: string): Tokens.Heading | undefined {
    if (!MAY_BE_UNDERLINED.test(text)) return undefined;
    const heading = super.lheading(text);
    return heading && this.dashesBreak() && /\n {0,3}---\s*$/.test(heading.raw) ? undefined : heading;
  }

  override blockquote(text: string): Tokens.Blockquote | undefined {
    return /^ {0,3}>/.test(text) ? super.blockquote(text) : undefined;
  }

  override def(text: string): Tokens.Def | undefined {
    const definition = super.def(text);
    if (definition) this.lexer.tokens.links[definition.tag] = { href: REFERENCE + definition.tag };
    return definition;
  }

  override table(text: string): TableToken | undefined {
    if (!MAY_BE_TABLE.test(text)) return undefined;
    const lines = this.rules.block.table.exec(text)?.[0].trimEnd().split('\n') ?? [];
    if (lines.length < 2) return undefined;
    const columns = cellCount(lines[1] as string);
    const rows = lines.map((line) => fitRow(line, columns));
    const table = rows[0]?.isCrowded ? undefined : super.table(rows.map(({ row }) => row).join('\n'));
    if (!table) return undefined;
    const raw = lines.slice(0, table.rows.length + 2).join('\n');
    const blanks = /^[ \t]*/.exec(text.slice(raw.length))?.[0] ?? '';
    return { ...table, raw: raw + blanks, crowded: rows.flatMap(({ isCrowded }, index) => (isCrowded ? [index] : [])) };
  }
}

/** CommonMark needs a blank beside emphasis that ends in punctuation, and Chinese, Japanese and Korean have none there. */
export class UnspacedTokenizer extends DeckTokenizer {
  readonly #friendly = library('unspaced').cjkFriendly().tokenizer;

  override emStrong(...parameters: Parameters<Tokenizer['emStrong']>): Tokens.Em | Tokens.Strong | undefined {
    return this.#friendly?.emStrong?.apply(this, parameters) || undefined;
  }

  override del(...parameters: Parameters<Tokenizer['del']>): Tokens.Del | undefined {
    return this.#friendly?.del?.apply(this, parameters) || undefined;
  }
}
