import { Box } from 'ink';
import { type ComponentType, createContext, Fragment, type ReactElement, useContext } from 'react';
import { isLabel } from '../../compose/composition.js';
import type { Block } from '../../deck/tree.js';
import { plainText } from '../../deck/walk.js';
import { neededWidth } from '../layout/needed-width.js';
import { gapBetween } from '../layout/spacing.js';
import { type Landmark, type Scene, type Slot, useScene } from '../scene.js';
import { Located, Reveal } from './located.js';
import { isNewVersion, Versions, versionsOf } from './versions.js';

/** Draws a block of any kind. It comes by context so that containers need not import every block, themselves included. */
export const BlockContext = createContext<ComponentType<{ node: Block; slot: Slot }>>(() => null);

const LABEL: readonly Landmark[] = [{ kind: 'whole', withNext: true }];

export function isDrawn({ type }: Block): boolean {
  return type !== 'pause';
}

/** In a column, a line that does not wrap is as clear of the next without a blank row. */
function isCardLine(line: Block, next: Block, { isOutermost, width }: Slot): boolean {
  return !isOutermost && next.type === 'paragraph' && plainText([line]).length < width;
}

function gapAbove(node: Block, before: Block, slot: Slot, scene: Scene): number {
  const { air, title, design, clearsTitle, isBare, leadIns, peers, kind } = scene;
  if (leadIns.includes(before)) return kind === 'content' ? 0 : 1;
  if (peers.includes(node) && (before === title || peers.includes(before))) return 0;
  if (before === title && air === 'tight') {
    if (clearsTitle) return 1;
    if (design.title.rule) return 0;
  }
  if (
    isBare &&
    (before.type === 'heading' ||
      isLabel(before) ||
      (before.type === 'paragraph' && (node.type === 'list' || isCardLine(before, node, slot))))
  )
    return 0;
  return gapBetween(before, node, air, slot.isOutermost === true);
}

/** The cells that a block leaves free on each side, so as to keep its title's edges on a slide that is wider. */
function insetsOf(node: Block, slot: Slot, scene: Scene): readonly [number, number] {
  const { aligns, titleInset: inset } = scene;
  if (!aligns || !slot.isOutermost || slot.isInset || node === scene.title || node.type === 'aligned') return [0, 0];
  const insets = [inset, aligns === 'both' ? inset : 0] as const;
  return neededWidth([node], scene, scene.media) > slot.width - insets[0] - insets[1] ? [0, 0] : insets;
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
        const gap = before && !tight ? gapAbove(node, before, slot, scene) : 0;
        const hasVersions = drawn.length < all.length && node.type === 'code';
        const [left, right] = hasVersions ? [0, 0] : insetsOf(node, slot, scene);
        const own = left + right > 0 ? { ...slot, width: slot.width - left - right, isInset: true } : slot;
        const block = (
          <Reveal node={node}>
            {hasVersions ? (
              <Versions versions={versionsOf(node, all)} slot={slot} draw={AnyBlock} />
            ) : (
              <AnyBlock node={node} slot={own} />
            )}
          </Reveal>
        );
        const keepsNext =
          scene.design.compose && scene.pageRows !== undefined && index + 1 < drawn.length && isLabel(node);
        return (
          <Fragment key={index}>
            {gap > 0 && <Box height={gap} flexShrink={0} />}
            {keepsNext || own !== slot ? (
              <Located landmarks={keepsNext ? LABEL : []} marginLeft={left} width={own.width}>
                {block}
              </Located>
            ) : (
              block
            )}
          </Fragment>
        );
      })}
    </>
  );
}
