import type { ReactElement } from 'react';
import { defaultTitle } from '../../deck/admonitions.js';
import type { Admonition, Inline } from '../../deck/tree.js';
import { lookUp } from '../../deck/values.js';
import { plainText } from '../../deck/walk.js';
import { admonitionLook, type Look } from '../look.js';
import { type BlockProps, useScene } from '../scene.js';
import { inlineSpans } from '../text/inline.js';
import { Stack } from './stack.js';
import { innerWidth, TitledBox } from './titled-box.js';

/** A theme may rename an admonition that has only its default title. */
export function titleOf({ name, title }: Admonition, { theme, meta }: Look): readonly Inline[] {
  const renamed = lookUp(theme.admonitions, name)?.title;
  return renamed !== undefined && plainText(title) === defaultTitle(name, meta.lang)
    ? [{ type: 'text', value: renamed }]
    : title;
}

export function AdmonitionBox({ node, slot }: BlockProps<'admonition'>): ReactElement {
  const scene = useScene();
  const { color, icon } = admonitionLook(node, scene);
  const title = inlineSpans(titleOf(node, scene), scene, { color, bold: true });
  return (
    <TitledBox width={slot.width} color={color} icon={node.icon === false ? undefined : icon} title={title}>
      <Stack blocks={node.children} slot={{ width: innerWidth(slot.width) }} />
    </TitledBox>
  );
}
