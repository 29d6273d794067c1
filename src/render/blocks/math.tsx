import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { fitRow, rowWidth, span } from '../../terminal/rows.js';
import { type BlockProps, useScene } from '../scene.js';
import { mathToLines } from '../text/math.js';
import { wrapExact } from '../text/wrap.js';
import { Rows } from './rows.js';

export function Formula({ node, slot }: BlockProps<'math'>): ReactElement {
  const lines = useScene().ascii ? node.value.split('\n') : mathToLines(node.value, true);
  const rows = lines.flatMap((line) => wrapExact([span(line, slot.style)], slot.width));
  const width = largest(rows.map(rowWidth));
  return <Rows rows={rows.map((row) => fitRow(row, width))} slot={{ ...slot, align: slot.align ?? 'center' }} />;
}
