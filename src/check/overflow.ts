import type { Finding } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import type { Layout } from '../render/layout/layout-slide.js';
import type { Size } from '../terminal/rows.js';

export function rowCount(rows: number): string {
  return `${rows} ${rows === 1 ? 'row' : 'rows'}`;
}

export function overflowFindings({ line, file }: Slide, number: number, layout: Layout, size: Size): Finding[] {
  const rows = layout.over;
  return rows > 0
    ? [
        {
          code: 'overflow',
          message: `slide ${number} overflows ${size.columns}x${size.rows} by ${rowCount(rows)}; shorten it, or split it`,
          line,
          file,
        },
      ]
    : [];
}
