import type { Look } from '../../compose/look.js';
import { clamp } from '../../deck/values.js';
import { Rows } from '../../render/blocks/rows.js';
import { innerWidth, TitledBox } from '../../render/blocks/titled-box.js';
import { createScene, draw } from '../../render/ink/draw-to-rows.js';
import { fitRow, type Row, type Size, span, truncateRow } from '../../terminal/rows.js';
import type { Color } from '../../theme/color.js';

export type PanelOptions = {
  readonly title: string;
  readonly size: Size;
  readonly color?: Color;
  readonly scroll?: number /** Says how to see the rest. */;
  readonly hint?: string;
};

export function panelInside({ columns, rows }: Size): Size {
  return { columns: Math.max(2, innerWidth(columns)), rows: Math.max(1, rows - 2) };
}

/** A box of exactly `size` that shows a window on some rows. Its title says when there are more. */
export function panel(
  content: readonly Row[],
  { title, size, color, scroll = 0, hint = 'more' }: PanelOptions,
  look: Look,
): Row[] {
  const { theme, glyphs } = look;
  const inside = panelInside(size);
  const top = clamp(scroll, 0, Math.max(0, content.length - inside.rows));
  const marks = [top > 0 ? glyphs.earlier : '', top + inside.rows < content.length ? glyphs.more : ''].join('');
  const tint = color ?? theme.accent;
  const label = truncateRow(
    [span(title, { color: tint, bold: true }), span(marks ? `  ${marks} ${hint}` : '', theme.dim)],
    size.columns - 6,
    glyphs.ellipsis,
  );
  const rows = Array.from({ length: inside.rows }, (_, index) => fitRow(content[top + index] ?? [], inside.columns));
  const width = Math.max(2, size.columns);
  const drawn = draw(
    <TitledBox width={width} color={tint} title={label}>
      <Rows rows={rows} />
    </TitledBox>,
    createScene(look),
    width,
  );
  return Array.from({ length: size.rows }, (_, index) => fitRow(drawn[index] ?? [], size.columns));
}
