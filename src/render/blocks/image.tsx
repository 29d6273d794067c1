import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Image } from '../../deck/tree.js';
import { clamp, sum } from '../../deck/values.js';
import { alignmentOffset, type Size } from '../../terminal/rows.js';
import type { Picture } from '../media-types.js';
import { type BlockProps, type Slot, useScene } from '../scene.js';
import { pictureOf, type Spot } from '../text/icons.js';
import { imageLabel } from '../text/inline.js';
import { Located } from './located.js';
import { Placeholder } from './placeholder.js';

/** A cell is taken to be this many pixels wide and twice as tall, so that layout is the same on every terminal. */
const CELL_PIXELS = 10;
const SMALLEST_COLUMNS = 8;
const PICTURE_GAP = 2;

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
function ImageBlock({ node, slot, mostRows }: BlockProps<'image'> & { readonly mostRows: number }): ReactElement {
  const scene = useScene();
  const picture = pictureOf(node, scene);
  if (!picture)
    return (
      <Placeholder
        label={`${scene.glyphs.image} ${imageLabel(node)}`}
        slot={{ ...slot, align: slot.align ?? 'center' }}
      />
    );
  const { columns, rows } = imageSize(node, picture, { columns: slot.width, rows: mostRows });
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

type Drawable = { readonly image: Image; readonly picture: Picture };

/** The sizes of pictures side by side. The tallest give up rows until all fit. */
function rowSizes(all: readonly Drawable[], room: Size): Size[] {
  const free = room.columns - PICTURE_GAP * (all.length - 1);
  for (let rows = room.rows; rows > 0; rows--) {
    const sizes = all.map(({ image, picture }) => imageSize(image, picture, { ...room, rows }));
    if (sum(sizes.map(({ columns }) => columns)) <= free) return sizes;
  }
  const share = { columns: Math.floor(free / all.length), rows: 1 };
  return all.map(({ image, picture }) => imageSize(image, picture, share));
}

type RowProps = { readonly images: readonly Image[]; readonly slot: Slot; readonly mostRows?: number };

/** Pictures side by side, on several even lines if one would make them too small to tell. */
export function PictureRow({ images, slot, mostRows = Infinity }: RowProps): ReactElement {
  const scene = useScene();
  const rows = Math.min(mostRows, scene.imageRows);
  if (images.length === 1) return <ImageBlock node={images[0] as Image} slot={slot} mostRows={rows} />;
  const all = images.flatMap((image) => [pictureOf(image, scene) ?? []].flat().map((picture) => ({ image, picture })));
  const most = Math.max(1, Math.floor((slot.width + PICTURE_GAP) / (SMALLEST_COLUMNS + PICTURE_GAP)));
  const count = Math.ceil(all.length / most);
  const length = Math.ceil(all.length / count);
  const room = { columns: slot.width, rows: Math.max(1, Math.floor((rows + 1) / count) - 1) };
  return (
    <Box flexDirection="column" flexShrink={0} rowGap={1}>
      {Array.from({ length: count }, (_, line) => {
        const own = all.slice(line * length, (line + 1) * length);
        const sizes = rowSizes(own, room);
        const height = Math.max(...sizes.map((size) => size.rows));
        const width = sum(sizes.map(({ columns }) => columns + PICTURE_GAP)) - PICTURE_GAP;
        let left = alignmentOffset(slot.width - width, slot.align ?? 'center');
        const spots = own.map(({ image: { url }, picture }, index) => {
          const size = sizes[index] as Size;
          const place = { left, top: Math.floor((height - size.rows) / 2), width: size.columns, height: size.rows };
          left += size.columns + PICTURE_GAP;
          return { url, picture, ...place };
        });
        return (
          <Located key={line} landmarks={[{ kind: 'whole' }]} height={height}>
            <Spots spots={spots} />
          </Located>
        );
      })}
    </Box>
  );
}

/** Reports pictures at their places in the box around, whose rows have kept the cells for them. */
export function Spots({ spots }: { readonly spots: readonly Spot[] }): ReactElement {
  return (
    <>
      {spots.map(({ url, picture, left, top, width, height }, index) => (
        <Located
          key={index}
          landmarks={[{ kind: 'image', url, picture }]}
          position="absolute"
          marginLeft={left}
          marginTop={top}
          width={width}
          height={height}
        />
      ))}
    </>
  );
}
