import { realpathSync, statSync } from 'node:fs';
import { markupFindings } from './check/markup/net.js';
import { createLook } from './compose/look.js';
import { type Diagnostic, Failure, pinpoint } from './deck/diagnostics.js';
import type { Deck, Slide } from './deck/tree.js';
import { asNode, type DeckNode } from './deck/unist.js';
import { isRecord, SPLIT_MODES } from './deck/values.js';
import type { Design, DesignChanges } from './design/design.js';
import { DeckFiles } from './load/files/deck-files.js';
import { causeOf, encodingFindings } from './load/files/read-file.js';
import {
  badArgument,
  choiceArgument,
  deckArgument,
  lengthArgument,
  numberArgument,
  optionsArgument,
  pathArgument,
  readerArgument,
  sourceArgument,
  textArgument,
} from './load/library-arguments.js';
import { chooseLook } from './load/looks/choose-look.js';
import { MediaStore } from './load/media-store.js';
import { DIALECT_NAMES } from './parse/dialects/index.js';
import type { ReadFile, ParseOptions as StrictOptions } from './parse/options.js';
import { parseDeck as parseText } from './parse/read-deck.js';
import { flowSlide, screensOf } from './render/screen/printed-slide.js';
import { packageFile } from './runtime/package-files.js';
import { encodeLines, encodeRow } from './terminal/encode.js';
import type { Theme } from './theme/theme.js';

export type { Diagnostic } from './deck/diagnostics.js';
export type * from './deck/tree.js';
export type { DeckNode, Filter, SlideNode } from './deck/unist.js';
export { type CheckOptions, checkDeck } from './entries/check.js';
export type { ReadFile };

export type ParseOptions = Pick<StrictOptions, 'from' | 'split'> & {
  /** Reads includes and `file=` code, at once. Without it they become placeholders. */
  readonly readFile?: ReadFile | ((path: string) => string | Uint8Array);
};

export type Parsed = { deck: DeckNode; diagnostics: Diagnostic[] };

export type RenderOptions = {
  /** Columns; 80 by default. */
  readonly width?: number;
  /** Rows. With it the result is whole screens, footer included; without, the slide at its own height. */
  readonly height?: number;
  /** A theme's name. By default the deck's own, else `dark`. */
  readonly theme?: string;
  readonly themeFile?: string | URL;
  /** A design's name, its file, or its keys. By default the deck's own, else `stage`. */
  readonly design?: string | URL | (DesignChanges & { readonly extends?: string });
  /** `truecolor` by default. */
  readonly color?: 'never' | '16' | '256' | 16 | 256 | 'truecolor';
  readonly ascii?: boolean;
  /** The last step to show, from 0. All of them by default. */
  readonly step?: number;
  /** Where the deck's images are. Without it they are placeholders. */
  readonly folder?: string | URL;
};

/** Parses a deck. It reads no files of its own accord, and reports a deck's problems instead of throwing. */
export function parseDeck(source: string | Uint8Array, options?: ParseOptions): Parsed;
export function parseDeck(source: unknown, options?: unknown, list?: unknown): Parsed {
  const file = sourceArgument(source);
  const { from, split, readFile } = optionsArgument(options, Array.isArray(list));
  const settings = {
    from: choiceArgument('from', from, DIALECT_NAMES),
    split: choiceArgument('split', split, SPLIT_MODES),
    readFile: readerArgument(readFile),
  };
  if (file === undefined) {
    const problem = pinpoint({ severity: 'error', code: 'unreadable', message: 'source is binary, not markdown' }, []);
    return { deck: asNode({ version: 1, meta: {}, slides: [] }), diagnostics: [problem] };
  }
  const text = typeof file === 'string' ? file : file.text;
  const { deck, diagnostics } = parseText(text, settings, markupFindings);
  const guesses =
    typeof file === 'string' ? [] : encodingFindings(file).map((finding) => pinpoint(finding, text.split(/\r\n?|\n/)));
  return { deck: asNode(deck), diagnostics: [...guesses, ...diagnostics] };
}

