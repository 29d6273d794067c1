import { type Composition, compositionOf, type SlideKind } from '../../compose/composition.js';
import type { Look } from '../../compose/look.js';
import { type Finding, messageOf } from '../../deck/diagnostics.js';
import { MAXIMUM_DRAWN_BLOCKS } from '../../deck/limits.js';
import { planSteps } from '../../deck/steps.js';
import type { Alignment, Block, Code, Slide } from '../../deck/tree.js';
import { findAll, plainText } from '../../deck/walk.js';
import { type Row, span } from '../../terminal/rows.js';
import { drawsVectors } from '../figure/vector-drawing.js';
import { createScene, drawBlocks } from '../ink/draw-to-rows.js';
import { isDiagram, type Media, type Picture, type Run } from '../media-types.js';
import type { Placed } from '../scene.js';
import { type Ground, grounded } from '../screen/background-colors.js';
import { titleText } from '../text/large-text.js';
import { wrapWords } from '../text/wrap.js';
import { type Attempt, levelled, lowered, type Settings } from './attempt.js';
import { fitSlide } from './fit.js';
import { fitDiagrams } from './fit-diagrams.js';
import { cutCodes, type Page, paginate, planStops, type Stop } from './pages.js';
import { slideWidth, widthsOf } from './slide-width.js';

export type LayoutOptions = {
  readonly columns: number;
  /** The rows that content may take on one screen. Without it the slide flows at its own height. */
  readonly height?: number;
  readonly media: Media;
  /** Decides which lines of code are marked. Without it, the last step. */
  readonly step?: number;
  readonly runs?: ReadonlyMap<Code, Run>;
  readonly plainLetters?: boolean;
  /** False to use all of `columns`, as a panel does. */
  readonly margins?: boolean;
  /** Drawings will be shown in pixels, so a diagram needs no text form. */
  readonly hasPixels?: boolean;
};

/** A slide with every step drawn. */
export type Layout = {
  readonly rows: readonly Row[];
  readonly width: number;
  readonly landmarks: readonly Placed[];
  readonly findings: readonly Finding[];
  readonly steps: number;
  readonly pages: readonly Page[];
  readonly stops: readonly Stop[];
  readonly centred: boolean;
  readonly footer: 'whole' | 'logo' | 'none';
  readonly logo?: { readonly url: string; readonly picture: Picture };
  /** Where it starts on the screen, if it is not centred. */
  readonly left?: number;
  /** By how many rows it is too tall for one screen. */
  readonly over: number;
  /** How many more rows would fit on the screen. */
  readonly spare?: number;
  /** The title that later pages repeat, and its place. */
  readonly repeated?: { readonly text: Row; readonly inset: number; readonly align?: Alignment };
  /** Whether `rows` differ from step to step, which only code does. */
  readonly variesByStep: boolean;
  readonly header?: string;
  readonly caption?: string;
  readonly ground?: Ground;
};

const FLOWING_IMAGE_ROWS = 20;
const COVER_IMAGE_SHARE = 0.4;
const SMALLEST_COVER_IMAGE = 3;
/** A title and the blank row under it. */
const TITLE_ROWS = 3;
/** On a lower screen, a repeated title would leave too little of each page. */
const LOWEST_REPEATING = 10;

function alignmentOf({ layout }: Slide, kind: SlideKind, { design }: Look): Alignment | undefined {
  const align = kind === 'content' ? (layout === 'center' ? 'center' : design.body.align) : design[kind].align;
  return align === 'left' ? undefined : align;
}

/** Gives a cover's title the rows that the rest leaves. */
function withLargeTitle(plain: Attempt, height: number, draw: (settings: Settings) => Attempt): Attempt {
  const title = plain.landmarks.find(({ kind }) => kind === 'title');
  const large = draw({ ...plain.settings, letterRows: height - plain.rows.length + Math.min(2, title?.height ?? 0) });
  return large.rows.length <= height ? large : plain;
}

