import { parseFenceInfo } from '../../admonitions/fence.js';
import { readBraces } from '../attributes.js';
import { readTag, type Tag } from '../html/tags.js';
import { lineStart } from '../lines.js';
import { privacyOf } from './privacy.js';

// A slip in any other mark spoils a slide. A slip in one of these would show the room what was not meant for it, so
// the mark is read as it was meant, and reported.

/** A mark as it was `written`, and as it was `meant`. */
export type NearMark = { readonly written: string; readonly meant: string };

const WORDS =
  'notes hidden speaker presenter display visibility invisible none class style skip hide slide disabled true'.split(
    ' ',
  );
/** Words in their own right that are one slip from ours. */
const OTHER_WORDS = /^(note|one|kip|sip|ski|hid|side|lass|stye|slid|resenter|rue)$/;
const LONGEST = 300;

function slipsOf(word: string): string[] {
  return [...word].flatMap((letter, index) => {
    const [before, after] = [word.slice(0, index), word.slice(index + 1)];
    return [before + after, before + letter + letter + after, before + after.slice(0, 1) + letter + after.slice(1)];
  });
}

let meanings: ReadonlyMap<string, string> | undefined;

/** Mends two letters swapped, or one dropped or doubled, in the words that our marks are made of. */
export function respelled(text: string): string {
  meanings ??= new Map(
    WORDS.flatMap((word) => slipsOf(word).flatMap((slip) => (OTHER_WORDS.test(slip) ? [] : [[slip, word] as const]))),
  );
  return text
    .replace(/[a-z]+/gi, (word) => meanings?.get(word.toLowerCase()) ?? word)
    .replace(/(?<=["'; ])(display(?= ?none)|visibility(?= ?hidden))/i, '$1:');
}

/** What may have been meant: the same with its spelling, a lone quote mark and its `closer` put right. */
export function meaningsOf(written: string, closer = ''): string[] {
  const words = respelled(written);
  const inside = closer && words.endsWith(closer) ? words.slice(0, -closer.length) : words;
  const quote = ['"', "'"].find((sign) => inside.split(sign).length % 2 === 0);
  const gaps = quote ? [...inside.matchAll(/(?<==)|(?= [\w:-]+=)|(?= *$)/g)].slice(0, 20) : [];
  const quoted = gaps.map(({ index }) => inside.slice(0, index) + quote + inside.slice(index));
  return [inside, ...quoted].map((text) => text + closer).filter((text) => text !== written);
}

function nearest(
  written: string,
  meanings: readonly string[],
  isPrivate: (text: string) => boolean,
): NearMark | undefined {
  const meant = meanings.find(isPrivate);
  return meant === undefined || isPrivate(written) ? undefined : { written, meant };
}

const isPrivateTag = (tag: Tag | undefined): boolean => !!tag && privacyOf(tag.attributes, tag.name) !== undefined;

export function nearTag(text: string, start: number, tag: Tag | undefined): NearMark | undefined {
  const isWhole = tag && !tag.raw.slice(1).includes('<');
  const written = isWhole ? tag.raw : /^<[^<>\n]*(?:>|["'])/.exec(text.slice(start, start + LONGEST))?.[0];
  if (!written || written.length > LONGEST || isPrivateTag(tag)) return undefined;
  return nearest(written, meaningsOf(written, '>'), (meant) => isPrivateTag(readTag(meant)));
}

function nearFence(line: string): NearMark | undefined {
  const written = line.trimEnd();
  const meant = written.replace(/^::(?!:)/, ':::');
  const isPrivate = (text: string): boolean =>
    /^(notes|hidden)$/.test(parseFenceInfo(/^:{3,} *(.*)/.exec(text)?.[1] ?? '')?.name ?? '');
  if (/^::\w+::$/.test(written)) return undefined;
  return nearest(written, [meant, ...meaningsOf(meant, meant.includes('{') ? '}' : '')], isPrivate);
}

function nearBraces(line: string, before: string): NearMark | undefined {
  const written = /^\{[^{}]*\}|^\{[^{}\s]*(?: [.#][^{}\s]+| \S+=\S+)*/.exec(line)?.[0] ?? '';
  const isPrivate = (text: string): boolean => {
    const attributes = readBraces(text)?.attributes;
    return !!attributes && privacyOf(attributes) !== undefined;
  };
  if (/\[[^[\]]*$/.test(before) && isPrivate(written)) return { written, meant: `]${written}` };
  const isAttached = /[\])`*]$/.test(before) || line.trimEnd() === written;
  return isAttached ? nearest(written, meaningsOf(written, '}'), isPrivate) : undefined;
}

function nearAlert(line: string, before: string): NearMark | undefined {
  const written = /^\[![\w-]+\]?/.exec(line)?.[0] ?? '';
  const isPrivate = (text: string): boolean => /^\[!(speaker|presenter)[-_]?notes?\]$/i.test(text);
  if (before === '' && isPrivate(written)) return { written, meant: `> ${written}` };
  return nearest(written, meaningsOf(written, ']'), isPrivate);
}

/** Where a fence, braces or an alert's marker may start. */
export const NEAR_SIGNS = /::(?<=^[ \t>*+-]{0,40}::)|\{(?=[.:#\w])|\[!(?=[sprek])/;

export function nearMark(text: string, start: number): NearMark | undefined {
  const line = /.*/.exec(text.slice(start, start + LONGEST))?.[0] ?? '';
  if (line[0] === ':') return nearFence(line);
  const near = text.slice(Math.max(0, start - LONGEST), start);
  return (line[0] === '[' ? nearAlert : nearBraces)(line, near.slice(lineStart(near, near.length)));
}
