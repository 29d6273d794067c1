// A concealed stretch is one inert word, so that no blank line, bar or asterisk in it can shape the markdown around it.
// Its signs are control characters, which `cleanSource` has taken out of the deck.
const CONCEALED = /\x02([\da-f]*)[\x01\x05\x06]*\x03/g;
const WITH_COMMENT = new RegExp(`<!--[\\s\\S]*?-->|${CONCEALED.source}`, 'g');

/** Stands for a line end inside a concealed stretch, so that later lines keep their numbers. */
export const CONCEALED_LINE_END = '\x01';

/** Stands before a line end that the author did not write, which then counts for no line. */
export const ADDED_LINE_END = '\x02\x05\x03';
/** Stands for a comment that hides its slide. */
export const SLIDE_HIDER = '\x02\x06\x03';

// No Buffer, because `footlight/marked` runs in browsers too.
const toHex = (text: string): string =>
  Array.from(new TextEncoder().encode(text), (byte) => byte.toString(16).padStart(2, '0')).join('');
const fromHex = (hex: string): string =>
  new TextDecoder().decode(Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16)));

export function conceal(text: string): string {
  return `\x02${toHex(text)}${CONCEALED_LINE_END.repeat(text.split('\n').length - 1)}\x03`;
}

/** The text as it was written. */
export function reveal(text: string): string {
  return text.includes('\x02') ? text.replace(CONCEALED, (_, hex: string) => fromHex(hex)) : text;
}

/** The text with its hidden elements as they were written, and without its comments. */
export function revealElements(text: string): string {
  return text.includes('\x02')
    ? text.replace(CONCEALED, (stretch) => (stretch.startsWith('\x023c') ? reveal(stretch) : ''))
    : text;
}

export function withoutConcealed(text: string): string {
  return text.includes('\x02') ? text.replace(CONCEALED, '') : text;
}

/** For text that is shown as typed, where no lexer will take its comments out. */
export function withoutHidden(text: string): string {
  const end = Math.max(text.lastIndexOf('-->') + 3, text.lastIndexOf('\x03') + 1);
  return text.slice(0, end).replace(WITH_COMMENT, '') + text.slice(end);
}
