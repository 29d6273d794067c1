import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { fitRow, type Row, rowWidth, span } from '../../terminal/rows.js';
import { type Slot, useScene } from '../scene.js';
import { wrapWords } from '../text/wrap.js';
import { Located } from './located.js';
import { Rows } from './rows.js';
import { innerWidth, topEdge } from './titled-box.js';

/** A quiet box that stands for something that cannot be shown. */
export function Placeholder({ label, slot }: { label: string; slot: Slot }): ReactElement {
  const { theme, glyphs, isBare } = useScene();
  const lines = wrapWords([span(label, theme.dim)], innerWidth(slot.width));
  if (innerWidth(slot.width) === slot.width) return <Rows rows={lines} />;
  if (isBare) return <Rows rows={lines} slot={slot} />;
  const width = largest(lines.map(rowWidth));
  const box = glyphs.square;
  const rows: Row[] = [
    topEdge([], width + 4, box, theme.line),
    ...lines.map((line) => [
      span(`${box.left} `, theme.line),
      ...fitRow(line, width, 'center'),
      span(` ${box.right}`, theme.line),
    ]),
    [span(box.bottomLeft + box.bottom.repeat(width + 2) + box.bottomRight, theme.line)],
  ];
  return (
    <Located landmarks={[{ kind: 'whole' }]}>
      <Rows rows={rows} slot={slot} />
    </Located>
  );
}
