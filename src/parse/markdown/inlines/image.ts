import { isAbsoluteUrl } from '../../../deck/clean.js';
import type { Image, Place } from '../../../deck/tree.js';
import { fromDeckFolder } from '../../locate.js';
import { placeOf } from '../pieces.js';

export type WrittenImage = {
  readonly url: string;
  readonly alt: string;
  readonly title?: string | null;
  readonly width?: string;
  readonly height?: string;
};

const SIZE = /(?:^|[\s,])(?:image:)?(w|width|h|height):([\d.]+[a-z%]{0,3}|auto)(?=[\s,]|$)/g;

function readSize(text: string | undefined): string | undefined {
  const [, amount, unit] = /^(\d+(?:\.\d+)?)(%|px)?$/.exec(text?.trim() ?? '') ?? [];
  return Number(amount) > 0 ? `${amount}${unit ?? 'px'}` : undefined;
}

/** Moves sizes out of the alt text, where `w:300`, `image:width:50%` and `|300` keep them. */
export function buildImage(written: WrittenImage, place: Place): Image {
  let { width, height } = written;
  const alt = written.alt
    .replace(SIZE, (_, key: string, value: string) => {
      if (key[0] === 'w') width = value;
      else height = value;
      return ' ';
    })
    .replace(/\|(\d+)(?:x\d+)?$/, (_, pixels: string) => {
      width = pixels;
      return '';
    });
  const size = Object.entries({ width: readSize(width), height: readSize(height) }).filter(([, value]) => value);
  return {
    type: 'image',
    url:
      place.file && written.url && !isAbsoluteUrl(written.url) ? fromDeckFolder(written.url, place.file) : written.url,
    alt: alt.trim(),
    ...(written.title ? { title: written.title } : {}),
    ...Object.fromEntries(size),
    ...placeOf(place),
  };
}
