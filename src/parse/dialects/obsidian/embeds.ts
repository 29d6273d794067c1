import type { Inline, Place } from '../../../deck/tree.js';
import { essence } from '../../../deck/values.js';
import type { Context, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { Inclusion } from '../../locate.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { findFencedCode, findMarks } from '../../markdown/code/find-code.js';
import { buildImage } from '../../markdown/inlines/image.js';
import type { InlineToken } from '../../markdown/inlines/inline-readers.js';
import { lineEnd } from '../../markdown/lines.js';
import { countLines, type Piece } from '../../markdown/pieces.js';
import { replacing } from '../common/rewriting.js';

const IMAGE = /\.(png|jpe?g|gif|webp|svg|avif|bmp)$/i;
const NOT_A_NOTE = String.raw`\.(?:png|jpe?g|gif|webp|svg|avif|bmp|pdf|mp[34]|m4a|mov|mkv|og[gv]|wav|webm|flac|canvas|base|excalidraw)`;
const NOTE = String.raw`!\[\[(?![^[\]\n]*(?:${NOT_A_NOTE}|${NOT_A_NOTE.toUpperCase()})(?:\.md)?[\]|#\\])[^[\]\n#|][^[\]\n]*\]\][ \t]*(?:\n|$)`;
const NOTE_LINE = new RegExp(`^ {0,3}${NOTE}`);
const HEADINGS = /^#{1,6}(?= )/;
const BLOCK_ID = /(?:^| )\^[a-z\d-]+[ \t]*$/;

/** The label that lets other notes point at a block. */
export const withoutBlockIds = replacing(BLOCK_ID, (id) => (/^ \^\d{1,3}\s*$/.test(id) ? id : ''));

function inPlace(text: string, start: number, end: number): string {
  return '\n'.repeat(countLines(text.slice(0, start))) + text.slice(start, end);
}

function sectionOf(text: string, titles: readonly string[]): string | undefined {
  let [start, depth, found] = [0, 0, 0];
  for (const mark of findMarks(text, HEADINGS)) {
    if (found === titles.length) {
      if (mark.sign.length <= depth) return inPlace(text, start, mark.start);
    } else if (essence(text.slice(mark.end, lineEnd(text, mark.end))) === essence(titles[found] ?? '')) {
      [start, depth, found] = [mark.start, mark.sign.length, found + 1];
    }
  }
  return found === titles.length ? inPlace(text, start, text.length) : undefined;
}

/** An id ends its paragraph or item, or stands on a line after its block. */
function blockOf(text: string, id: string): string | undefined {
  const lines = text.split('\n');
  let last = lines.findIndex((line) => BLOCK_ID.exec(line.toLowerCase())?.[0].trim() === id.toLowerCase());
  if (last < 0) return undefined;
  const standsAlone = lines[last]?.startsWith('^');
  if (!standsAlone && /^\s*([-*+]|\d+[.)]) /.test(lines[last] ?? ''))
    return '\n'.repeat(last) + lines[last]?.trimStart();
  if (standsAlone)
    do last--;
    while (last > 0 && !lines[last]?.trim());
  const end = lines.slice(0, last + 1).join('\n').length;
  const code = [...findFencedCode(text)].find((block) => block.end === end);
  if (code) return inPlace(text, code.start, end);
  let first = Math.max(0, last);
  while (lines[first - 1]?.trim() && !/^#+ /.test(lines[first - 1] ?? '')) first--;
  return '\n'.repeat(first) + lines.slice(first, last + 1).join('\n');
}

const readEmbed: BlockReader = (text) => {
  const raw = NOTE_LINE.exec(text.slice(0, 1000))?.[0];
  return raw ? { type: 'paragraph', raw, text: raw.trim() } : undefined;
};

function inclusionOf(piece: Piece): Inclusion | undefined {
  if (piece.type !== 'paragraph' || NOTE_LINE.exec(piece.raw)?.[0].trim() !== piece.text) return undefined;
  const [target = ''] = piece.text.slice(3, -2).split('|');
  const [note = '', ...parts] = target.split('#').map((part) => part.trim());
  const cut = (body: string): string | undefined => {
    const part =
      parts.length === 0 ? body : parts[0]?.startsWith('^') ? blockOf(body, parts[0]) : sectionOf(body, parts);
    return part && withoutBlockIds(part);
  };
  return { path: /\.md$/i.test(note) ? note : `${note}.md`, isEmbed: true, part: { name: parts.join('#'), cut } };
}

function buildEmbed(token: InlineToken, place: Place, context: Context): Inline[] | undefined {
  if (token.type !== 'wikiLink' || !token.embedded || token.raw.includes('\x02')) return undefined;
  const name = token.target.replace(/#.*/, '').trim();
  // The Excalidraw plug-in saves a picture beside each drawing.
  const drawing = /^(.*\.excalidraw)(\.md)?$/.exec(name)?.[1];
  const names = drawing ? [`${drawing}.svg`, `${drawing}.png`] : IMAGE.test(name) ? [name] : [];
  if (names.length === 0) {
    const isNote = NOTE_LINE.test(token.raw);
    const why = isNote ? 'note that is not found, holds itself or is inside a line' : 'file that is no note or image';
    context.report(leftOut(`an embedded ${why} shows as its name`, place, token.raw));
    return undefined;
  }
  const url = names.map((each) => context.findFile?.(each, place.file)).find(Boolean) ?? (names[0] as string);
  const written = { url, alt: (token.label ?? '').replace(/^(?=\d+(x\d+)?$)/, '|') };
  const image = buildImage(written, place);
  return context.grammar.image?.(image, written, context) ?? [image];
}

/** `![[…]]`, for images, notes, their sections and their blocks. */
export const EMBEDS: Grammar = {
  blocks: [['!', readEmbed]],
  interrupts: new RegExp(NOTE),
  include: inclusionOf,
  inline: buildEmbed,
};
