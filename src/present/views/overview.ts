import { onBackground } from '../../compose/look.js';
import { cleanLine } from '../../deck/clean.js';
import { clamp } from '../../deck/values.js';
import { slideName } from '../../render/text/slide-name.js';
import { fitRow, type Rectangle, type Row, type Size, span, truncateRow } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import { panel, panelInside } from './panel.js';
import { preview } from './preview.js';

const WIDEST_LIST = 48;
const LIST_SHARE = 0.4;
/** On a smaller screen the list stands alone. */
const PREVIEW_SCREEN: Size = { columns: 60, rows: 8 };

function listOf({ columns, rows }: Size, count: number, selected: number): Rectangle & { scroll: number } {
  const hasPreview = columns >= PREVIEW_SCREEN.columns && rows >= PREVIEW_SCREEN.rows;
  const width = hasPreview ? Math.min(WIDEST_LIST, Math.round(columns * LIST_SHARE)) : columns;
  const inside = panelInside({ columns: width, rows }).rows;
  return {
    left: 0,
    top: 0,
    width,
    height: rows,
    scroll: clamp(selected - Math.floor(inside / 2), 0, Math.max(0, count - inside)),
  };
}

export function slideListedAt(
  column: number,
  row: number,
  size: Size,
  count: number,
  selected: number,
): number | undefined {
  const { width, height, scroll } = listOf(size, count, selected);
  if (column >= width) return selected;
  return row >= 1 && row < height - 1 && scroll + row - 1 < count ? scroll + row - 1 : undefined;
}

/** The titles, beside the highlighted slide. Only the titles in view are read, so a long deck is not built just to list it. */
export function overviewRows(show: Show, selected: number, size: Size): Row[] {
  const { look, slides } = show;
  const { theme, glyphs } = look;
  const { width, scroll } = listOf(size, slides.length, selected);
  const inside = panelInside({ ...size, columns: width });
  const content = slides.map((slide, index): Row => {
    if (index < scroll || index >= scroll + inside.rows) return [];
    const number = `${index === selected ? glyphs.pointer : ' '} ${String(index + 1).padStart(String(slides.length).length)}  `;
    const row = truncateRow(
      [span(number, theme.dim), span(cleanLine(slideName(slide)) || '(untitled)')],
      inside.columns,
      glyphs.ellipsis,
    );
    return index === selected
      ? fitRow(row, inside.columns).map(({ text }) => span(text, { color: theme.accent, inverse: true, bold: true }))
      : row;
  });
  const list = panel(content, { title: 'Overview', size: { ...size, columns: width }, scroll }, look);
  const options = {
    title: `Slide ${selected + 1}`,
    size: { ...size, columns: size.columns - width },
    color: theme.dim.color,
  };
  const beside = width < size.columns ? preview(show, { slide: selected, step: Infinity, page: 0 }, options) : [];
  return list.map((row, index) => onBackground([...row, ...(beside[index] ?? [])], 0, size.columns, look));
}
