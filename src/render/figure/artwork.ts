import type { Look } from '../../compose/look.js';
import { remember } from '../../deck/values.js';
import { type Color, isLight } from '../../theme/color.js';
import type { Picture, Pixels } from '../media-types.js';

type Tone = 'dark' | 'light';

/** `ink` is the tone of art on a clear ground, which a ground of that tone would swallow. */
type Artwork = { readonly isFlat: boolean; readonly ink?: Tone };

const BACKINGS: Readonly<Record<Tone, Color>> = { dark: '#f2f2f2', light: '#1c1c1c' };
const [DARKEST_SEEN, LIGHTEST_SEEN] = [70, 215];
const FAINTEST_INK = 48;
/** A camera leaves few neighbours exactly alike, while a logo or a chart is mostly such pairs. */
const FLAT_SHARE = 0.6;

const known = new WeakMap<Pixels, Artwork>();

const brightness = (red: number, green: number, blue: number): number => 0.3 * red + 0.59 * green + 0.11 * blue;

function study({ width, height, data }: Pixels): Artwork {
  const at = (offset: number): number => data[offset] ?? 255;
  const isClear = (pixel: number): boolean => at(4 * pixel + 3) < FAINTEST_INK;
  const [inked, edges] = [0, 1].map(() => ({ dark: 0, light: 0, all: 0 })) as [Tally, Tally];
  let alike = 0;
  for (let pixel = 0, offset = 0; pixel < width * height; pixel++, offset += 4) {
    if (isClear(pixel)) continue;
    const [red, green, blue] = [at(offset), at(offset + 1), at(offset + 2)];
    if (red === data[offset - 4] && green === data[offset - 3] && blue === data[offset - 2]) alike++;
    // A strong red or blue is dim, but still shows on black.
    const isDark = brightness(red, green, blue) < DARKEST_SEEN && Math.max(red, green, blue) < 2 * DARKEST_SEEN;
    const tone = isDark ? 'dark' : brightness(red, green, blue) > LIGHTEST_SEEN ? 'light' : undefined;
    count(inked, tone);
    if (isClear(pixel - 1) || isClear(pixel + 1) || isClear(pixel - width) || isClear(pixel + width))
      count(edges, tone);
  }
  const clear = 1 - inked.all / (width * height);
  // The outline decides, since that is what meets the ground. A screenshot's shadow is an outline too, but of little.
  const isLost = (tone: Tone): boolean =>
    clear >= 0.25 && edges[tone] > edges.all / 2 && (clear >= 0.6 || inked[tone] > inked.all / 2);
  return { isFlat: clear + alike / (width * height) >= FLAT_SHARE, ink: (['dark', 'light'] as const).find(isLost) };
}

type Tally = Record<Tone | 'all', number>;

function count(tally: Tally, tone: Tone | undefined): void {
  tally.all++;
  if (tone) tally[tone]++;
}

const artworkOf = (pixels: Pixels): Artwork => remember(known, pixels, () => study(pixels));

/** Whether an image is made of flat colours, as logos, charts and line art are. */
export const isLineArt = (pixels: Pixels): boolean => artworkOf(pixels).isFlat;

/** The colour to put behind art that would vanish on the slide. */
export function backingOf({ thumbnail, animation }: Picture, { design, theme, isOnLight }: Look): Color | undefined {
  const ink = design.compose && !animation ? artworkOf(thumbnail).ink : undefined;
  const isGroundLight = theme.background ? isLight(theme.background) : isOnLight;
  return ink === (isGroundLight ? 'light' : 'dark') ? BACKINGS[ink] : undefined;
}
