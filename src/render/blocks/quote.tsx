import { Box } from 'ink';
import type { ReactElement } from 'react';
import { type BlockProps, useScene } from '../scene.js';
import { NARROWEST_TEXT } from './hanging.js';
import { Stack } from './stack.js';

export function Quote({ node, slot }: BlockProps<'blockquote'>): ReactElement {
  const { theme, glyphs } = useScene();
  const style = { ...slot.style, italic: true };
  if (slot.width - 2 < NARROWEST_TEXT) return <Stack blocks={node.children} slot={{ ...slot, style }} />;
  const bar = {
    borderStyle: { ...glyphs.box, left: glyphs.quote },
    borderTop: false,
    borderRight: false,
    borderBottom: false,
  };
  return (
    <Box
      flexDirection="column"
      flexShrink={0}
      minHeight={1}
      paddingLeft={1}
      borderColor={theme.dim.color ?? theme.hues.grey}
      {...bar}
    >
      <Stack blocks={node.children} slot={{ width: slot.width - 2, style }} />
    </Box>
  );
}
