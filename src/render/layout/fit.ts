import type { Block } from '../../deck/tree.js';
import { findAll } from '../../deck/walk.js';
import type { Design } from '../../design/design.js';
import { isDiagram } from '../media-types.js';
import type { Attempt, Settings } from './attempt.js';
import { mayFlow } from './list-columns.js';
import type { Widths } from './slide-width.js';
import { rowsOfAir } from './spacing.js';

export type Fitting = {
  readonly blocks: readonly Block[];
  readonly design: Design;
  readonly widths: Widths;
  readonly height: number;
  /** The height with the bottom margin given up. */
  readonly limit: number;
  readonly draw: (settings: Settings) => Attempt;
  readonly countPages: (attempt: Attempt) => number;
};

const SMALLEST_IMAGE_ROWS = 5;
/** Below this a second blank row between blocks costs too large a share of the screen. */
const ROOMY_HEIGHT = 30;

/** Gives images the most rows with which the slide fits `room`, or else the fewest that they may have. */
function fitImages({ draw, height }: Fitting, settings: Settings, room: number): Attempt {
  const attempt = (imageRows: number): Attempt => draw({ ...settings, imageRows });
  let [low, high] = [Math.min(SMALLEST_IMAGE_ROWS, height), height];
  let best = attempt(low);
  while (best.rows.length <= room && high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    const candidate = attempt(middle);
    if (candidate.rows.length <= room) [low, best] = [middle, candidate];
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

/** A drawing, and the rows that it must fit to be taken. */
type Candidate = readonly [Attempt, number];

/** The drawings of a slide that is too tall, from the least squeezed. Each is drawn only if those before did not fit. */
function* candidates(fitting: Fitting, usual: Attempt, shrinks: boolean): Generator<Candidate, Attempt[]> {
  const { blocks, design, widths, height, limit, draw } = fitting;
  const { compose } = design;
  const changed = (from: Attempt, changes: Partial<Settings>): Attempt => {
    const isNew = Object.entries(changes).some(([key, value]) => from.settings[key as keyof Settings] !== value);
    return isNew ? draw({ ...from.settings, ...changes }) : from;
  };
  const room = compose ? height : limit;
  const clear: Attempt[] = [];
  const cleared = (attempt: Attempt): Candidate => [clear[clear.push(attempt) - 1] as Attempt, room];
  const large = usual.landmarks.filter((landmark) => landmark.kind === 'large');
  const hasColumns = findAll(blocks, 'columns').length > 0;
  const hasLongTitle = compose && large.filter(({ isTitle }) => isTitle).length > 1;
  if (hasLongTitle && design.body.squeeze) {
    // Titles keep one size, at the cost of some air or a little of a picture.
    const shrunk = shrinks ? fitImages(fitting, usual.settings, room) : undefined;
    if (shrunk && shrunk.settings.imageRows >= height / 2) yield [shrunk, room];
    yield [changed(usual, { air: 'tight', clearsTitle: true }), room];
  }
  let loose = usual;
  const aligned: Attempt[] = [];
  for (const changes of [
    {},
    hasLongTitle && { wrapsTitle: false },
    large.some(({ isTitle }) => !isTitle) && { isSmall: true },
    { aligns: undefined },
    hasColumns && { width: widths.widest },
  ]) {
    loose = changed(loose, changes || {});
    if (compose && loose.settings.width === usual.settings.width) aligned.push(loose);
    yield cleared(loose);
  }
  const flows = compose && blocks.some(mayFlow);
  // Nothing else that a slide gives up would halve it.
  if (!design.body.squeeze || (!shrinks && loose.rows.length > (flows ? 4 : compose ? 3 : 2) * limit)) {
    if (shrinks) yield [fitImages(fitting, loose.settings, limit), limit];
    return [loose];
  }

  const widened = { width: widths.squeezed };
  const tight = compose ? changed(loose, { air: 'tight', clearsTitle: true }) : loose;
  if (compose) {
    yield cleared(tight);
    yield cleared(changed(tight, { ...widened, aligns: 'left' }));
    const wide = changed(tight, widened);
    if (shrinks) {
      const [own, other] = [tight, wide].map(({ settings }) => fitImages(fitting, settings, room)) as [
        Attempt,
        Attempt,
      ];
      const gain = other.settings.imageRows - own.settings.imageRows;
      if (gain <= 1 && wide.rows.length > room) yield [own, room];
      yield cleared(wide);
      yield [other, room];
    } else {
      yield cleared(wide);
    }
    // The clear row above the footer goes, and then the one under the title.
    for (const attempt of clear) yield [attempt, limit];
  }
  const touching = changed(tight, { air: 'tight', clearsTitle: undefined });
  yield [touching, limit];
  let tightest = changed(touching, widened);
  // Margins that save no row stay, so that the body keeps to its title.
  if (compose && !hasColumns && tightest.rows.length >= touching.rows.length) tightest = touching;
  yield [tightest, limit];
  const shrunk = (attempt: Attempt): Attempt =>
    shrinks && attempt.rows.length > limit ? fitImages(fitting, attempt.settings, limit) : attempt;
  yield [shrunk(tightest), limit];
  if (!compose) return [loose];

  const lending = hasColumns ? [changed(loose, { lendsWidth: true })] : [];
  for (const attempt of lending) {
    yield [attempt, room];
    yield [changed(tight, { lendsWidth: true }), limit];
    tightest = changed(tightest, { lendsWidth: true });
    yield [shrunk(tightest), limit];
  }
  if (flows) {
    yield [changed(loose, { flowsLists: true }), room];
    yield [changed(tight, { flowsLists: true }), limit];
    tightest = changed(tightest, { flowsLists: true });
    yield [shrunk(tightest), limit];
  }
  yield [changed(tight, { isBare: true }), room];
  yield [shrunk(changed(tightest, { isBare: true })), limit];
  // A slide that pages all the same need not look cramped.
  return [...new Set([...aligned, loose]), ...lending, tight];
}

/** The one measure: the fewest pages, then the least squeezed. */
function squeeze(fitting: Fitting, usual: Attempt): Attempt {
  const { blocks, height, draw, countPages } = fitting;
  const shrinks =
    usual.landmarks.some(({ kind }) => kind === 'image' || kind === 'qr') ||
    findAll(blocks, 'math').some(({ width }) => width) ||
    findAll(blocks, 'code').some((code) => isDiagram(code) || code.cast !== undefined);
  const all = candidates(fitting, usual, shrinks);
  let tightRows = Infinity;
  let next = all.next();
  for (; !next.done; next = all.next()) {
    const [attempt, room] = next.value;
    if (attempt.rows.length <= room) return attempt;
    tightRows = Math.min(tightRows, attempt.rows.length);
  }
  // The text alone overflows, so the images may as well be large enough to see.
  const paged = next.value.map((attempt) =>
    shrinks && height > 12 ? draw({ ...attempt.settings, imageRows: height - 4 }) : attempt,
  );
  const counts = paged.map(countPages);
  const best = paged[counts.indexOf(Math.min(...counts))] as Attempt;
  return { ...best, tightRows };
}

/** The drawing of a slide that suits its screen best. */
export function fitSlide(fitting: Fitting, usual: Attempt): Attempt {
  if (usual.rows.length > fitting.height) return squeeze(fitting, usual);
  return fitting.design.body.air ? withAir(fitting, usual) : usual;
}
