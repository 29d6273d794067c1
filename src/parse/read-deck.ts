import { cleanSource } from '../deck/clean.js';
import { type Diagnostic, type Finding, pinpoint, type Report } from '../deck/diagnostics.js';
import { MAXIMUM_BYTES, TOO_LARGE } from '../deck/limits.js';
import type { Deck, Slide } from '../deck/tree.js';
import { isRecord } from '../deck/values.js';
import { findAll } from '../deck/walk.js';
import type { DeckContext, Withheld } from './context.js';
import { buildCover, coverBackground } from './cover.js';
import { buildSlide, deferSlide, quietly } from './deferred-slide.js';
import { lineOfKey } from './front-matter/front-matter.js';
import { countedOnce, leftOut } from './left-out.js';
import { Locator } from './locate.js';
import { type ClassStyles, readClassStyles } from './markdown/html/style-sheet.js';
import { DeckLexer } from './markdown/lexer.js';
import { nest } from './markdown/nest.js';
import { countLines, type Piece, piecesInside, Refusal } from './markdown/pieces.js';
import { isHiddenSlide } from './markdown/private/hidden-slides.js';
import { withoutHiddenBlocks } from './markdown/private/withheld.js';
import { References } from './markdown/references.js';
import { DeckMaths } from './maths/deck-maths.js';
import { unseenPictures } from './named-files.js';
import { openDeck } from './open-deck.js';
import type { ParseOptions } from './options.js';
import { type Section, splitSlides } from './split.js';

export type Reading = {
  /** Its slides are built on first use. */
  readonly deck: Deck;
  /** The text that each slide was built from. */
  readonly slideSources: readonly string[];
  /** The text that any slide may draw on besides its own. */
  readonly sharedSource: string;
  /** The text of the deck (under `undefined`) and of each included file. */
  readonly sources: ReadonlyMap<string | undefined, string>;
  /** Why the deck was refused, if it passed a limit. */
  readonly refusal?: Diagnostic;
  /** Which dialect it was read in and why, unless it is plain and looks it. */
  readonly explanation?: Finding;
  readonly isForeign?: boolean;
  /** The front matter, as written. */
  readonly head: string;
  /** What has been found in the slides built so far. */
  readonly findingsSoFar: () => readonly Finding[];
  /** Builds every slide and returns all its errors and warnings. */
  readonly findings: () => readonly Finding[];
  /** What is not carried over. Only `check` and the library tell of it. */
  readonly notes: () => readonly Finding[];
  /** The pictures that it names in what no slide shows. Asking reads the hidden includes and code files as well. */
  readonly unseenPictures: () => readonly string[];
};

const isNote = ({ severity }: Finding): boolean => severity === 'note';

/** A `---` inside a box breaks no slide, so what follows it is needed now. */
const canWait = ({ pieces }: Section): boolean => pieces.every(({ type }) => type === 'unread' || type === 'space');

