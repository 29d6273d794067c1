// The caller's own React and Ink draw this, so its width is theirs to decide.
import { Box, Text } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { type BoxChoices, boxLook } from './box-look.js';

export type AdmonitionProps = BoxChoices & {
  /** Columns, or a share such as `50%`. By default it is as wide as any `Box` would be. */
  readonly width?: number | string;
  readonly children?: ReactNode;
};

const isText = (child: unknown): boolean => typeof child === 'string' || typeof child === 'number';

/** A callout as footlight draws it, around any Ink children. */
export function Admonition({ width, children, ...choices }: AdmonitionProps): ReactElement {
  const { label, color, edges, isBar, isSolid, padding } = boxLook(choices);
  const border = { borderStyle: edges, borderColor: color };
  const title = label !== '' && (
    <Text color={color} bold inverse={isSolid}>
      {isSolid ? ` ${label} ` : label}
    </Text>
  );
  const hasEdgeTitle = title && !isBar;
  return (
    <Box flexDirection="column" width={width}>
      {hasEdgeTitle && (
        // The corners are boxes, so that the sides go on beside a title that wraps.
        <Box>
          <Box {...border} borderRight={false} borderBottom={false} width={2} flexShrink={0} />
          <Box paddingX={1}>{title}</Box>
          <Box {...border} borderLeft={false} borderBottom={false} minWidth={2} flexGrow={1} flexShrink={0} />
        </Box>
      )}
      <Box
        {...border}
        flexDirection="column"
        borderTop={!title && !isBar}
        borderRight={!isBar}
        borderBottom={!isBar}
        paddingX={padding}
      >
        {isBar && title}
        {[children].flat().some(isText) ? <Text>{children}</Text> : children}
      </Box>
    </Box>
  );
}