function filesIn(folder: string): DeckFiles {
  try {
    if (!statSync(folder).isDirectory()) throw new Error('it is not a folder');
    return new DeckFiles(realpathSync(folder), false);
  } catch (error) {
    throw new Failure(`cannot use the folder ${folder}: ${causeOf(error)}`);
  }
}

function readOptions(options: unknown) {
  const { width, height, step, color, ascii, theme, themeFile, design, folder } = optionsArgument(options);
  const depth = typeof color === 'boolean' ? (color ? 'truecolor' : 'never') : color;
  if (![true, false, 0, 1].includes((ascii ?? false) as boolean)) throw badArgument('ascii', 'true or false', ascii);
  return {
    columns: lengthArgument('width', width ?? 80),
    height: height === undefined || height === null ? undefined : lengthArgument('height', height),
    step: numberArgument('step', step ?? Infinity, 'a number, counted from 0', (number) => !Number.isNaN(number)),
    color: choiceArgument('color', depth, ['truecolor', '256', '16', 'never']) ?? 'truecolor',
    ascii: Boolean(ascii),
    theme: textArgument('theme', theme, "a theme's name"),
    design: isRecord(design) && !(design instanceof URL) ? design : pathArgument('design', design),
    themeFile: pathArgument('themeFile', themeFile),
    folder: pathArgument('folder', folder),
  };
}

function themeAndDesign(
  { design: asked, ...choices }: ReturnType<typeof readOptions>,
  deck: Deck,
  files: DeckFiles | undefined,
): { theme: Theme; design: Design } {
  const isWritten = typeof asked === 'object';
  // Without a folder, a deck's design can name no file.
  const source = {
    text: '',
    under: [],
    folder: files?.folder ?? '.',
    files: files ?? new DeckFiles(packageFile('designs'), false),
  };
  const ofDeck = isWritten
    ? { ...source, value: asked, files: undefined }
    : { ...source, value: deck.meta.design ?? undefined };
  const { theme, design } = chooseLook(
    { ...choices, design: isWritten ? undefined : asked },
    deck,
    ofDeck,
    files,
    () => {},
  );
  if (isWritten && design.diagnostics[0]) throw new TypeError(`design: ${design.diagnostics[0].message}`);
  return { theme: theme.theme, design: design.design };
}

async function draw(deck: Deck, index: number, options: ReturnType<typeof readOptions>): Promise<string> {
  const { columns, height, color, ascii, folder } = options;
  const slide = deck.slides[index] as Slide;
  const files = folder === undefined ? undefined : filesIn(folder || '.');
  const { theme, design } = themeAndDesign(options, deck, files);
  const look = createLook(theme, deck.meta, {
    depth: color === 'never' ? 'plain' : color,
    ascii,
    design,
    slides: deck.slides,
  });
  const media = new MediaStore(files);
  await media.prepare(slide, look);
  const { rows } = await media.settled(() =>
    height === undefined
      ? flowSlide(slide, look, { columns, media, step: options.step })
      : screensOf(slide, index, look, { columns, rows: height }, media, options.step),
  );
  if (height === undefined) return encodeLines(rows, look.depth).slice(0, -1);
  return rows.map((row) => encodeRow(row, look.depth)).join('\n');
}

/** Draws one slide, counted from 0, as lines of ANSI text. */
export async function renderSlide(
  deck: Deck | { deck: Deck; diagnostics: Diagnostic[] },
  index: number,
  options?: RenderOptions,
): Promise<string> {
  const tree = deckArgument(deck);
  const place = numberArgument('index', index, 'a whole number, counted from 0', Number.isInteger);
  if (place < 0 || place >= tree.slides.length)
    throw new RangeError(`there is no slide at index ${place}: the deck has ${tree.slides.length}, counted from 0`);
  const settings = readOptions(options);
  try {
    return await draw(tree, place, settings);
  } catch (error) {
    // A tree that was built by hand is checked only now, so that one that can be drawn is never refused.
    const checked = error instanceof Failure ? tree : (await import('./load/filters/schema.js')).validateDeck(tree);
    throw 'problem' in checked ? new TypeError(checked.problem) : error;
  }
}
