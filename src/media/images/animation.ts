import { MAXIMUM_PIXELS } from '../../deck/limits.js';
import type { Pixels } from '../../render/media-types.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import type { JobInput } from '../helper/jobs.js';
import { readImageBytes } from './image-bytes.js';
import { scaleOpened } from './images.js';
import { loadSharp } from './sharp.js';

const RUN_BYTES = 24 * 1024 * 1024;

type Run = { readonly first: number; readonly frames: readonly Pixels[] };

/** The latest run of decoded frames of each animation. A frame builds on all before it, so one at a time is slow. */
const runs = new BoundedCache<string, { run?: Run }>(4);

async function decodeRun({ source, index, width, height }: JobInput<'frame'>): Promise<Run> {
  const sharp = loadSharp();
  // Its cache would hold on to each run's file.
  sharp.cache(false);
  const { bytes } = readImageBytes(source);
  const own = await sharp(bytes).metadata();
  const area = own.width * own.height;
  const most = Math.min(RUN_BYTES / 4 / Math.min(area, width * height), MAXIMUM_PIXELS / area);
  const length = Math.max(1, Math.floor(most));
  const first = index - (index % length);
  const pages = Math.min(length, (own.pages ?? 1) - first);
  const { data, info } = await sharp(bytes, { page: first, pages, limitInputPixels: MAXIMUM_PIXELS })
    .resize(width, height, { fit: 'inside', withoutEnlargement: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const size = data.length / pages;
  const frames = Array.from({ length: pages }, (_, page) => ({
    width: info.width,
    height: info.height / pages,
    data: data.subarray(page * size, (page + 1) * size),
  }));
  return { first, frames };
}

/** One frame of an animation, ready for a terminal or, as `raw`, in RGBA of exactly the size asked for. */
export async function drawFrame(input: JobInput<'frame'>): Promise<{ bytes: Uint8Array }> {
  const { version, index, width, height, format, background } = input;
  const slot = runs.get(`${width} ${height} ${version}`, () => ({}));
  if (!slot.run?.frames[index - slot.run.first]) slot.run = await decodeRun(input);
  const { data, ...size } = slot.run.frames[index - slot.run.first] as Pixels;
  const image = loadSharp()(data, { raw: { ...size, channels: 4 } });
  if (format === 'raw') return { bytes: await image.resize(width, height, { fit: 'fill' }).raw().toBuffer() };
  // The terminal enlarges a PNG to its cells, which spares the bytes.
  const share = format === 'png' ? Math.min(1, Math.max(size.width / width, size.height / height)) : 1;
  const scaled = { width: Math.round(width * share), height: Math.round(height * share) };
  return scaleOpened(image, { ...scaled, format, background });
}