/** Shrinks a cover's pictures, if that is what it takes for its title to grow. */
function withRoomForTitle(plain: Attempt, height: number, draw: (settings: Settings) => Attempt): Attempt {
  if (!plain.landmarks.some(({ kind }) => kind === 'image')) return plain;
  const titleRows = ({ landmarks }: Attempt): number => landmarks.find(({ kind }) => kind === 'title')?.height ?? 0;
  for (let imageRows = plain.settings.imageRows; imageRows >= SMALLEST_COVER_IMAGE; imageRows--) {
    const smaller = imageRows === plain.settings.imageRows ? plain : draw({ ...plain.settings, imageRows });
    if (smaller.rows.length <= height && titleRows(withLargeTitle(smaller, height, draw)) > 2) return smaller;
  }
  return plain;
}

/** Moves the body down by its share of the spare rows. The title stays, where it stands above all the rest. */
function positioned(attempt: Attempt, height: number, composition: Composition, { design }: Look): Attempt {
  const title = attempt.landmarks.find(({ kind }) => kind === 'title');
  const share = { top: 0, upper: 1 / 3, middle: 1 / 2 }[composition.middle ? 'middle' : design.body.position];
  const first = composition.blocks.find(({ type }) => type !== 'pause');
  const opener = first?.type === 'aligned' ? first.children[0] : first;
  if (title && !composition.middle && opener !== (composition.leadIns[0] ?? composition.title)) return attempt;
  return lowered(attempt, title ? title.top + title.height : 0, Math.floor((height - attempt.rows.length) * share));
}

function logoOf({ design, drawsImages }: Look, media: Media): Layout['logo'] {
  const url = design.footer.logo;
  const picture = url && drawsImages ? media.picture(url) : undefined;
  return url && picture && 'thumbnail' in picture ? { url, picture } : undefined;
}

function layOut(slide: Slide, look: Look, options: LayoutOptions): Layout {
  const { columns, height, media, step = Infinity, runs, plainLetters, margins = true } = options;
  const { design } = look;
  const composition = compositionOf(slide, look);
  const { kind, blocks, title, leadIns, peers } = composition;
  const plan = planSteps(blocks);
  if (plan.appears.size > MAXIMUM_DRAWN_BLOCKS)
    throw new Error(`it is over the limit of ${MAXIMUM_DRAWN_BLOCKS} blocks`);
  const centred = composition.middle === 'all';
  const widths = margins ? widthsOf(look, columns) : { usual: columns, widest: columns, squeezed: columns };
  const align = alignmentOf(slide, kind, look);
  const titleAlign =
    kind === 'content' && slide.layout !== 'center' && blocks.includes(title as Block) ? design.title.align : undefined;
  const insetAt = (width: number): number =>
    design.title.pinned && kind === 'content'
      ? Math.floor((columns - widths.usual) / 2) - Math.floor((columns - width) / 2)
      : 0;

  function draw(settings: Settings): Attempt {
    const landmarks: Placed[] = [];
    const findings: Finding[] = [];
    const { width, isSmall, ...given } = settings;
    const scene = createScene(look, given, {
      plan,
      step,
      media,
      runs,
      pageRows: height,
      title,
      leadIns,
      peers,
      titleAlign,
      titleInset: insetAt(width),
      kind,
      hasLargeText: design.body.large_text && margins && !isSmall,
      stacksVersions: height === undefined && step === Infinity,
      report: (finding) => void findings.push(finding),
      place: (landmark) => void landmarks.push(landmark),
    });
    return { settings, rows: drawBlocks(blocks, scene, { width, align, isOutermost: true }), landmarks, findings };
  }

  const hasOwnWidth = kind === 'content' || (design.title.pinned && !align);
  const width = hasOwnWidth ? slideWidth(blocks, widths, look, media) : widths.widest;
  const isScreen = design.compose && margins && height !== undefined;
  const above = title && design.body.squeeze ? TITLE_ROWS + leadIns.length : 0;
  let best = draw({
    width,
    air: 'usual',
    imageRows:
      height === undefined
        ? FLOWING_IMAGE_ROWS
        : Math.max(1, kind === 'cover' && design.compose ? Math.floor(height * COVER_IMAGE_SHARE) : height - above),
    wrapsTitle: isScreen,
    aligns: design.compose && insetAt(width) > 0 ? 'both' : undefined,
  });
  // The row for the "more" mark is free on a slide that has no more.
  const limit = (height ?? Infinity) + (design.body.squeeze && margins && (height ?? 0) > 1 ? 1 : 0);
  const titleOf = ({ rows, landmarks }: Attempt): Placed<'title'> | undefined =>
    design.title.pinned && margins && rows.length > limit && (height ?? 0) >= LOWEST_REPEATING
      ? landmarks.find((landmark) => landmark.kind === 'title')
      : undefined;
  const titleRowsOf = (attempt: Attempt): number =>
    titleOf(attempt) ? titleText([span('.')], { width: columns }, look).rows.length + 1 : 0;
  const pagesOf = (attempt: Attempt): readonly Page[] => {
    const { rows, landmarks } = attempt;
    const titleRows = titleRowsOf(attempt);
    return paginate(rows, landmarks, rows.length <= limit ? limit : (height ?? Infinity), titleRows, design.compose);
  };
  if (height !== undefined) {
    if (kind === 'cover' && design.compose && !plainLetters) best = withRoomForTitle(best, height, draw);
    const isLettered = kind === 'cover' && best.rows.length <= height && !plainLetters;
    const countPages = (attempt: Attempt): number => pagesOf(attempt).length;
    const fitting = { blocks, design, widths, height, limit, draw, countPages };
    const usual = best.settings;
    best = isLettered ? withLargeTitle(best, height, draw) : fitSlide(fitting, best);
    if (findAll(blocks, 'code').some(isDiagram))
      best = fitDiagrams(
        {
          hasPixels: options.hasPixels === true && drawsVectors(look),
          widest: widths.squeezed,
          heights: (attempt) => [height, height - titleRowsOf(attempt)],
          fit: (changes) => fitSlide(fitting, draw({ ...usual, ...changes })),
          draw,
          pagesOf,
        },
        best,
      );
  }
  best = levelled(best, draw, design.compose);
  const spare = height && Math.max(0, height - best.rows.length);
  if (height !== undefined && margins && !centred) best = positioned(best, height, composition, look);

  const { rows, landmarks, findings, settings, tightRows = rows.length } = best;
  const repeated = titleOf(best);
  const pages = pagesOf(best);
  return {
    rows,
    landmarks,
    findings: [...findings, ...cutCodes(pages, landmarks)],
    width: settings.width,
    left: widths.left,
    over: rows.length <= limit ? 0 : Math.min(tightRows, rows.length) - limit,
    spare,
    steps: plan.count,
    pages,
    stops: planStops(plan.count, pages, landmarks),
    centred,
    footer: slide.footer === false ? 'none' : slide.layout === 'cover' ? 'logo' : 'whole',
    logo: logoOf(look, media),
    repeated: repeated && {
      text: repeated.text,
      inset: insetAt(settings.width),
      align: titleAlign ?? (design.compose ? repeated.align : align),
    },
    variesByStep:
      [...plan.highlights.values()].some((steps) => steps.length > 1) ||
      [...plan.appears.keys()].some((node) => node.type === 'code' && node.replaces),
    header: slide.header,
    caption: slide.caption,
  };
}

