import { Box } from 'ink';
import { type ComponentType, createContext, Fragment, type ReactElement, useContext } from 'react';
import type { Block } from '../../deck/tree.js';
import { gapBetween } from '../layout/spacing.js';
import { type Slot, useScene } from '../scene.js';
import { Reveal } from './located.js';
import { isNewVersion, Versions, versionsOf } from './versions.js';

/** Draws a block of any kind. It comes by context so that containers need not import every block, themselves included. */
export const BlockContext = createContext<ComponentType<{ node: Block; slot: Slot }>>(() => null);

export function isDrawn({ type }: Block): boolean {
  return type !== 'pause';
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
  const scene = useScene();
  const all = blocks.filter(isDrawn);
  const drawn = scene.stacksVersions ? all : all.filter((block, index) => !isNewVersion(block, all[index - 1]));
  return (
    <>
      {drawn.map((node, index) => {
        const before = drawn[index - 1];
        const gap =
          before && !tight
            ? before === scene.title && scene.air === 'tight' && scene.design.title.rule
              ? 0
              : gapBetween(before, node, scene.air, slot.isOutermost === true)
            : 0;
        return (
          <Fragment key={index}>
            {gap > 0 && <Box height={gap} flexShrink={0} />}
            <Reveal node={node}>
              {drawn.length < all.length && node.type === 'code' ? (
                <Versions versions={versionsOf(node, all)} slot={slot} draw={AnyBlock} />
              ) : (
                <AnyBlock node={node} slot={slot} />
              )}
            </Reveal>
          </Fragment>
        );
      })}
    </>
  );
}
