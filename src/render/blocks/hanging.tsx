import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Block } from '../../deck/tree.js';
import type { Row } from '../../terminal/rows.js';
import type { Slot } from '../scene.js';
import { wrapWords } from '../text/wrap.js';
import { Rows } from './rows.js';
import { Stack } from './stack.js';

/** Indenting stops when it would leave the text less than this. */
export const NARROWEST_TEXT = 6;

type Props = {
  readonly marker: Row;
  readonly indent: number;
  readonly blocks: readonly Block[];
  readonly slot: Slot;
  readonly tight?: boolean;
};

/** Blocks that hang beside a marker, such as a bullet. */
export function Hanging({ marker, indent, blocks, slot, tight }: Props): ReactElement {
  if (slot.width - indent < NARROWEST_TEXT) {
    return (
      <>
        {marker.length > 0 && <Rows rows={wrapWords(marker, slot.width)} />}
        <Stack blocks={blocks} slot={slot} tight={tight} />
      </>
    );
  }
  const width = slot.width - indent;
  return (
    <Box flexShrink={0}>
      <Box width={indent} flexShrink={0}>
        <Rows rows={[marker]} />
      </Box>
      <Box width={width} flexDirection="column" flexShrink={0}>
        <Stack blocks={blocks} slot={{ ...slot, width, align: 'left' }} tight={tight} />
      </Box>
    </Box>
  );
}
