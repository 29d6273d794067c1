import { isSmall } from '../../compose/pictures.js';
import type { Image } from '../../deck/tree.js';
import { clamp, largest } from '../../deck/values.js';
import {
  blank,
  overwrite,
  type Rectangle,
  type Row,
  rowText,
  rowWidth,
  type Size,
  type Span,
  sliceRow,
  span,
} from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import type { Style } from '../../theme/theme.js';
import type { Picture } from '../media-types.js';
import type { Landmark, Scene } from '../scene.js';
import type { InlineLook } from './inline.js';
import type { Lettering } from './large-text.js';

// A picture in a line of text is wrapped as a word of blanks that do not break, and is found again by its style.

type Held = { readonly url: string; readonly picture: Picture; readonly rows: number };
type Holding = Style & { readonly held?: Held };

/** The cells that a picture was given among some rows. */
export type Spot = Rectangle & Pick<Held, 'url' | 'picture'>;

const WIDEST_ICON = 16;

const heldBy = ({ style }: Span): Held | undefined => (style as Holding).held;

export function pictureOf({ url }: Image, { media, drawsImages }: Scene): Picture | undefined {
  const picture = drawsImages ? media.picture(url) : undefined;
  return picture && 'thumbnail' in picture ? picture : undefined;
}

export function iconSize({ width, height }: Picture, room: number): Size {
  return { columns: clamp(Math.round((2 * width) / height), 1, clamp(room, 1, WIDEST_ICON)), rows: 1 };
}

/** The look in which a line's images keep cells for themselves, in the place of their labels. */
export function holdingPictures(scene: Scene, sizeOf: (picture: Picture, image: Image) => Size): InlineLook {
  const spanOfImage = (image: Image): Span | undefined => {
    const picture = pictureOf(image, scene);
    if (!picture) return undefined;
    const { columns, rows } = sizeOf(picture, image);
    const style: Holding = { held: { url: image.url, picture, rows } };
    return span('\u00a0'.repeat(columns), style);
  };
  return { ...scene, spanOfImage };
}

/** Whether labels may give way to marks, so that a screen without images holds as much as one with them. */
export const mayMarkIcons = ({ design, drawsImages, pageRows }: Scene): boolean =>
  design.compose && !drawsImages && pageRows !== undefined;

/** The look in which what may be an icon is one cell. An image that is not read has only its asked size to tell by. */
export function markingIcons(scene: Scene): InlineLook {
  const mayBeIcon = (image: Image): boolean => isSmall(image) || !(image.alt || image.width || image.height);
  const mark = span(scene.ascii ? '#' : scene.glyphs.image, scene.theme.dim);
  return { ...scene, spanOfImage: (image) => (mayBeIcon(image) ? mark : undefined) };
}

export const withoutPictures = (spans: Row): Row => spans.filter((part) => !heldBy(part));

export function spotsIn(rows: readonly Row[]): Spot[] {
  return rows.flatMap((row, top) =>
    row.flatMap((part, index) => {
      const held = heldBy(part);
      if (!held) return [];
      const { url, picture, rows: height } = held;
      return [{ url, picture, left: rowWidth(row.slice(0, index)), top, width: textWidth(part.text), height }];
    }),
  );
}

/** Adds the rows that a line's taller pictures reach into. */
export function withPictureRows(lines: readonly Row[]): Row[] {
  return lines.flatMap((line) => [
    line,
    ...Array.from({ length: largest(line.map((part) => heldBy(part)?.rows ?? 1)) - 1 }, () => []),
  ]);
}

/** The columns at which each run of words between a line's icons starts and ends. */
function runsOf(text: Row, icons: readonly Spot[]): [number, number][] {
  return [...icons, { left: rowWidth(text) }].flatMap(({ left: end }, index): [number, number][] => {
    const before = icons[index - 1];
    const start = before ? before.left + before.width : 0;
    const words = rowText(sliceRow(text, start, end));
    return words.trim() ? [[start + Number(words.startsWith(' ')), end - Number(words.endsWith(' '))]] : [];
  });
}

/** Finds the icons in some lettering. A large line is parted at them, so that they are in one place at any size of text. */
export function aroundIcons(lettering: Lettering): Lettering & { readonly spots: readonly Spot[] } {
  const rows = [...lettering.rows];
  const large: Spot[] = [];
  const landmarks = lettering.landmarks.flatMap((mark): Landmark[] => {
    const icons = mark.kind === 'large' ? spotsIn([mark.text]) : [];
    if (mark.kind !== 'large' || icons.length === 0) return [mark];
    const { text, scale, part } = mark;
    const grown = (start: number, end: number): Rectangle => ({
      ...part,
      left: part.left + start * scale,
      width: (end - start) * scale,
    });
    const runs = runsOf(text, icons);
    const own = rows.slice(part.top, part.top + part.height);
    const indent = largest(own.map((row) => (spotsIn([row]).length > 0 ? rowWidth(row) - rowWidth(text) : 0)));
    for (const [index, row] of own.entries())
      rows[part.top + index] = runs.reduce(
        (moved: Row, [start, end]) =>
          overwrite(moved, grown(start, end).left, sliceRow(row, indent + start, indent + end)),
        [blank(0)],
      );
    large.push(...icons.map((icon) => ({ ...icon, ...grown(icon.left, icon.left + icon.width) })));
    return runs.map(([start, end]) => ({ ...mark, text: sliceRow(text, start, end), part: grown(start, end) }));
  });
  return { rows, landmarks, spots: [...large, ...spotsIn(rows)] };
}
