import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Block } from '../../deck/tree.js';
import { largest } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import { textWidth } from '../../terminal/width.js';
import { COLUMN_GAP, columnWidths } from '../layout/column-widths.js';
import { neededWidth } from '../layout/needed-width.js';
import { type BlockProps, type Slot, useScene } from '../scene.js';
import { isDrawn, Stack } from './stack.js';

export function ColumnRow({ node, slot }: BlockProps<'columns'>): ReactElement {
  const scene = useScene();
  const wishes = node.children.map(({ weight, children }) => ({
    weight,
    isEmpty: !children.some(isDrawn),
    needed: neededWidth(children, scene, scene.media, true),
    longestWord: largest(findAll(children, 'text').flatMap(({ value }) => value.split(/\s+/).map(textWidth))),
  }));
  const widths = columnWidths(wishes, slot.width, scene.lendsWidth);
  if (!widths) return <Stack blocks={node.children.flatMap(({ children }) => children)} slot={slot} />;
  let skipped = 0;
  const footOf = (blocks: readonly Block[]): Slot['foot'] => {
    const last = blocks.findLast(isDrawn);
    return last && scene.design.columns.level ? { kind: 'foot', node: last, row: node } : undefined;
  };
  return (
    <Box flexShrink={0} columnGap={COLUMN_GAP}>
      {node.children.map(({ children }, index) => {
        const [width, margin] = [widths[index] ?? 0, skipped];
        skipped = wishes[index]?.isEmpty ? skipped + width + COLUMN_GAP : 0;
        if (wishes[index]?.isEmpty) return null;
        return (
          <Box key={index} width={width} marginLeft={margin} flexDirection="column" flexShrink={0}>
            <Stack blocks={children} slot={{ ...slot, width, isOutermost: false, foot: footOf(children) }} />
          </Box>
        );
      })}
    </Box>
  );
}
