import { Box, type BoxProps, type DOMElement } from 'ink';
import { type ReactElement, type ReactNode, useLayoutEffect, useRef } from 'react';
import type { Node } from '../../deck/tree.js';
import { merged } from '../../deck/values.js';
import type { Rectangle } from '../../terminal/rows.js';
import { type Landmark, useScene } from '../scene.js';

function rectangleOf(element: DOMElement): Rectangle {
  let left = 0;
  let top = 0;
  for (let box: DOMElement | undefined = element; box?.yogaNode; box = box.parentNode) {
    left += box.yogaNode.getComputedLeft();
    top += box.yogaNode.getComputedTop();
  }
  const own = element.yogaNode;
  return { left, top, width: own?.getComputedWidth() ?? 0, height: own?.getComputedHeight() ?? 0 };
}

/** A box that tells the scene where Ink put it. */
export function Located({
  landmarks,
  children,
  ...box
}: BoxProps & { landmarks: readonly Landmark[]; children?: ReactNode }): ReactElement {
  const { place } = useScene();
  const element = useRef<DOMElement>(null);
  useLayoutEffect(() => {
    const rectangle = element.current && rectangleOf(element.current);
    if (rectangle) for (const landmark of landmarks) place(merged(landmark, rectangle));
  });
  return (
    <Box ref={element} flexDirection="column" flexShrink={0} {...box}>
      {children}
    </Box>
  );
}

/** Locates a passage, if there is one. */
export function Directed({ passage, children }: { passage: Landmark | undefined; children: ReactNode }): ReactNode {
  return passage ? <Located landmarks={[passage]}>{children}</Located> : children;
}

/** Everything is laid out at every step and blanked afterwards, so nothing moves when it appears. */
export function Reveal({ node, children }: { node: Node; children: ReactNode }): ReactNode {
  const step = useScene().plan.appears.get(node) ?? 0;
  return step === 0 ? children : <Located landmarks={[{ kind: 'reveal', step }]}>{children}</Located>;
}
