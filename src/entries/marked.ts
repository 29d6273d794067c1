// Our own lexer, which is bundled, only finds the boxes. The caller's marked reads and writes what is in them.
import type { MarkedExtension, Token, TokenizerThis } from 'marked';
import { defaultTitle, KINDS, kindOf } from '../deck/admonitions.js';
import { leadOfTitle, theoremOf } from '../deck/theorems.js';
import type { Kind } from '../deck/tree.js';
import { admonitionMarkup } from '../export/html/admonition-markup.js';
import { Refusal } from '../parse/markdown/pieces.js';
import { findRegions, type Region } from '../parse/regions.js';

export type AdmonitionOptions = {
  /** The language of default titles, such as `de`. */
  readonly lang?: string;
};

export type AdmonitionToken = {
  type: 'admonition';
  raw: string;
  kind: Kind;
  /** As written, in lower case. */
  name: string;
  /** Empty for none. */
  title: Token[];
  fold?: 'open' | 'closed';
  icon?: false;
  tokens: Token[];
};

type Box = Extract<Region, { kind: 'admonition' }>;
/** The boxes of a text that are still to come, from the last. */
type Found = { readonly text: string; readonly boxes: Box[] };

const SAMPLE = 200;

function boxesOf(text: string, isItem: boolean): Box[] {
  try {
    return findRegions(text, isItem).filter((region): region is Box => region.kind === 'admonition');
  } catch (error) {
    // A text that is past our limits is left to marked.
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** marked asks again at each block, with what is left of the text and the same list of tokens. */
function foundIn(rest: string, earlier: Found | undefined, isItem: boolean): Found {
  const isRest =
    earlier &&
    rest.length <= earlier.text.length &&
    earlier.text.startsWith(rest.slice(0, SAMPLE), earlier.text.length - rest.length);
  return isRest ? earlier : { text: rest, boxes: boxesOf(rest, isItem).reverse() };
}

function tokenOf({ head, body }: Box, raw: string, lexer: TokenizerThis['lexer'], lang?: string): AdmonitionToken {
  const { name, fold, icon } = head;
  const word = theoremOf(name)?.word;
  const lead = word && head.title ? leadOfTitle(word, name, head.title) : '';
  const usual = word ?? defaultTitle(name, lang);
  const title =
    head.title === undefined ? [{ type: 'text', raw: usual, text: usual }] : lexer.inline(lead + head.title, []);
  // In a tight list too, a box has paragraphs.
  const { top } = lexer.state;
  lexer.state.top = true;
  const tokens = lexer.blockTokens(body.replace(/^\n+/, ''), []);
  lexer.state.top = top;
  return { type: 'admonition', raw, kind: kindOf(name), name, title, fold, icon, tokens };
}

/** An extension for marked, which reads each dialect of admonition and writes it as footlight's HTML export does. */
export function admonitions({ lang }: AdmonitionOptions = {}): MarkedExtension {
  const texts = new WeakMap<Token[], Found>();
  return {
    extensions: [
      {
        name: 'admonition',
        level: 'block',
        childTokens: ['title', 'tokens'],
        tokenizer(rest, tokens) {
          const found = foundIn(rest, texts.get(tokens), !this.lexer.state.top);
          texts.set(tokens, found);
          const { text, boxes } = found;
          const offset = text.length - rest.length;
          while ((boxes.at(-1)?.start ?? Infinity) < offset && text.slice(boxes.at(-1)?.start, offset).trim())
            boxes.pop();
          const box = boxes.at(-1);
          if (!box) return undefined;
          const before = text.slice(offset, box.start);
          // After a blank line marked comes to the box by itself. Without one it would take it for more of what is above.
          if (/\n[ \t]*\n[ \t]*$/.test(before.slice(-SAMPLE))) return undefined;
          if (before.trim()) tokens.push(...this.lexer.blockTokens(before, []));
          boxes.pop();
          return tokenOf(box, text.slice(offset, box.end), this.lexer, lang);
        },
        renderer(token) {
          const { kind, name, title, fold, icon, tokens } = token as AdmonitionToken;
          const box = { kind, name, fold, icon: icon === false ? undefined : (theoremOf(name) ?? KINDS[kind]).icon };
          return `${admonitionMarkup(box, this.parser.parseInline(title), this.parser.parse(tokens))}\n`;
        },
      },
    ],
  };
}
