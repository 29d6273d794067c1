import type { MarkedToken, Token } from 'marked';
import { readTag, type Tag } from './html/tags.js';

type OwnToken = { raw: string } & (
  | { type: 'inlineTag'; tag: Tag }
  | { type: 'inlineMath'; text: string }
  | { type: 'highlight'; tokens: Token[] }
  | { type: 'wikiLink'; target: string; label?: string; embedded: boolean }
  | { type: 'citation'; label: string }
);

export type InlineToken = MarkedToken | OwnToken;

/** Where plain text must stop so that our inline syntax is seen. marked stops at most of these anyway. */
export const INLINE_START = /[$*`<[\\]|==|!\[/;

const MATH_FORMS = [
  /^\$\$((?:\\.|[^$\\]){1,2000})\$\$/,
  /^\$`([^`\n]+)`\$/,
  /^\$([A-Za-z])\$(?!\d)/,
  // No blank inside either dollar sign, and no name or number after the second: prices and shell variables stay text.
  /^\$(?!\s)((?:\\.|[^$\\`\n]){1,1000})(?<![\s/:])\$(?![\w{(])/,
];
const WIKI_LINK = /^(!?)\[\[(?![\s\d,"']+\]|\s)([^[\]|\n]+?)(?:\\?\|([^[\]\n]+))?\]\](?!\()/;

/** Reads one token of our inline syntax from the start of `text`. */
export function readInlineToken(text: string, lex: (text: string) => Token[]): OwnToken | undefined {
  switch (text[0]) {
    case '<': {
      const tag = readTag(text);
      return tag && { type: 'inlineTag', raw: tag.raw, tag };
    }
    case '$': {
      const [raw, latex = ''] = MATH_FORMS.map((form) => form.exec(text)).find(Boolean) ?? [];
      return raw ? { type: 'inlineMath', raw, text: latex.trim() } : undefined;
    }
    case '=': {
      const [raw, inner = ''] = /^==(?![\s=>])((?:`[^`]*`|[^=`]|=(?!=)){1,1000})(?<![\s<])==(?!=)/.exec(text) ?? [];
      return raw ? { type: 'highlight', raw, tokens: lex(inner) } : undefined;
    }
    case '!':
    case '[': {
      const [raw, bang, target = '', label] = WIKI_LINK.exec(text) ?? [];
      if (raw) return { type: 'wikiLink', raw, target, label, embedded: bang === '!' };
      const citation = /^\[\^([^\]\s]+)\](?!\()/.exec(text);
      return citation ? { type: 'citation', raw: citation[0], label: citation[1] ?? '' } : undefined;
    }
    default:
      return undefined;
  }
}
