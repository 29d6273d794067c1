import type { ReactElement } from 'react';
import type { Image } from '../../deck/tree.js';
import { clamp } from '../../deck/values.js';
import { alignmentOffset, type Size } from '../../terminal/rows.js';
import type { Picture } from '../media-types.js';
import { type BlockProps, type Scene, useScene } from '../scene.js';
import { imageLabel } from '../text/inline.js';
import { Located } from './located.js';
import { Placeholder } from './placeholder.js';

/** A cell is taken to be this many pixels wide and twice as tall, so that layout is the same on every terminal. */
const CELL_PIXELS = 10;
const SMALLEST_COLUMNS = 8;

export function pictureOf({ url }: Image, { media, drawsImages }: Scene): Picture | undefined {
  const picture = drawsImages ? media.picture(url) : undefined;
  return picture && 'thumbnail' in picture ? picture : undefined;
}

function cellsFor(length: string | undefined, whole: number, pixelsPerCell: number): number | undefined {
  if (!length) return undefined;
  return length.endsWith('%') ? (Number.parseFloat(length) / 100) * whole : Number.parseFloat(length) / pixelsPerCell;
}

/** The size that the deck asks for, or the image's own, shrunk to the room with its proportions kept. */
export function imageSize(image: Image, picture: Picture, room: Size): Size {
  const columnsPerRow = (2 * picture.width) / picture.height;
  const askedRows = cellsFor(image.height, room.rows, 2 * CELL_PIXELS);
  const wanted =
    cellsFor(image.width, room.columns, CELL_PIXELS) ??
    (askedRows ? askedRows * columnsPerRow : Math.max(SMALLEST_COLUMNS, picture.width / CELL_PIXELS));
  const columns = Math.min(wanted, room.columns, room.rows * columnsPerRow);
  return {
    columns: clamp(Math.round(columns), 1, room.columns),
    rows: clamp(Math.round(columns / columnsPerRow), 1, room.rows),
  };
}

/** Only reserves the cells. The frame fills them with half blocks, or the terminal with pixels. */
export function ImageBlock({ node, slot }: BlockProps<'image'>): ReactElement {
  const scene = useScene();
  const picture = pictureOf(node, scene);
  if (!picture)
    return (
      <Placeholder
        label={`${scene.glyphs.image} ${imageLabel(node)}`}
        slot={{ ...slot, align: slot.align ?? 'center' }}
      />
    );
  const { columns, rows } = imageSize(node, picture, { columns: slot.width, rows: scene.imageRows });
  const marginLeft = alignmentOffset(slot.width - columns, slot.align ?? 'center');
  return (
    <Located
      landmarks={[{ kind: 'image', url: node.url, picture }, { kind: 'whole' }]}
      width={columns}
      height={rows}
      marginLeft={marginLeft}
    />
  );
}
