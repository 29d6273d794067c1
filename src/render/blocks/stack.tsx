import { Box } from 'ink';
import { type ComponentType, createContext, Fragment, type ReactElement, useContext } from 'react';
import type { Block } from '../../deck/tree.js';
import type { Slot } from '../scene.js';
import { Reveal } from './located.js';

/** Draws a block of any kind. It comes by context so that containers need not import every block, themselves included. */
export const BlockContext = createContext<ComponentType<{ node: Block; slot: Slot }>>(() => null);

export function isDrawn({ type }: Block): boolean {
  return type !== 'pause';
}

function gapBetween(before: Block, after: Block): number {
  if (before.type === 'spacer') return 0;
  return before.type === 'footnoteDefinition' && after.type === 'footnoteDefinition' ? 0 : 1;
}

/** Blocks from top to bottom, a blank row apart unless `tight`. */
export function Stack({
  blocks,
  slot,
  tight = false,
}: {
  blocks: readonly Block[];
  slot: Slot;
  tight?: boolean;
}): ReactElement {
  const AnyBlock = useContext(BlockContext);
  const drawn = blocks.filter(isDrawn);
  return (
    <>
      {drawn.map((node, index) => {
        const before = drawn[index - 1];
        return (
          <Fragment key={index}>
            {before && !tight && gapBetween(before, node) > 0 && <Box height={1} flexShrink={0} />}
            <Reveal node={node}>
              <AnyBlock node={node} slot={slot} />
            </Reveal>
          </Fragment>
        );
      })}
    </>
  );
}
