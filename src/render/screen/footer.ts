import { fieldOf, type Progress, withCaption } from '../../compose/footer-texts.js';
import { type Look, onBackground } from '../../compose/look.js';
import { clamp } from '../../deck/values.js';
import { blank, fitRow, type Rectangle, type Row, type Size, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import { backingOf } from '../figure/artwork.js';
import { isTooCoarse, pictureBlocks } from '../figure/half-blocks.js';
import type { Layout } from '../layout/layout-slide.js';
import { wrapWords } from '../text/wrap.js';
import { onGround } from './background-colors.js';
import { overBackdrop } from './background-image.js';
import { progressRow, statusRow } from './footer-status.js';
import { geometryOf } from './geometry.js';

const LOGO_MARGIN = 2;
const NARROWEST_WITH_LOGO = 40;

/** The rows at the foot of a screen, and the place of the logo among them. */
export type Foot = {
  readonly rows: readonly Row[];
  readonly logo?: Rectangle & { readonly url: string; readonly backing?: string };
};

function logoSize({ logo }: Layout, size: Size, rows: number): Size | undefined {
  if (!logo || rows < 2 || size.columns < NARROWEST_WITH_LOGO) return undefined;
  const columnsPerRow = (2 * logo.picture.width) / logo.picture.height;
  const columns = clamp(Math.round(rows * columnsPerRow), 1, Math.floor(size.columns / 5));
  return { columns, rows: clamp(Math.round(columns / columnsPerRow), 1, rows) };
}

/** What stands for a logo that blocks cannot show: its alt text, if that fits its cells. */
function altRows({ columns, rows }: Size, look: Look): Row[] {
  const alt = fieldOf('logo-alt', look) ?? '';
  const lines = wrapWords([span(alt, look.theme.dim)], columns);
  return lines.length <= rows && alt.split(' ').every((word) => textWidth(word) <= columns) ? lines : [];
}

function plainFoot(layout: Layout, progress: Progress, size: Size, look: Look, timer?: Row): Foot {
  const { show, progress: hasBar, logo_side: side } = look.design.footer;
  const height = geometryOf(size, look).footer;
  const isOn = show && look.meta.footer !== false && layout.footer !== 'none';
  const logo = isOn ? logoSize(layout, size, height) : undefined;
  const width = size.columns - (logo ? logo.columns + LOGO_MARGIN : 0);
  const status = (): Row => statusRow(progress, width, withCaption(look, layout.caption), timer);
  const own =
    isOn && layout.footer === 'whole' ? [status(), ...(hasBar ? [progressRow(progress, width, look)] : [[]])] : [];
  const texts = Array.from({ length: height }, (_, index) => own[index - Math.max(0, height - 2)] ?? []);
  if (!logo || !layout.logo) return { rows: texts.map((row) => onBackground(row, 0, size.columns, look)) };

  const top = Math.ceil((height - logo.rows) / 2);
  const { url, picture } = layout.logo;
  const backing = backingOf(picture, look);
  const blocks = isTooCoarse(picture, logo, look) ? altRows(logo, look) : pictureBlocks(picture, logo, look);
  const rows = texts.map((row, index) => {
    const part = fitRow(blocks[index - top] ?? [], logo.columns);
    return onBackground(
      side === 'left' ? [blank(LOGO_MARGIN), ...part, ...row] : [...fitRow(row, width), ...part],
      0,
      size.columns,
      look,
    );
  });
  const left = side === 'left' ? LOGO_MARGIN : width;
  return {
    rows,
    logo: {
      url,
      left,
      top: size.rows - height + top,
      width: logo.columns,
      height: logo.rows,
      ...(backing && { backing }),
    },
  };
}

/** The footer's rows, as many as the screen has room for. A cover has only the logo. */
export function footerRows(layout: Layout, progress: Progress, size: Size, usual: Look, timer?: Row): Foot {
  const look = onGround(usual, layout.ground);
  const foot = plainFoot(layout, progress, size, look, timer);
  return { ...foot, rows: overBackdrop(foot.rows, size.rows - foot.rows.length, size, look, layout.ground) };
}
