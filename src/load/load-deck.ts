import { existsSync, realpathSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { createLook, type Look, type LookOptions } from '../compose/look.js';
import { type Diagnostic, Failure, type Finding } from '../deck/diagnostics.js';
import { didYouMean } from '../deck/suggest.js';
import type { Deck, SplitMode } from '../deck/tree.js';
import { withoutPlaces } from '../deck/walk.js';
import { lineOfPath } from '../design/read-design.js';
import { dialectNamed } from '../parse/dialects/choose.js';
import { DIALECT_NAMES } from '../parse/dialects/index.js';
import { lineOfKey } from '../parse/front-matter/front-matter.js';
import { diagnose, type Reading, readDeck } from '../parse/read-deck.js';
import { type Access, DeckFiles } from './files/deck-files.js';
import { encodingFindings, readOrFail, readStandardInput, type TextFile } from './files/read-file.js';
import type { ChosenDesign, DesignChoices } from './looks/choose-design.js';
import { chooseLook } from './looks/choose-look.js';
import type { ChosenTheme, ThemeChoices } from './looks/choose-theme.js';

/** A deck's bytes, and where they came from. `path` is absent for standard input. */
export type Input = { readonly name: string; readonly path?: string; readonly file: TextFile };

export type LoadOptions = ThemeChoices &
  DesignChoices & {
    readonly from?: string;
    readonly split?: SplitMode;
    readonly trust?: boolean;
    readonly filter?: readonly string[];
    readonly access?: Access;
    /** For a command that needs each slide: one pass over them is quicker than taking them up one by one. */
    readonly defersNothing?: boolean;
  };

export type LoadedDeck = {
  readonly input: Input;
  readonly deck: Deck;
  /** The deck before its blocks' output was put into it, if that has been done. */
  readonly written?: Deck;
  readonly theme: ChosenTheme;
  readonly design: ChosenDesign;
  /** What is wrong in its theme and its design. */
  readonly diagnostics: readonly Diagnostic[];
  /** The line of a key in the front matter. */
  readonly lineOf: (path: readonly string[]) => number;
  readonly files: DeckFiles;
  /** Changes whenever a slide's own text does. */
  readonly fingerprints: readonly string[];
  /** Changes whenever the text does that one slide may take from another, such as a footnote. */
  readonly sharedPrint: string;
  /** The pictures that the deck names where no slide shows them. */
  readonly unseenPictures: () => readonly string[];
  /** The text of the deck and of each file that it includes, by its path from the deck's folder. */
  readonly sources: Reading['sources'];
  /** Parsing and loading problems: all of them, or only those of the slides built so far. */
  readonly findings: (complete: boolean) => readonly Finding[];
  /** Which dialect was chosen and what is not carried over, for `check`. */
  readonly notes: () => readonly Finding[];
  /** Adds source lines, and names files as the user would. */
  readonly describe: (findings: readonly Finding[]) => Diagnostic[];
};

export function readInputFile(path: string): Input {
  return { name: path, path, file: readOrFail(path) };
}

/** Text that is already decoded, such as an editor's. */
export function textInput(text: string, name: string, path?: string): Input {
  return { name, path, file: { text, encoding: 'utf-8', hasMark: false, guessed: false, bytes: Buffer.from(text) } };
}

/** `stdinPath` says which file's text is on standard input. That file need not exist. */
export async function readInput(path: string, stdinPath?: string): Promise<Input> {
  if (path !== '-') return readInputFile(path);
  return { name: stdinPath ?? '<stdin>', path: stdinPath, file: await readStandardInput() };
}

function folderOf({ path }: Input): string {
  try {
    return path === undefined ? realpathSync('.') : dirname(realpathSync(path));
  } catch {
    // A deck that is not saved yet has a folder. A pipe such as /dev/fd/63 has no real path.
    const folder = dirname(path ?? '.');
    return realpathSync(existsSync(folder) && !/^\/(dev|proc)\//.test(folder) ? folder : '.');
  }
}

function requireDialect(name: string | undefined): void {
  if (name === undefined || dialectNamed(name)) return;
  const help = didYouMean(name, DIALECT_NAMES) || `; it takes ${DIALECT_NAMES.join(', ')}`;
  throw new Failure(`--from: unknown tool "${name}"${help}`, { usage: true });
}

export async function loadDeck(input: Input, options: LoadOptions): Promise<LoadedDeck> {
  requireDialect(options.from);
  const files = new DeckFiles(folderOf(input), options.trust === true, options.access);
  const reading = readDeck(input.file.text, {
    from: options.from,
    split: options.split,
    defersNothing: options.defersNothing,
    fileName: input.path,
    readFile: files.read,
    findFile: files.find,
    exists: (path) => 'path' in files.locateImage(path),
  });
  const nameOf = (file: string | undefined): string => {
    if (file === undefined) return input.name;
    return isAbsolute(input.name) ? resolve(files.folder, file) : relative('.', resolve(files.folder, file));
  };
  const named = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, file: nameOf(diagnostic.file) });
  if (reading.refusal) throw new Failure(`cannot open ${input.name}`, { diagnostics: [named(reading.refusal)] });

  const own = encodingFindings(input.file);
  const notes = reading.explanation ? [reading.explanation] : [];
  const warnAt = (key: string, code: string, message: string, near?: string, isNote = false): void =>
    void (isNote ? notes : own).push({
      severity: isNote ? 'note' : 'warning',
      code,
      message,
      near,
      line: lineOfKey(reading.head, key),
    });
  const { meta } = reading.deck;
  if (meta.filters?.length && !files.trusted)
    warnAt('filters', 'untrusted', "the deck's filters were not run; allow them with --trust");
  const filters = [
    ...(files.trusted ? (meta.filters ?? []).map((path) => resolve(files.folder, path)) : []),
    ...(options.filter ?? []),
  ];
  const deck =
    filters.length > 0 ? await (await import('./filters/apply.js')).applyFilters(reading.deck, filters) : reading.deck;
  const ofDeck = {
    value: deck.meta.design ?? undefined,
    text: reading.head,
    under: ['design'],
    folder: files.folder,
    file: input.name,
    files,
  };
  // Another tool's theme is one more thing that does not carry over. A slip in one of ours is a mistake.
  const { theme, design } = chooseLook(options, deck, ofDeck, files, (message) =>
    warnAt('theme', 'unknown-theme', message, deck.meta.theme, reading.isForeign && !message.includes('did you mean')),
  );
  for (const path of theme.parents) files.named.add(path);

  return {
    input,
    deck,
    theme,
    design,
    diagnostics: [...theme.diagnostics, ...design.diagnostics],
    lineOf: (path) => lineOfPath(reading.head, path),
    files,
    fingerprints: filters.length > 0 ? deck.slides.map(withoutPlaces) : reading.slideSources,
    sharedPrint: reading.sharedSource,
    unseenPictures: reading.unseenPictures,
    sources: reading.sources,
    findings: (complete) => [...(complete ? reading.findings() : reading.findingsSoFar()), ...own, ...files.findings],
    notes: () => [...notes, ...reading.notes()],
    describe: (findings) => diagnose(findings, reading.sources).map(named),
  };
}

export function lookOf({ deck: { meta, slides }, theme, design, files }: LoadedDeck, options: LookOptions): Look {
  const chosen = (options.design?.borrow === false && theme.unborrowed) || theme.theme;
  return createLook(chosen, meta, { design: design.design, slides, trusted: files.trusted, ...options });
}

export function emptyMessage({ name }: Input): string {
  return `${name} is empty: it has no slides; write some markdown in it, or start one with "footlight init"`;
}
