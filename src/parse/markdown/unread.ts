import type { BlockReader } from './blocks/block-readers.js';
import { findFencedCode } from './code/find-code.js';

// A long deck opens and reloads at once because most of its slides are not lexed until they are needed. That is only
// right for a slide which can have no bearing on another, so whatever is in doubt here is lexed with the deck.

const BREAK = '\n\n---\n';
/** These and the bound on nesting keep a slide far from the lexer's limits, which must refuse a deck as it opens. */
const LONGEST = 5000;
const MOST_LINES = 100;

const REACHES_OUT = new RegExp(
  [
    // Tags, comments, attributes, definitions, embeds, fences and formulas may define, hide, include or stay open.
    String.raw`[<{\x02]|\]:|!\[\[|::|\x60{3}|~~~|\$\$|\\\[`,
    // So may a line that starts as no heading, item, quote, row or sentence does.
    String.raw`^ *(?:[/?=:.\\]|!(?!\[)|#\+|>{3}|[-+](?! )|[-*_ ]{3,}$)`,
    String.raw`^[-*+>.)\d \t]{12}`,
  ].join('|'),
  'm',
);

/** A slide without its plain, closed code blocks. */
function withoutCode(text: string): string {
  let [prose, copied] = ['', 0];
  for (const { start, end, closer, info, prefix } of findFencedCode(text)) {
    if (closer === undefined || prefix || !/^(?!ad-)[\w+#-]*$/.test(info)) continue;
    prose += text.slice(copied, start);
    copied = end;
  }
  return prose + text.slice(copied);
}

/** Passes over a slide of plain markdown that follows a `---`. It starts with a heading's words, so it is not empty. */
export const readUnread: BlockReader = (text, { previous }) => {
  if (previous?.type !== 'hr' || !/^---\n*$/.test(previous.raw) || !/^#{1,6} \w/.test(text)) return undefined;
  const end = text.slice(0, LONGEST).indexOf(BREAK);
  if (end < 0) return undefined;
  const raw = text.slice(0, end + 2);
  const isPlain = raw.split('\n').length <= MOST_LINES && !REACHES_OUT.test(withoutCode(raw));
  return isPlain ? { type: 'unread', raw } : undefined;
};
