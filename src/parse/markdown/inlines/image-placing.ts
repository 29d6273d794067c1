import type { Image } from '../../../deck/tree.js';
import { type Attributes, styleOf } from '../attributes.js';

/** From this many pixels on, a picture's left edge leaves room for text. */
const RIGHT_HALF = 400;
const TALLEST_INLINE_EMS = 2.5;
/** A step of a utility class, as in `h-6`. */
const EMS_A_STEP = 0.25;

/** Where attributes, styles and utility classes put an image. */
export function placingOf(attributes: Attributes): Pick<Image, 'placing'> {
  const names = [...attributes.classes, ...attributes.words];
  const given = (key: string): string | undefined => attributes.values.get(key) ?? styleOf(attributes, key);
  const named = (pattern: RegExp): string | undefined => names.map((name) => pattern.exec(name)?.[1]).find(Boolean);

  const side = (styleOf(attributes, 'float') ?? given('align') ?? named(/^float-(left|right)$/))?.toLowerCase();
  if (side === 'left' || side === 'right') return { placing: side };

  if (names.includes('absolute') || given('position') === 'absolute') {
    const left = given('left') ?? named(/^left-(\d+)$/)?.replace(/\d+/, (steps) => String(4 * Number(steps)));
    const isRight = left
      ? Number.parseFloat(left) * (left.endsWith('%') ? 10 : 1) >= RIGHT_HALF
      : (given('right') ?? named(/^-?(right)-/)) !== undefined;
    return isRight ? { placing: 'right' } : {};
  }

  const ems =
    Number(/^([\d.]+)r?em$/.exec(given('height') ?? given('width') ?? '')?.[1]) ||
    Number(named(/^(?:[hw]|size)-(\d+)$/)) * EMS_A_STEP;
  return ems <= TALLEST_INLINE_EMS ? { placing: 'inline' } : {};
}
