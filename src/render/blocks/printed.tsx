import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { fitRow, rowWidth, span } from '../../terminal/rows.js';
import type { Printed } from '../code/place-outputs.js';
import { type Slot, useScene } from '../scene.js';
import { wrapExact } from '../text/wrap.js';
import { Rows } from './rows.js';
import { RunOutput } from './run-output.js';

/** Output that stands as a block of its own. Bare rows are aligned as one, so that a banner keeps its shape. */
export function PrintedBlock({ run, bare, slot }: Printed & { slot: Slot }): ReactElement {
  const { theme, glyphs } = useScene();
  if (!bare) return <RunOutput run={run} width={slot.width} />;
  const note =
    run.dropped > 0
      ? `${run.dropped} earlier lines dropped`
      : run.status === 'running' && run.lines.length === 0 && 'running';
  const rows = [
    ...(note ? [[span(`${glyphs.ellipsis} ${note}`, theme.dim)]] : []),
    ...run.lines,
    ...(run.isRecorded ? [[span('(recorded)', theme.dim)]] : []),
  ].flatMap((line) => wrapExact(line, slot.width));
  const width = largest(rows.map(rowWidth));
  return <Rows rows={rows.map((row) => fitRow(row, width))} slot={slot} />;
}
