import type { Sharp } from 'sharp';
import type { Pixels } from '../../render/media-types.js';
import { fromPixels, isPhotograph, pixelsOf } from './pixels.js';
import { loadSharp } from './sharp.js';
import { type Indexed, type Rgb, UNDRAWN } from './sixel.js';

/** A photograph's palette is chosen from this many pixels each way. */
const SAMPLE_PIXELS = 112;
/** Sixel draws a pixel or leaves it out. */
const LEAST_ALPHA = 128;
/** Passing on the whole error smears colours that the palette lacks. */
const DIFFUSED = 7 / 8;

/** The `sixel` package's own quantizer merges distinct colours, such as pure red and blue, so sharp picks them. */
async function reduced(image: Sharp, dither: number): Promise<Indexed> {
  const png = await image.png({ palette: true, colours: UNDRAWN, effort: 3, dither, compressionLevel: 0 }).toBuffer();
  const { width, height, data } = await pixelsOf(loadSharp()(png));
  const known = new Map<number, number>();
  const indices = new Uint16Array(width * height).fill(UNDRAWN);
  for (let pixel = 0, at = 0; at < data.length; pixel++, at += 4) {
    if ((data[at + 3] as number) < LEAST_ALPHA) continue;
    const color = ((data[at] as number) << 16) | ((data[at + 1] as number) << 8) | (data[at + 2] as number);
    indices[pixel] = known.get(color) ?? known.set(color, known.size).size - 1;
  }
  const palette = [...known.keys()].map((color): Rgb => [color >> 16, (color >> 8) & 255, color & 255]);
  return { width, height, palette, indices };
}

/** `colors` has three values for each colour, and is sorted by green, so that the search can stop early. */
function nearest(colors: Int32Array, red: number, green: number, blue: number): number {
  let start = 0;
  while (start + 3 < colors.length && (colors[start + 1] as number) < green) start += 3;
  let best = start;
  let least = 1 << 30;
  for (let step = -3; step <= 3; step += 6) {
    for (let at = start; at >= 0 && at < colors.length; at += step) {
      const inGreen = (colors[at + 1] as number) - green;
      if (4 * inGreen * inGreen >= least) break;
      const inRed = (colors[at] as number) - red;
      const inBlue = (colors[at + 2] as number) - blue;
      const distance = 2 * inRed * inRed + 4 * inGreen * inGreen + inBlue * inBlue;
      if (distance >= least) continue;
      least = distance;
      best = at;
    }
  }
  return best / 3;
}

/** Gives each pixel its nearest colour. Half of what that misses goes to the next pixel, and half to the one below. */
function dithered({ width, height, data }: Pixels, colors: Int32Array): Uint16Array {
  const indices = new Uint16Array(width * height).fill(UNDRAWN);
  const found = new Int16Array(1 << 18).fill(-1);
  const errors = new Int16Array(3 * (width + 1));
  const wanted = new Uint8ClampedArray(3);
  const share = (DIFFUSED / 2) * 256;
  for (let row = 0, pixel = 0; row < height; row++) {
    // Until a column's entry is written it holds the error from above, and the entry before it that from the left.
    for (let at = 3; at < errors.length; at += 3, pixel++) {
      if ((data[4 * pixel + 3] as number) < LEAST_ALPHA) continue;
      for (let channel = 0; channel < 3; channel++) {
        const error = (errors[at + channel] as number) + (errors[at + channel - 3] as number);
        wanted[channel] = (data[4 * pixel + channel] as number) + ((error * share + 128) >> 8);
      }
      const red = wanted[0] as number;
      const green = wanted[1] as number;
      const blue = wanted[2] as number;
      const key = ((red >> 2) << 12) | ((green >> 2) << 6) | (blue >> 2);
      if (found[key] === -1) found[key] = nearest(colors, red, green, blue);
      const index = found[key] as number;
      indices[pixel] = index;
      errors[at] = red - (colors[3 * index] as number);
      errors[at + 1] = green - (colors[3 * index + 1] as number);
      errors[at + 2] = blue - (colors[3 * index + 2] as number);
    }
  }
  return indices;
}

/**
 * An image in at most 256 colours. sharp takes a second over a photograph, so it only sees a sample of one. A sample
 * would miss the thin lines of a chart or a screenshot.
 */
export async function withPalette(pixels: Pixels): Promise<Indexed> {
  if (!isPhotograph(pixels)) return reduced(fromPixels(pixels), 1);
  const sample = fromPixels(pixels).resize(SAMPLE_PIXELS, SAMPLE_PIXELS, { fit: 'fill', kernel: 'nearest' });
  const palette = (await reduced(sample, 0)).palette.toSorted((first, second) => first[1] - second[1]);
  const { width, height } = pixels;
  return { width, height, palette, indices: dithered(pixels, Int32Array.from(palette.flat())) };
}
