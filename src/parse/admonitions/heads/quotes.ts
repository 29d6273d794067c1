import { kindOf, nameOfLabel } from '../../../deck/admonitions.js';
import { lookUp } from '../../../deck/values.js';
import { isName, type Opening } from '../head.js';

const ALERT = /^(?:[ \t]*\n)? {0,3}\\?\[!([^\s\]|\\]+)(?:\|[^\]\n]*)?\\?\](?![([])([+-]?)(.*)\n?/;
const BOLD =
  /^ {0,3}(?:\*\*([^*\n]{1,30})\*\*|__([^_\n]{1,30})__|<(?:strong|b)>([^<\n]{1,30})<\/(?:strong|b)>)([ \u00a0\u202f]?[:：])?[ \t]*(\\?\n|<br ?\/?>\n?)?/;
const HEADING = /^ {0,3}#{1,6} +(\S{1,30} ?[:：]?)[ \t]*(?:\n|$)/;

/** GitHub's and Obsidian's `[!name]`. */
export function readAlert(text: string): Opening | undefined {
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
export function readLabel(text: string): Opening | undefined {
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

const EMOJI = String.raw`(?:[\u203c\u2139\u2600-\u27bf\u2b50]|[\ud83c-\ud83e][\udc00-\udfff]|:[a-z_]{3,30}:)\ufe0f?`;
const EMOJI_AT_LABEL = new RegExp(String.raw`^( {0,3}(?:\*\*|__|#{1,6} +)?)${EMOJI} *`);
const EMOJI_TITLE = new RegExp(String.raw`^ {0,3}(${EMOJI})(?: +(?! )(.*))?\n(\s*)(?=\S)(?!${EMOJI})`);
const EMOJI_NAMES: Readonly<Record<string, string>> = {
  '📘': 'info',
  ℹ: 'info',
  '👍': 'success',
  '✅': 'success',
  '🚧': 'warning',
  '⚠': 'warning',
  '❗': 'error',
  '🛑': 'error',
};
const LONGEST_TITLE = 60;

/** A label with an emoji before it. The box's own icon stands for the emoji. */
export function readEmojiLabel(text: string): Opening | undefined {
  const [marked, lead = ''] = EMOJI_AT_LABEL.exec(text) ?? [];
  const label = marked ? readLabel(lead + text.slice(marked.length)) : undefined;
  return marked && label ? { ...label, raw: marked + label.raw.slice(lead.length) } : undefined;
}

/** One of a few emoji, a title and a body. A lone line, or a sentence that runs on, is only a quote. */
export function readEmojiTitle(text: string): Opening | undefined {
  const [raw, emoji = '', title = '', gap = ''] = EMOJI_TITLE.exec(text) ?? [];
  const name = lookUp(EMOJI_NAMES, emoji.replace('\ufe0f', ''));
  if (!raw || !name) return undefined;
  const runsOn = title.length > LONGEST_TITLE || /[,.;]$/.test(title) || /^[a-z]/.test(text.slice(raw.length));
  if (title && !gap.includes('\n') && runsOn) return undefined;
  return {
    raw: raw.slice(0, raw.length - gap.length),
    head: { dialect: 'other', name, title: title.trim() || undefined },
  };
}
