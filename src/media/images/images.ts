import type { Sharp } from 'sharp';
import { MAXIMUM_PIXELS } from '../../deck/limits.js';
import type { Picture } from '../../render/media-types.js';
import { toRgb } from '../../theme/color.js';
import type { ImageSource, JobInput, Scaling } from '../helper/jobs.js';
import { withColorEmoji } from './emoji.js';
import { withPlainLabels } from './foreign-objects.js';
import { readImageBytes } from './image-bytes.js';
import { withPalette } from './palette.js';
import { fromPixels, isPhotograph, pixelsOf } from './pixels.js';
import { loadSharp } from './sharp.js';
import { encodeSixel, SIXEL_BAND } from './sixel.js';

const THUMBNAIL_PIXELS = 320;
/** Browsers take a delay of 10 ms or less for this one, and GIFs are made for browsers. */
const USUAL_DELAY = 100;
const CLEAR = { r: 0, g: 0, b: 0, alpha: 0 };
const UNSEEN_STRETCH = 0.015;
const STORED = { compressionLevel: 0 };
const NO_THUMBNAIL = { width: 1, height: 1, data: Uint8Array.of(128, 128, 128, 64) };
/** Up to this size a thumbnail delays the real pixels too little to be put off. */
const QUICKLY_DECODED = 2_500_000;

// From bytes and not a path, so that an SVG has no folder from which to pull in other files.
function open(source: ImageSource): Sharp {
  const sharp = loadSharp();
  const { bytes, type } = readImageBytes(source);
  return sharp(type === 'image/svg+xml' ? withPlainLabels(bytes) : bytes, {
    limitInputPixels: MAXIMUM_PIXELS,
    autoOrient: true,
    failOn: 'error',
  });
}

export async function readPicture({ source, sizeOnly }: JobInput<'picture'>): Promise<Picture> {
  try {
    const image = open(source);
    const { autoOrient, delay = [], loop = 0, hasAlpha } = await image.metadata();
    const delays = delay.map((length) => (length > 10 ? length : USUAL_DELAY));
    const animation = delays.length > 1 ? { delays, rounds: loop } : undefined;
    // Whether art needs a backing must be known before it is scaled.
    if (sizeOnly && !hasAlpha && autoOrient.width * autoOrient.height > QUICKLY_DECODED)
      return { ...autoOrient, animation, thumbnail: NO_THUMBNAIL };
    const thumbnail = await pixelsOf(image.resize(THUMBNAIL_PIXELS, THUMBNAIL_PIXELS, { fit: 'inside' }));
    return { ...autoOrient, animation, thumbnail };
  } catch (error) {
    throw error instanceof Error && error.message.includes('pixel limit')
      ? new Error('it is over the limit of 100 megapixels')
      : error;
  }
}

export async function scaleImage({ source, ...scaling }: JobInput<'scale'>): Promise<{ bytes: Uint8Array }> {
  const { width, height, backing, dimmed, isNear } = scaling;
  const image = open(source);
  if (!dimmed) return scaleOpened(backing ? image.flatten({ background: backing }) : image, scaling);
  const { share, background, isJpeg } = dimmed;
  const filled = await pixelsOf(image.flatten({ background }).resize(width, height, { fit: 'cover' }));
  const faint = fromPixels(filled)
    .removeAlpha()
    .linear(
      [share, share, share],
      toRgb(background).map((value) => value * (1 - share)),
    );
  return { bytes: await (isJpeg ? faint.jpeg({ quality: 85 }) : faint.png(isNear ? STORED : {})).toBuffer() };
}

/** Compressing a photograph takes longer than decoding and scaling it, and saves little. */
async function quickPng(image: Sharp, width: number, height: number): Promise<Uint8Array> {
  const { autoOrient: own, format } = await image.metadata();
  if (format !== 'jpeg') {
    const pixels = await pixelsOf(image.resize(width, height, { fit: 'contain', background: CLEAR }));
    return fromPixels(pixels)
      .png(isPhotograph(pixels) ? STORED : {})
      .toBuffer();
  }
  // Clear margins need a fourth channel, which is a third more to send.
  const fills = Math.abs((own.width * height) / (own.height * width) - 1) < UNSEEN_STRETCH;
  return image
    .resize(width, height, { fit: fills ? 'fill' : 'contain', background: CLEAR })
    .png(STORED)
    .toBuffer();
}

export async function scaleOpened(
  image: Sharp,
  { width, height, format, background, backing, isNear }: Scaling,
): Promise<{ bytes: Uint8Array }> {
  if (format === 'png' && isNear) return { bytes: await quickPng(image, width, height) };
  if (format === 'png')
    return { bytes: await image.resize(width, height, { fit: 'contain', background: CLEAR }).png().toBuffer() };
  // A partial band of six rows would spill into the text below.
  const rows = Math.max(SIXEL_BAND, height - (height % SIXEL_BAND));
  const scaled = image
    .flatten(backing || background ? { background: backing ?? background } : false)
    .resize(width, rows, { fit: 'contain', background: background ?? CLEAR });
  return { bytes: encodeSixel(await withPalette(await pixelsOf(scaled))) };
}

export async function rasterize({ svg }: JobInput<'rasterize'>): Promise<{ bytes: Uint8Array }> {
  return {
    bytes: await loadSharp()(Buffer.from(await withColorEmoji(svg)), { unlimited: true })
      .png()
      .toBuffer(),
  };
}
