import type { ReactElement } from 'react';
import { admonitionLook, admonitionTitle } from '../../compose/admonition-look.js';
import type { Admonition } from '../../deck/tree.js';
import { isAiry } from '../layout/spacing.js';
import { type BlockProps, type Landmark, type Scene, useScene } from '../scene.js';
import { inlineSpans } from '../text/inline.js';
import { Stack } from './stack.js';
import { type BoxShape, innerWidth, TitledBox } from './titled-box.js';

/** From this width on, an airy box has wider padding too. */
const WIDE_BOX = 40;

function shapeOf(node: Admonition, width: number, { design, glyphs, air, extraRows }: Scene): BoxShape {
  const { box, icon_gap, label } = design.admonition;
  const edges = box === 'bar' ? undefined : glyphs.boxes[box];
  const rows = isAiry(air) && edges && node.children.length > 0 ? 1 : 0;
  return {
    edges,
    padding: design.body.air && air !== 'tight' && width >= WIDE_BOX ? 2 : 1,
    above: rows,
    below: rows + (extraRows?.get(node) ?? 0),
    iconGap: icon_gap,
    isSolid: label === 'solid',
  };
}

export function AdmonitionBox({ node, slot }: BlockProps<'admonition'>): ReactElement {
  const scene = useScene();
  const { color, icon, fill } = admonitionLook(node, scene);
  const title = inlineSpans(admonitionTitle(node, scene), scene, { color, bold: true });
  const shape = shapeOf(node, slot.width, scene);
  const landmarks: Landmark[] = [
    ...(fill ? [{ kind: 'fill', color: fill } as const] : []),
    ...(slot.foot?.node === node ? [slot.foot] : []),
  ];
  return (
    <TitledBox
      width={slot.width}
      color={color}
      icon={node.icon === false ? undefined : icon}
      title={title}
      shape={shape}
      landmarks={landmarks}
    >
      <Stack blocks={node.children} slot={{ width: innerWidth(slot.width, shape.padding) }} />
    </TitledBox>
  );
}
