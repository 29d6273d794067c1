import type { Frame, LargeText } from '../../render/screen/frame.js';
import { groundOf, isOnPicture, withoutStandIns } from '../../render/screen/large-cells.js';
import { hasRightToLeft } from '../../render/text/direction.js';
import type { Way } from '../../terminal/graphics/text-sizing.js';
import { type Rectangle, rowText } from '../../terminal/rows.js';

/** Latin, Greek, Cyrillic and punctuation. Doubling a wide character has crashed xterm. */
const DOUBLES_SAFELY = /^[ -~\xa0-\xac\xae-\u024f\u0370-\u0482\u048a-\u052f\u1e00-\u1eff\u2010-\u2027\u20ac]*$/;
/** Anything taller is better as it is, in a cover's block letters, than at twice the size. */
const TALLEST_DOUBLED = 3;

const overlaps = (first: Rectangle, second: Rectangle): boolean =>
  first.left < second.left + second.width &&
  second.left < first.left + first.width &&
  first.top < second.top + second.height &&
  second.top < first.top + first.height;

/** Double height takes whole rows, so they must hold nothing else, not even another colour. */
function hasRowsToItself(line: LargeText, { rows, images }: Frame): boolean {
  const { background } = groundOf(rows, line);
  return (
    !images.some((image) => overlaps(image, { ...line, left: 0, width: Infinity })) &&
    withoutStandIns(rows, [line])
      .slice(line.top, line.top + line.height)
      .every((row) => row.every(({ text, style }) => text === '' || (!text.trim() && style.background === background)))
  );
}

/** The first of the terminal's ways that suits a line. `hasPixels` is false once images are known not to serve. */
export function wayFor(line: LargeText, frame: Frame, ways: readonly Way[], hasPixels: boolean): Way | undefined {
  const text = rowText(line.text);
  if (!text.trim() || frame.images.some((image) => overlaps(image, line))) return undefined;
  return ways.find((way) => {
    if (way === 'pixels') return hasPixels;
    // The terminal would set scaled letters one by one, from the left, and on a patch of one colour.
    if (way === 'scaled') return !hasRightToLeft(text) && !isOnPicture(frame.rows, line);
    const isBest = line.scale === 2 || !hasPixels;
    return isBest && line.height <= TALLEST_DOUBLED && DOUBLES_SAFELY.test(text) && hasRowsToItself(line, frame);
  });
}
