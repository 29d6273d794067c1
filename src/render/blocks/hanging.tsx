import { Box } from 'ink';
import type { ReactElement } from 'react';
import type { Look } from '../../compose/look.js';
import type { Block, Paragraph } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import { fitRow, type Row } from '../../terminal/rows.js';
import { type Landmark, type Scene, type Slot, scaleOf, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import { inlineSpans } from '../text/inline.js';
import { proseRows } from '../text/prose.js';
import { wrapWords } from '../text/wrap.js';
import { Directed, Reveal } from './located.js';
import { Prose, Rows } from './rows.js';
import { isDrawn, Stack } from './stack.js';

/** Indenting stops when it would leave the text less than this. */
export const NARROWEST_TEXT = 6;

type Props = {
  readonly marker: Row;
  readonly indent: number;
  readonly blocks: readonly Block[];
  readonly slot: Slot;
  readonly tight?: boolean;
};

function isAllProse(blocks: readonly Block[]): boolean {
  return blocks.every((block) =>
    block.type === 'list'
      ? block.children.every(({ children }) => isAllProse(children))
      : block.type === 'pause' || (block.type === 'paragraph' && findAll([block], 'image').length === 0),
  );
}

/** A right-to-left item turns round with its marker and its sub-items, unless it holds a box or a picture. */
function mirroredWhole(blocks: readonly Block[], { align }: Slot, look: Look): Landmark | undefined {
  const [first] = blocks;
  if (first?.type !== 'paragraph') return undefined;
  const passage = passageOf(inlineSpans(first.children, look), look, align !== undefined);
  return passage?.mirrors && isAllProse(blocks) ? { ...passage, wraps: false } : undefined;
}

/** Most items are one run of text, and need no boxes of their own. */
export function soleLine(blocks: readonly Block[], slot: Slot, scene: Scene): { node: Block; spans: Row } | undefined {
  const [node, ...others] = blocks;
  if (node?.type !== 'paragraph' || others.some(isDrawn)) return undefined;
  if (scaleOf(node, slot, scene) !== 1 || findAll([node], 'image').length > 0) return undefined;
  return { node, spans: inlineSpans(node.children, scene, slot.style) };
}

export function hangingRows(marker: Row, indent: number, spans: Row, width: number, scene: Scene): Row[] {
  return proseRows(spans, width, scene).map((row, index) => [...fitRow(index === 0 ? marker : [], indent), ...row]);
}

/** A marker is as large as its words, if they keep their size beside it. */
function markerScale(words: Paragraph, indent: number, slot: Slot, scene: Scene): number {
  const scale = scaleOf(words, slot, scene);
  return scaleOf(words, { width: slot.width - indent * scale }, scene) === scale ? scale : 1;
}

/** Blocks that hang beside a marker, such as a bullet. */
export function Hanging({ marker, indent: own, blocks, slot, tight }: Props): ReactElement {
  const scene = useScene();
  const [first] = blocks;
  const scale =
    scene.design.compose && first?.type === 'paragraph' && marker.length > 0 ? markerScale(first, own, slot, scene) : 1;
  const indent = own * scale;
  if (slot.width - indent < NARROWEST_TEXT) {
    return (
      <>
        {marker.length > 0 && <Rows rows={wrapWords(marker, slot.width)} />}
        <Stack blocks={blocks} slot={slot} tight={tight} />
      </>
    );
  }
  const width = slot.width - indent;
  const line = soleLine(blocks, slot, scene);
  if (line) {
    return (
      <Reveal node={line.node}>
        <Directed passage={passageOf(line.spans, scene, slot.align !== undefined)}>
          <Rows rows={hangingRows(marker, indent, line.spans, width, scene)} />
        </Directed>
      </Reveal>
    );
  }
  return (
    <Directed passage={mirroredWhole(blocks, slot, scene)}>
      <Box flexShrink={0}>
        <Box width={indent} flexShrink={0}>
          {scale > 1 ? <Prose spans={marker} slot={{ width: indent }} scale={scale} /> : <Rows rows={[marker]} />}
        </Box>
        <Box width={width} flexDirection="column" flexShrink={0}>
          <Stack blocks={blocks} slot={{ ...slot, width, align: 'left', isOutermost: false }} tight={tight} />
        </Box>
      </Box>
    </Directed>
  );
}
