import type { Sharp } from 'sharp';
import { FINALIZER, introducer, sixelEncode } from 'sixel/lib/SixelEncoder.js';
import { MAXIMUM_PIXELS } from '../../deck/limits.js';
import type { Picture } from '../../render/media.js';
import { readImageBytes } from '../image-bytes.js';
import type { ImageSource, JobInput } from './jobs.js';

const THUMBNAIL_PIXELS = 320;
const SIXEL_BAND = 6;
const CLEAR = { r: 0, g: 0, b: 0, alpha: 0 };

function loadSharp(): typeof import('sharp').default {
  try {
    return require('sharp');
  } catch {
    throw new Error('the optional package "sharp" is not installed; reinstall footlight with optional dependencies');
  }
}

// From bytes and not a path, so that an SVG has no folder from which to pull in other files.
function open(source: ImageSource): Sharp {
  return loadSharp()(readImageBytes(source).bytes, {
    limitInputPixels: MAXIMUM_PIXELS,
    autoOrient: true,
    failOn: 'error',
  });
}

export async function readPicture({ source }: JobInput<'picture'>): Promise<Picture> {
  try {
    const image = open(source);
    const { width, height } = (await image.metadata()).autoOrient;
    const { data, info } = await image
      .resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: 'inside' })
      .toColourspace('srgb')
      .ensureAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    return { width, height, thumbnail: { width: info.width, height: info.height, data } };
  } catch (error) {
    throw error instanceof Error && error.message.includes('pixel limit')
      ? new Error('it is over the limit of 100 megapixels')
      : error;
  }
}

export async function scaleImage({
  source,
  width,
  height,
  format,
  background = '#000000',
}: JobInput<'scale'>): Promise<{ bytes: Uint8Array }> {
  if (format === 'png')
    return { bytes: await open(source).resize(width, height, { fit: 'contain', background: CLEAR }).png().toBuffer() };
  // A partial band of six rows would spill into the text below.
  const rows = Math.max(SIXEL_BAND, height - (height % SIXEL_BAND));
  // The sixel package's own quantizer merges distinct colours, such as pure red and blue, so sharp picks the palette.
  const reduced = await open(source)
    .flatten({ background })
    .resize(width, rows, { fit: 'contain', background })
    .png({ palette: true, colours: 256, effort: 3 })
    .toBuffer();
  const pixels = new Uint8Array(await loadSharp()(reduced).toColourspace('srgb').ensureAlpha().raw().toBuffer());
  const palette = [...new Set(new Uint32Array(pixels.buffer))];
  return { bytes: Buffer.from(introducer(1) + sixelEncode(pixels, width, rows, palette) + FINALIZER) };
}

export async function rasterize({ svg }: JobInput<'rasterize'>): Promise<{ bytes: Uint8Array }> {
  return { bytes: await loadSharp()(Buffer.from(svg), { unlimited: true }).png().toBuffer() };
}