/** Data without its absent values and empty mappings. */
function withoutGaps(value: unknown): unknown {
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, inner]) => [key, withoutGaps(inner)]);
  const kept = entries.filter(([, inner]) => inner !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

function read(text: string, options: ParseOptions, sources: Map<string | undefined, string>): Reading {
  const findings: Finding[] = [];
  const report: Report = (finding) => void findings.push(finding);
  const { meta, head, grammar, mode, dashesBreak, explanation, isForeign } = openDeck(text, options, report);
  const { readFile, exists, findFile } = options;
  const lexer = new DeckLexer(dashesBreak, grammar);
  // A dialect, or a split at headings, looks inside every slide.
  const defers = !options.defersNothing && !isForeign && (mode ?? 'rules') === 'rules';
  const withheld: Withheld[] = [];
  const withhold = (part: Withheld): void => void withheld.push(part);
  const locator = new Locator({ lexer, grammar, readFile, findFile, sources, report, defers, withhold });
  const pieces = locator.read(text.slice(head.length), 1 + countLines(head));
  let styles: ClassStyles | undefined;
  const classStyles = (): ClassStyles => {
    styles ??= new Map([
      ...(grammar.classStyles ?? []),
      ...readClassStyles([...sources.values()].join('\n'), meta.style),
    ]);
    return styles;
  };
  const context: DeckContext = {
    lexer,
    meta,
    grammar,
    classStyles,
    references: new References(),
    maths: new DeckMaths(grammar.preamble, meta.macros),
    catchUp: (some) => locator.catchUp(some),
    report,
    withheld,
    readFile,
    exists,
    findFile,
  };

  const slides: Slide[] = [];
  const slideSources: string[] = [];
  const nested = splitSlides(pieces, grammar, mode).map((section) => ({
    ...section,
    pieces: nest(canWait(section) ? section.pieces : locator.catchUp(section.pieces), report),
  }));
  const sections = (grammar.sections?.(nested) ?? nested).map((section, index) => {
    const { pieces, settings } = section;
    const source = pieces.map(sourceOf).join('').trim() + (settings ? JSON.stringify(settings) : '');
    const isHidden = isHiddenSlide(section);
    const shown = isHidden ? [] : withoutHiddenBlocks(pieces, index, context);
    context.references.collect(isHidden ? pieces : shown, index, !isHidden);
    if (isHidden) {
      report(leftOut('a hidden slide is not shown', pieces.find(({ type }) => type !== 'space') ?? {}));
      withhold(section);
    }
    return { section: { pieces: shown, settings }, source, isHidden };
  });
  context.maths.learn(
    sections.map(({ source }) => source),
    (index) =>
      buildSlide((sections[index] as (typeof sections)[number]).section, index, quietly(context))?.children ?? [],
  );
  for (const [index, { section, source, isHidden }] of sections.entries()) {
    const slide = isHidden ? undefined : (options.defersNothing ? buildSlide : deferSlide)(section, index, context);
    if (slide) {
      slides.push(slide);
      // Code from a file is part of what the slide says. Reading it now also tells the watcher of the file.
      slideSources.push(
        /file=|[`~] *file\b/.test(source) || grammar.showsFile?.test(source)
          ? source +
              findAll(slide.children, 'code')
                .map(({ value }) => value)
                .join()
          : source,
      );
    }
  }
  const cover = buildCover(context, slides[0], lineOfKey(head, 'background'));
  if (cover) {
    slides.unshift(cover);
    slideSources.unshift(JSON.stringify([cover.children, cover.background]));
  } else if (slides[0] && !isForeign && meta.background) {
    // The first slide stands for the cover.
    const background = slides[0].background ?? coverBackground(context, lineOfKey(head, 'background'));
    slides[0] = { ...slides[0], background };
  }
  const look = withoutGaps(grammar.look) as Deck['look'];
  let complete: Finding[] | undefined;
  const all = (): Finding[] => {
    if (!complete) for (const slide of slides) void slide.children;
    complete ??= countedOnce([...findings, ...context.references.findings()]);
    return complete;
  };
  return {
    deck: { version: 1, meta, ...(look ? { look } : {}), slides },
    slideSources,
    sharedSource: context.references.text() + context.maths.text,
    sources,
    explanation,
    isForeign,
    head,
    findingsSoFar: () => findings.filter((finding) => !isNote(finding)),
    findings: () => all().filter((finding) => !isNote(finding)),
    notes: () => all().filter(isNote),
    unseenPictures() {
      all();
      return unseenPictures(
        context,
        sections.map(({ section }) => section),
      );
    },
  };
}

/** A piece's text. What an include brought into a list or a quote is not part of its `raw`. */
function sourceOf(piece: Piece): string {
  const included = (inner: Piece): string =>
    inner.file === piece.file ? piecesInside(inner).map(included).join('') : sourceOf(inner);
  return piece.raw + included(piece);
}

export function readDeck(source: string, options: ParseOptions = {}): Reading {
  const sources = new Map<string | undefined, string>();
  try {
    if (source.length > MAXIMUM_BYTES) throw new Refusal(TOO_LARGE);
    const text = cleanSource(source);
    sources.set(undefined, text);
    return read(text, options, sources);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const finding: Finding = { severity: 'error', code: 'limit', message: error.message, ...error.place };
    const findings = (): Finding[] => [finding];
    return {
      deck: { version: 1, meta: {}, slides: [] },
      head: '',
      slideSources: [],
      sharedSource: '',
      sources,
      refusal: diagnose([finding], sources)[0],
      findings,
      findingsSoFar: findings,
      notes: () => [],
      unseenPictures: () => [],
    };
  }
}

/** Findings with their source lines, in reading order and without repeats. */
export function diagnose(findings: readonly Finding[], sources: Reading['sources']): Diagnostic[] {
  const lines = new Map<string | undefined, string[]>();
  const unique = new Map(
    findings.map((finding) => [[finding.file, finding.line, finding.message].join('\n'), finding]),
  );
  return [...unique.values()]
    .sort(
      (first, second) =>
        (first.file ?? '').localeCompare(second.file ?? '', 'en') || (first.line ?? 1) - (second.line ?? 1),
    )
    .map((finding) => {
      if (!lines.has(finding.file)) lines.set(finding.file, sources.get(finding.file)?.split('\n') ?? []);
      return pinpoint(finding, lines.get(finding.file) ?? []);
    });
}

function plainSlide(slide: Slide): Slide {
  return Object.fromEntries(Object.entries(slide).filter(([, value]) => value !== undefined)) as Slide;
}

/** Parses a deck. It reads no files of its own accord, and reports problems instead of throwing. */
export function parseDeck(
  source: string,
  options: ParseOptions = {},
  inspect?: (slides: readonly Slide[], sources: Reading['sources']) => Finding[],
): { deck: Deck; diagnostics: Diagnostic[] } {
  const { deck, findings, notes, sources } = readDeck(source, options);
  return {
    deck: { ...deck, slides: deck.slides.map(plainSlide) },
    diagnostics: diagnose([...findings(), ...notes(), ...(inspect?.(deck.slides, sources) ?? [])], sources),
  };
}
