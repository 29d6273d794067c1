import type { Finding } from '../../deck/diagnostics.js';
import type { Node } from '../../deck/tree.js';
import { largest } from '../../deck/values.js';
import type { Row } from '../../terminal/rows.js';
import type { Placed, Squeezes } from '../scene.js';
import type { Air } from './spacing.js';

/** The choices that one drawing of a slide is made with. */
export type Settings = Squeezes & {
  readonly width: number;
  readonly air: Air;
  readonly imageRows: number;
  readonly letterRows?: number;
  /** Large text in the body is drawn at the usual size. */
  readonly isSmall?: boolean;
  readonly extraRows?: ReadonlyMap<Node, number>;
};

export type Attempt = {
  readonly settings: Settings;
  readonly rows: readonly Row[];
  readonly landmarks: readonly Placed[];
  readonly findings: readonly Finding[];
  /** How tall it would be with all given up, if that was tried and was not enough. */
  readonly tightRows?: number;
};

/** A box may always grow by this much, and a tall one by its own height. */
const FEW_ROWS = 4;

/** Draws again where boxes that stand side by side would end on different rows. */
export function levelled(attempt: Attempt, draw: (settings: Settings) => Attempt, isOnlyNear: boolean): Attempt {
  const feet = attempt.landmarks.filter((landmark) => landmark.kind === 'foot');
  const extraRows = new Map<Node, number>();
  for (const { node, row, top, height } of feet) {
    const bottom = largest(feet.filter((other) => other.row === row).map((other) => other.top + other.height));
    const extra = bottom - top - height;
    if (extra > 0 && (!isOnlyNear || extra <= Math.max(FEW_ROWS, height))) extraRows.set(node, extra);
  }
  const again = extraRows.size > 0 ? draw({ ...attempt.settings, extraRows }) : attempt;
  return again.rows.length === attempt.rows.length ? { ...attempt, ...again } : attempt;
}

/** Puts blank rows in at `from`, and moves down what is below. */
export function lowered(attempt: Attempt, from: number, count: number): Attempt {
  if (count <= 0) return attempt;
  const moved = (landmark: Placed): Placed => {
    if (landmark.top >= from) return { ...landmark, top: landmark.top + count };
    return landmark.top + landmark.height > from ? { ...landmark, height: landmark.height + count } : landmark;
  };
  return {
    ...attempt,
    rows: attempt.rows.toSpliced(from, 0, ...Array.from({ length: count }, () => [])),
    landmarks: attempt.landmarks.map(moved),
  };
}
