import chalk from 'chalk';
import { Box, renderToString } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import type { Look } from '../../compose/look.js';
import { planSteps } from '../../deck/steps.js';
import type { Block } from '../../deck/tree.js';
import { merged } from '../../deck/values.js';
import { decodeLines } from '../../terminal/decode.js';
import type { Row } from '../../terminal/rows.js';
import { AnyBlock } from '../blocks/block.js';
import { BlockContext, Stack } from '../blocks/stack.js';
import { NO_MEDIA } from '../media-types.js';
import { type Scene, SceneContext, type Slot } from '../scene.js';
import { forgetMeasures } from './measure.js';

// Ink colours borders through the shared chalk. The depth is ours to reduce later, not the environment's to guess.
chalk.level = 3;

const ignore = (): void => {};

const USUAL_PARTS: Omit<Scene, keyof Look> = {
  plan: planSteps([]),
  step: Infinity,
  media: NO_MEDIA,
  imageRows: 20,
  letterRows: 0,
  kind: 'content',
  leadIns: [],
  peers: [],
  titleInset: 0,
  air: 'usual',
  hasLargeText: false,
  report: ignore,
  place: ignore,
};

export function createScene(look: Look, ...parts: Partial<Omit<Scene, keyof Look>>[]): Scene {
  return merged(look, USUAL_PARTS, ...parts);
}

/** The root of every Ink tree. */
export function Stage({ scene, width, children }: { scene: Scene; width: number; children: ReactNode }): ReactElement {
  return (
    <SceneContext.Provider value={scene}>
      <BlockContext.Provider value={AnyBlock}>
        <Box flexDirection="column" flexShrink={0} width={width}>
          {children}
        </Box>
      </BlockContext.Provider>
    </SceneContext.Provider>
  );
}

export function draw(content: ReactNode, scene: Scene, width: number): Row[] {
  const output = renderToString(
    <Stage scene={scene} width={width}>
      {content}
    </Stage>,
    { columns: width },
  );
  forgetMeasures();
  return decodeLines(output, true);
}

export function drawBlocks(blocks: readonly Block[], scene: Scene, slot: Slot): Row[] {
  return draw(<Stack blocks={blocks} slot={slot} />, scene, slot.width);
}
