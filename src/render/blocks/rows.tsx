import { Text } from 'ink';
import type { ReactElement } from 'react';
import { encodeRow } from '../../terminal/encode.js';
import { alignmentOffset, blank, type Row, rowWidth } from '../../terminal/rows.js';
import { type Slot, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import { largeText } from '../text/large-text.js';
import { proseRows, withShortAddresses } from '../text/prose.js';
import { Directed, Located } from './located.js';

/** Rows that already fit. Colours go through Ink at full depth, and are reduced when the frame is written. */
export function Rows({ rows, slot }: { rows: readonly Row[]; slot?: Slot }): ReactElement {
  const placed = (row: Row): Row =>
    slot?.align && slot.align !== 'left'
      ? [blank(alignmentOffset(slot.width - rowWidth(row), slot.align)), ...row]
      : row;
  return <Text>{rows.map((row) => encodeRow(placed(row), 'truecolor') || ' ').join('\n')}</Text>;
}

export function Prose({ spans, slot, scale = 1 }: { spans: Row; slot: Slot; scale?: number }): ReactElement {
  const scene = useScene();
  const large =
    scale > 1 ? largeText(withShortAddresses(spans, slot.width / scale, scene), { ...slot, scale }) : undefined;
  return (
    <Directed passage={passageOf(spans, scene, slot.align !== undefined)}>
      {large ? (
        <Located landmarks={[{ kind: 'whole' }, ...large.landmarks]}>
          <Rows rows={large.rows} />
        </Located>
      ) : (
        <Rows rows={proseRows(spans, slot.width, scene)} slot={slot} />
      )}
    </Directed>
  );
}
