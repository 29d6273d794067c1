import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { fitRow, rowWidth, span } from '../../terminal/rows.js';
import { askedShare } from '../figure/vector-drawing.js';
import { type BlockProps, useScene } from '../scene.js';
import { mathToLines } from '../text/math.js';
import { wrapExact } from '../text/wrap.js';
import { Drawn } from './drawn.js';

export function Formula({ node, slot }: BlockProps<'math'>): ReactElement {
  const lines = useScene().ascii ? node.value.split('\n') : mathToLines(node.value, true);
  const rows = lines.flatMap((line) => wrapExact([span(line, slot.style)], slot.width));
  const width = largest(rows.map(rowWidth));
  const typeset = useScene().media.formula?.(node);
  const content = typeset && 'markup' in typeset ? typeset : undefined;
  return (
    <Drawn rows={rows.map((row) => fitRow(row, width))} content={content} share={askedShare(node.width)} slot={slot} />
  );
}