function wordsOf(slide: Slide): string[] {
  try {
    return slide.children.map((block) => plainText([block])).filter(Boolean);
  } catch {
    return [];
  }
}

/** The talk goes on: a slide that cannot be drawn shows its words and the reason, without Ink. */
function fallBack(slide: Slide, look: Look, { columns, height }: LayoutOptions, error: unknown): Layout {
  const width = widthsOf(look, columns).usual;
  const message = `this slide could not be drawn, so it is shown as plain text: ${messageOf(error)}`;
  const rows = [
    ...wordsOf(slide).flatMap((text) => [...wrapWords([span(text)], width), []]),
    ...wrapWords([span(`(${message})`, look.theme.dim)], width),
  ];
  const pages = paginate(rows, [], height ?? Infinity);
  const findings: Finding[] = [{ severity: 'error', code: 'draw', message, line: slide.line, file: slide.file }];
  return {
    rows,
    width,
    landmarks: [],
    findings,
    steps: 1,
    pages,
    stops: planStops(1, pages, []),
    centred: false,
    footer: 'whole',
    over: Math.max(0, rows.length - (height ?? Infinity)),
    variesByStep: false,
  };
}

export function layoutSlide(slide: Slide, look: Look, options: LayoutOptions): Layout {
  try {
    const own = grounded(slide, look, options.media);
    return { ground: own.ground, ...layOut(own.slide, own.look, options) };
  } catch (error) {
    return fallBack(slide, look, options, error);
  }
}
