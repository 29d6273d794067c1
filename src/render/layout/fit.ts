import type { Finding } from '../../deck/diagnostics.js';
import type { Block, Node } from '../../deck/tree.js';
import { largest } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import type { Design } from '../../design/design.js';
import type { Row } from '../../terminal/rows.js';
import { isDiagram } from '../media-types.js';
import type { Placed } from '../scene.js';
import type { Widths } from './slide-width.js';
import { type Air, rowsOfAir } from './spacing.js';

/** The choices that one drawing of a slide is made with. */
export type Settings = {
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

export type Fitting = {
  readonly blocks: readonly Block[];
  readonly design: Design;
  readonly widths: Widths;
  readonly height: number;
  /** The height with the bottom margin given up. */
  readonly limit: number;
  readonly draw: (settings: Settings) => Attempt;
};

const SMALLEST_IMAGE_ROWS = 5;
/** Below this a second blank row between blocks costs too large a share of the screen. */
const ROOMY_HEIGHT = 30;

/** Gives images the most rows with which the slide still fits. */
function fitImages({ draw, limit, height }: Fitting, roomy: Attempt): Attempt {
  const attempt = (imageRows: number): Attempt => draw({ ...roomy.settings, imageRows });
  let [low, high] = [Math.min(SMALLEST_IMAGE_ROWS, height), height];
  let best = attempt(low);
  // The text alone overflows, so the images may as well be large enough to see.
  if (best.rows.length > limit) return height > 12 ? attempt(height - 4) : roomy;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    const candidate = attempt(middle);
    if (candidate.rows.length <= limit) [low, best] = [middle, candidate];
    else high = middle;
  }
  return best;
}

function withAir({ blocks, height, draw }: Fitting, usual: Attempt): Attempt {
  for (const air of height >= ROOMY_HEIGHT ? (['roomy', 'airy'] as const) : (['airy'] as const)) {
    const added = rowsOfAir(blocks, air);
    const candidate = added > 0 && usual.rows.length + added <= height ? draw({ ...usual.settings, air }) : undefined;
    if (candidate && candidate.rows.length <= height) return candidate;
  }
  return usual;
}

/** A slide that is too tall gives up its air, then its margins, then some of its images' height. */
function squeeze(fitting: Fitting, usual: Attempt): Attempt {
  const { blocks, design, widths, limit, draw } = fitting;
  const fits = ({ rows }: Attempt): boolean => rows.length <= limit;
  const shrinks =
    usual.landmarks.some(({ kind }) => kind === 'image' || kind === 'qr') ||
    findAll(blocks, 'math').some(({ width }) => width) ||
    findAll(blocks, 'code').some(isDiagram);
  let best = usual;
  const change = (settings: Partial<Settings>): void => {
    const isNew = Object.entries(settings).some(([key, value]) => best.settings[key as keyof Settings] !== value);
    if (!fits(best) && isNew) best = draw({ ...best.settings, ...settings });
  };
  if (usual.landmarks.some((landmark) => landmark.kind === 'large' && !landmark.isTitle)) change({ isSmall: true });
  if (findAll(blocks, 'columns').length > 0) change({ width: widths.widest });
  const paged = best;
  // Nothing that a slide gives up would halve it.
  if (design.body.squeeze && (shrinks || best.rows.length <= 2 * limit)) {
    change({ air: 'tight' });
    change({ width: widths.squeezed });
  }
  if (!fits(best) && shrinks) best = fitImages(fitting, best);
  if (fits(best) || best.settings.air !== 'tight') return best;
  // A slide that pages all the same need not look cramped.
  const loose = shrinks ? draw({ ...paged.settings, imageRows: best.settings.imageRows }) : paged;
  return { ...loose, tightRows: best.rows.length };
}

/** The drawing of a slide that suits its screen best. */
export function fitSlide(fitting: Fitting, usual: Attempt): Attempt {
  if (usual.rows.length > fitting.height) return squeeze(fitting, usual);
  return fitting.design.body.air ? withAir(fitting, usual) : usual;
}

/** Draws again where boxes that stand side by side would end on different rows. */
export function levelled(attempt: Attempt, draw: Fitting['draw']): Attempt {
  const feet = attempt.landmarks.filter((landmark) => landmark.kind === 'foot');
  const extraRows = new Map<Node, number>();
  for (const { node, row, top, height } of feet) {
    const bottom = largest(feet.filter((other) => other.row === row).map((other) => other.top + other.height));
    if (bottom > top + height) extraRows.set(node, bottom - top - height);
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
