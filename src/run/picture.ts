import { messageOf } from '../deck/diagnostics.js';
import { readImageBytes } from '../media/images/image-bytes.js';
import type { Ending } from './demo.js';

const MEGABYTES = 20;
export const PICTURE_BYTES = MEGABYTES * 2 ** 20;

/** How an `+image` block that passed ends after all, and its picture as a `data:` address. */
export function endingWithPicture(passed: Ending, size: number, read: () => Buffer): [Ending, string?] {
  try {
    if (size > PICTURE_BYTES) throw new Error(`it is over the limit of ${MEGABYTES} MB`);
    const image = readImageBytes(read());
    return [passed, `data:${image.type};base64,${image.bytes.toString('base64')}`];
  } catch (error) {
    return [{ how: `printed no picture (${messageOf(error)})` }];
  }
}
