import type { Block, Inline, Place } from '../../../deck/tree.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { decodeEntities } from '../inlines/entities-and-emoji.js';
import { placeOf } from '../pieces.js';
import type { Tag } from './tags.js';

/** Something that plays or runs, which a terminal cannot show. */
export type Embed = { readonly kind: 'Video' | 'Audio' | 'Web page'; readonly url: string; readonly title?: string };

const KINDS: ReadonlyMap<string, Embed['kind']> = new Map([
  ['video', 'Video'],
  ['audio', 'Audio'],
  ['iframe', 'Web page'],
  ['object', 'Web page'],
  ['embed', 'Web page'],
]);
const LONGEST_ADDRESS = 200;

/** `source` is the element's whole text, where a `source` tag may have the address. */
export function embedOfTag({ name, attributes: { values } }: Tag, source = ''): Embed | undefined {
  const kind = KINDS.get(name);
  const url = values.get('src') ?? values.get('data') ?? /\bsrc=["']?([^"'\s>]+)/.exec(source)?.[1];
  return kind && { kind, url: decodeEntities(url ?? ''), title: values.get('title') };
}

/** Some tools play a file that is written as an image. */
export function embedOfImage(url: string, title?: string): Embed | undefined {
  if (
    /\.(mp4|m4v|mov|webm|ogv|mkv)([?#]|$)|^https?:\/\/(www\.)?(youtube\.com\/(watch|embed)|youtu\.be\/|vimeo\.com\/)/i.test(
      url,
    )
  )
    return { kind: 'Video', url, title };
  return /\.(mp3|wav|m4a|ogg|flac)([?#]|$)/i.test(url) ? { kind: 'Audio', url, title } : undefined;
}

function labelOf({ kind, url, title }: Embed, place: Place, { report }: Context): string {
  report(leftOut(`${kind === 'Web page' ? 'an embedded web page' : kind.toLowerCase()} shows as its name`, place));
  const address = /^(https?:)?\/\//.test(url)
    ? url.slice(0, LONGEST_ADDRESS)
    : url.startsWith('data:')
      ? ''
      : url.split('/').at(-1);
  const name = title && address ? `${title} (${address})` : title || address;
  return name ? `${kind}: ${name}` : kind;
}

export function embedBlock(embed: Embed, place: Place, context: Context): Block {
  return { type: 'placeholder', label: labelOf(embed, place, context), ...placeOf(place) };
}

export function embedInline(embed: Embed, place: Place, context: Context): Inline {
  return { type: 'emphasis', children: [{ type: 'text', value: `[${labelOf(embed, place, context)}]` }] };
}
