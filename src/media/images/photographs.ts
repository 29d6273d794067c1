import type { Sharp } from 'sharp';
import { MAXIMUM_PIXELS } from '../../deck/limits.js';
import type { JobInput } from '../helper/jobs.js';
import { readImageBytes } from './image-bytes.js';
import { flatShare, pixelsOf } from './pixels.js';
import { loadSharp } from './sharp.js';

const SCREEN = { width: 1920, height: 1080 };
const SAMPLE_PIXELS = 512;
/** A camera's noise leaves few neighbours exactly alike, while a screenshot or a chart is mostly such pairs. */
const FLAT_SHARE = 0.25;

async function hasFlatAreas(image: Sharp): Promise<boolean> {
  const sample = image.clone().resize(SAMPLE_PIXELS, SAMPLE_PIXELS, { fit: 'fill', kernel: 'nearest' });
  return flatShare(await pixelsOf(sample)) > FLAT_SHARE;
}

/** A large photograph as a JPEG for a full HD screen. There are no bytes for an image that is better as it is. */
export async function lightenPhotograph({ source, fills }: JobInput<'lighten'>): Promise<{ bytes?: Uint8Array }> {
  const { bytes: original, type } = readImageBytes(source);
  // sharp sees only the first frame of an animated PNG.
  if (type === 'image/png' && original.subarray(0, original.indexOf('IDAT')).includes('acTL')) return {};
  const image = loadSharp()(original, { limitInputPixels: MAXIMUM_PIXELS, autoOrient: true, failOn: 'error' });
  const { autoOrient, pages = 1, hasAlpha } = await image.metadata();
  const { width, height } = autoOrient;
  const scale = fills ? Math.max(SCREEN.width / width, SCREEN.height / height) : SCREEN.width / Math.max(width, height);
  if (scale >= 1 || pages > 1) return {};
  const isFlat = await hasFlatAreas(image);
  if (isFlat && type !== 'image/jpeg') return {};
  if (hasAlpha && !(await image.stats()).isOpaque) return {};
  const bytes = await image
    .resize(Math.max(1, Math.round(width * scale)))
    .jpeg(isFlat ? { quality: 88, chromaSubsampling: '4:4:4' } : { quality: 82 })
    .toBuffer();
  return bytes.length < original.length ? { bytes } : {};
}
