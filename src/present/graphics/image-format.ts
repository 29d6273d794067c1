import type { Scaling } from '../../media/helper/jobs.js';
import type { Probe } from '../../terminal/graphics/probe.js';

const SIXEL_BAND = 6;

/** The form in which a terminal takes an image of this size. Sixel is drawn in whole bands, on a background. */
export function scalingFor(
  { graphics }: Probe,
  width: number,
  height: number,
  background: string | undefined,
): Scaling {
  return graphics === 'sixel'
    ? { format: 'sixel', width, height: Math.max(SIXEL_BAND, height - (height % SIXEL_BAND)), background }
    : { format: 'png', width, height };
}
