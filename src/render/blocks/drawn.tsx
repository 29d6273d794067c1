import type { ReactElement } from 'react';
import { clamp, largest } from '../../deck/values.js';
import { alignmentOffset, type Row, rowWidth } from '../../terminal/rows.js';
import { COLUMNS_PER_EM, type Drawing, drawsVectors, LEANS } from '../figure/vector-drawing.js';
import { type Slot, useScene } from '../scene.js';
import { Located } from './located.js';
import { Rows } from './rows.js';

type Props = {
  readonly rows: readonly Row[];
  readonly content: Drawing['content'] | undefined;
  /** The share of the slot's width that the deck asks for. */
  readonly share: number | undefined;
  readonly slot: Slot;
};

/** The text form of a diagram or a formula, in the cells that its drawing takes where there are pixels. */
export function Drawn({ rows, content, share, slot }: Props): ReactElement {
  const scene = useScene();
  const align = slot.align ?? 'center';
  if (!content || !drawsVectors(scene))
    return (
      <Located landmarks={[{ kind: 'whole' }]}>
        <Rows rows={rows} slot={{ ...slot, align }} />
      </Located>
    );
  const isFigure = 'shapes' in content;
  const columns = share ? share * slot.width : content.width * (isFigure ? 1 : COLUMNS_PER_EM);
  const askedRows = share ? Math.round((columns * content.height) / content.width / (isFigure ? 1 : 2)) : 0;
  const height = Math.max(rows.length, Math.min(askedRows, scene.imageRows));
  const own = largest(rows.map(rowWidth));
  const width = clamp(Math.max(own, Math.ceil(columns)), 1, slot.width);
  const drawing = { content, columns, lean: LEANS[align], color: isFigure ? undefined : slot.style?.color };
  // The text stands where it would without a drawing.
  const textLeft = alignmentOffset(slot.width - own, align);
  const left = clamp(alignmentOffset(slot.width - width, align), textLeft + own - width, textLeft);
  return (
    <Located
      landmarks={[{ kind: 'whole' }, { kind: 'drawing', drawing }]}
      width={width}
      height={height}
      marginLeft={left}
      paddingLeft={textLeft - left}
      paddingTop={Math.floor((height - rows.length) / 2)}
    >
      <Rows rows={rows} />
    </Located>
  );
}
