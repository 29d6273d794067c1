import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Column } from '../../deck/tree.js';
import { sum } from '../../deck/values.js';
import type { BlockProps } from '../scene.js';
import { isDrawn, Stack } from './stack.js';

export const COLUMN_GAP = 3;
const NARROWEST_COLUMN = 10;
/** On average, a column with content gets at least this much, or the columns stack. */
const COMFORTABLE_COLUMN = 24;

/** Each column's width, or nothing when they are too narrow to stand side by side. */
function columnWidths(columns: readonly Column[], width: number): number[] | undefined {
  const room = width - COLUMN_GAP * (columns.length - 1);
  const total = sum(columns.map(({ weight }) => weight));
  let before = 0;
  const widths = columns.map(({ weight }) => {
    const start = Math.round((before / total) * room);
    before += weight;
    return Math.round((before / total) * room) - start;
  });
  const filled = widths.filter((_, index) => columns[index]?.children.some(isDrawn));
  const comfortable = Math.min(COMFORTABLE_COLUMN * filled.length, 60);
  return room > 0 && width >= comfortable + COLUMN_GAP && filled.every((cells) => cells >= NARROWEST_COLUMN)
    ? widths
    : undefined;
}

export function ColumnRow({ node, slot }: BlockProps<'columns'>): ReactElement {
  const widths = columnWidths(node.children, slot.width);
  if (!widths) return <Stack blocks={node.children.flatMap(({ children }) => children)} slot={slot} />;
  return (
    <Box flexShrink={0} columnGap={COLUMN_GAP}>
      {node.children.map(({ children }, index) => (
        <Box key={index} width={widths[index]} flexDirection="column" flexShrink={0}>
          <Stack blocks={children} slot={{ ...slot, width: widths[index] ?? 0 }} />
        </Box>
      ))}
    </Box>
  );
}
