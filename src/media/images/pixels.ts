import type { Sharp } from 'sharp';
import type { Pixels } from '../../render/media-types.js';
import { loadSharp } from './sharp.js';

/** Anything smaller is quick however it is treated. */
const LEAST_PIXELS = 60_000;
/** A camera leaves few neighbours exactly alike, while a screenshot or a chart is mostly such pairs. */
const FLAT_SHARE = 0.6;
/** A prime, so that the sample does not follow a column. */
const SAMPLE_STEP = 61;

export async function pixelsOf(image: Sharp): Promise<Pixels> {
  const { data, info } = await image.toColourspace('srgb').ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

export function fromPixels({ width, height, data }: Pixels): Sharp {
  return loadSharp()(data, { raw: { width, height, channels: 4 } });
}

/** The share of an image's pixels that are the same as the one before. */
export function flatShare({ data }: Pixels): number {
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  let [alike, seen] = [0, 0];
  for (let at = 4; at < data.length; at += 4 * SAMPLE_STEP, seen++)
    if (view.getUint32(at) === view.getUint32(at - 4)) alike++;
  return alike / seen;
}

/** Whether an image, at its size on the screen, is large and mostly without flat areas. */
export function isPhotograph(pixels: Pixels): boolean {
  return pixels.width * pixels.height >= LEAST_PIXELS && flatShare(pixels) < FLAT_SHARE;
}
