import type { Finding } from '../deck/diagnostics.js';
import type { Slide } from '../deck/tree.js';
import { geometryOf } from '../render/geometry.js';
import type { Layout } from '../render/layout.js';
import type { Size } from '../terminal/rows.js';

export function rowsOver(layout: Layout, size: Size): number {
  return layout.rows.length - geometryOf(size).content;
}

export function rowCount(rows: number): string {
  return `${rows} ${rows === 1 ? 'row' : 'rows'}`;
}

export function overflowFindings({ line, file }: Slide, number: number, layout: Layout, size: Size): Finding[] {
  const rows = rowsOver(layout, size);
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
