import type { Image, Inline } from '../../../deck/tree.js';
import { clamp } from '../../../deck/values.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { WrittenImage } from '../../markdown/inlines/image.js';
import { borrowColor } from '../../slide-background.js';

const PLACING = /^(bg|fit|absolute|auto|contain|cover|vertical|center|(left|right)(:\d+%)?|[\d.]+%)$/;
const FILTER = /^(blur|brightness|contrast|grayscale|hue-rotate|invert|opacity|saturate|sepia|drop-shadow)(:\S+)?$/;

/** Takes the keywords out of an image's alt text. */
export function readImage(plain: Image, { alt, url }: WrittenImage, context: Context): Inline[] {
  const { slide, report } = context;
  // `![bg](#fff)` and `![](white)` colour the slide.
  if (/^(#[\da-f]{3,8}|rgba?\(.*|[a-z]+)$/i.test(url) && /^(bg)?$/.test(alt)) {
    borrowColor(alt ? 'color' : 'text', url, plain, context);
    return [];
  }
  const parts = plain.alt.split(/\s+/);
  if (parts.some((word) => FILTER.test(word))) report(leftOut('an image filter is not applied', plain));
  const image = { ...plain, alt: parts.filter((word) => !PLACING.test(word) && !FILTER.test(word)).join(' ') };
  if (/(^|\s)bg(\s|$)/.test(alt)) {
    const [, side, share = '50'] = /(?:^|\s)(left|right)(?::(\d+)%)?(?:\s|$)/.exec(alt) ?? [];
    const { width: _, height: __, ...unsized } = image;
    const fills = !/\b(fit|contain|auto)\b|\d(%|px)|\b[wh]:/.test(alt);
    slide.backgrounds.push({
      image: unsized,
      fills,
      side: side as 'left' | 'right',
      share: clamp(Number(share), 25, 60),
    });
    return [];
  }
  if (!/\b(w|width):0(px)?(\s|$)/.test(alt)) return [image];
  report(leftOut('a hidden element is not shown', plain));
  return [];
}
