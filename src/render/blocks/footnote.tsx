import type { ReactElement } from 'react';
import { span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import { type BlockProps, useScene } from '../scene.js';
import { footnoteMark } from '../text/inline.js';
import { Hanging } from './hanging.js';

export function Footnote({ node, slot }: BlockProps<'footnoteDefinition'>): ReactElement {
  const scene = useScene();
  const mark = footnoteMark(node.label, scene);
  return (
    <Hanging
      marker={[span(mark, { color: scene.theme.accent })]}
      indent={textWidth(mark) + 1}
      blocks={node.children}
      slot={{ ...slot, style: scene.theme.dim }}
    />
  );
}
