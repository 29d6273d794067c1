import { kindOf, nameOfLabel } from '../../deck/admonitions.js';
import { type Head, NAME } from './head.js';

type Opening = { readonly raw: string; readonly head: Head };

// Unicode classes are slow to compile, so plain names are tried first and the rest on first need.
const PLAIN_NAME = /^\w[\w-]*$/;
const ALERT = /^(?:[ \t]*\n)? {0,3}\\?\[!([^\s\]|\\]+)(?:\|[^\]\n]*)?\\?\](?![([])([+-]?)(.*)\n?/;
const BOLD =
  /^ {0,3}(?:\*\*([^*\n]{1,30})\*\*|__([^_\n]{1,30})__|<(?:strong|b)>([^<\n]{1,30})<\/(?:strong|b)>)([ \u00a0\u202f]?[:：])?[ \t]*(\\?\n|<br ?\/?>\n?)?/;
const HEADING = /^ {0,3}#{1,6} +(\S{1,30} ?[:：]?)[ \t]*(?:\n|$)/;

export function isName(word: string): boolean {
  return PLAIN_NAME.test(word) || new RegExp(`^${NAME}$`, 'u').test(word);
}

/** GitHub's and Obsidian's `[!name]`. */
function readAlert(text: string): Opening | undefined {
  const [raw, written = '', sign, rest = ''] = ALERT.exec(text) ?? [];
  if (raw === undefined || !isName(written)) return undefined;
  const name = written.toLowerCase();
  const isOnlyComment = /^\s*<!--(?:(?!-->).)*-->\s*$/.test(rest);
  const title =
    (isOnlyComment ? '' : rest)
      .trim()
      .replace(/(?<!\\)\\$|<br ?\/?>$/, '')
      .trim() || (name === 'callout' ? '' : undefined);
  const fold = sign === '-' ? 'closed' : sign === '+' ? 'open' : undefined;
  return { raw, head: { dialect: 'alert', name, title, fold } };
}

/** A known name in bold or as a heading, as MDN and older GitHub pages have it. */
function readLabel(text: string): Opening | undefined {
  const match = BOLD.exec(text) ?? HEADING.exec(text);
  if (!match) return undefined;
  const written = match[1] ?? match[2] ?? match[3] ?? '';
  const label = written.replace(/\s?[:：]\s*$/, '').trim();
  const hasColon = match[4] !== undefined || /[:：]/.test(written);
  // "**Help** is on the way" is a sentence that happens to start in bold.
  if (
    !hasColon &&
    !match[0].endsWith('\n') &&
    /^[a-z,.;]/.test(text.slice(match[0].length)) &&
    !/^(note|warning)$/i.test(label)
  )
    return undefined;
  const name = label.toLowerCase();
  if (name === 'callout') return { raw: match[0], head: { dialect: 'label', name, title: '' } };
  if (kindOf(name) !== 'custom') return { raw: match[0], head: { dialect: 'label', name } };
  const translated = nameOfLabel(label);
  return translated ? { raw: match[0], head: { dialect: 'label', name: translated, title: label } } : undefined;
}

/** The marker that makes a quote an admonition. `text` is the quote's content, without its `>` signs. */
export function readQuoteHead(text: string): Opening | undefined {
  return readAlert(text) ?? readLabel(text);
}
