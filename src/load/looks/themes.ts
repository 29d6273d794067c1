import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { cleanText } from '../../deck/clean.js';
import { type Diagnostic, Failure, messageOf, pinpoint } from '../../deck/diagnostics.js';
import { didYouMean } from '../../deck/suggest.js';
import { lookUp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { packageFile } from '../../runtime/package-files.js';
import { configFolder } from '../../runtime/user-folders.js';
import { resolveTheme, type Theme, type ThemeFile } from '../../theme/theme.js';
import { parseThemeFile } from '../../theme/theme-file.js';
import type { DeckFiles } from '../files/deck-files.js';
import { encodingFindings, readOrFail } from '../files/read-file.js';

export const THEME_EXTENSION = /\.ya?ml$/i;
export const DEFAULT_THEME = 'dark';
const LONGEST_CHAIN = 16;
const OUR_THEMES = [DEFAULT_THEME, 'light', 'terminal'];
/** Other names for shipped themes. presenterm has a terminal theme for each background, where ours suits both. */
const ALIASES: Readonly<Record<string, string>> = {
  'terminal-dark': 'terminal',
  'terminal-light': 'terminal',
  tokyonight: 'tokyonight-night',
  'tokyo-night': 'tokyonight-night',
  gruvbox: 'gruvbox-dark',
};

export type LoadedTheme = {
  readonly theme: Theme;
  readonly path: string;
  /** The files of the themes that it extends. */
  readonly parents: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
};

export function yamlFilesIn(folder: string): [string, string][] {
  try {
    return readdirSync(folder)
      .filter((name) => THEME_EXTENSION.test(name))
      .sort()
      .map((name) => [name.replace(THEME_EXTENSION, '').toLowerCase(), join(folder, name)]);
  } catch {
    return [];
  }
}

/** Each theme's file by its name, ours first. A user's file replaces a shipped one of the same name. */
export function themePaths(): Map<string, string> {
  const own = configFolder();
  const ours = OUR_THEMES.map((name): [string, string] => [name, packageFile('themes', `${name}.yaml`)]);
  return new Map([...ours, ...yamlFilesIn(packageFile('themes')), ...(own ? yamlFilesIn(join(own, 'themes')) : [])]);
}

export function reasonOf(error: unknown): string {
  const cause = error instanceof Failure ? error.details.diagnostics?.[0] : undefined;
  return cause ? `line ${cause.line}: ${cause.message}` : messageOf(error);
}

/** `chain` ends with the theme that asks. With `files`, it is a deck's, and may name only what the deck may. */
function loadParent(name: string, chain: readonly string[], files: DeckFiles | undefined): LoadedTheme | string {
  try {
    const isInChain = (path: string): boolean => chain.some((child) => realpathSync(child) === realpathSync(path));
    const isPath = THEME_EXTENSION.test(name);
    const wanted = isPath ? resolve(dirname(chain.at(-1) as string), name) : themePath(name);
    if (!wanted) return unknownTheme(name);
    // A user's file that replaces a shipped theme builds on that one.
    const shipped = isPath ? undefined : new Map(yamlFilesIn(packageFile('themes'))).get(name.toLowerCase());
    const found = isPath && files ? files.locate(wanted) : { path: shipped && isInChain(wanted) ? shipped : wanted };
    if ('problem' in found) return `cannot read the theme "${name}": ${found.problem}`;
    if (existsSync(found.path) && isInChain(found.path)) return `the theme "${name}" extends itself`;
    if (chain.length > LONGEST_CHAIN) return `more than ${LONGEST_CHAIN} themes extend one another`;
    return loadThemeFile(found.path, isPath ? files : undefined, chain);
  } catch (error) {
    return `cannot use the theme "${name}": ${reasonOf(error)}`;
  }
}

export function inspectThemeFile(
  path: string,
  files?: DeckFiles,
  chain: readonly string[] = [],
): Partial<Pick<LoadedTheme, 'theme'>> & Pick<LoadedTheme, 'parents' | 'diagnostics'> {
  const source = readOrFail(path, 'the theme ');
  let parent: LoadedTheme | undefined;
  const findParent = (name: string): ThemeFile | string => {
    const found = loadParent(name, [...chain, path], files);
    if (typeof found === 'string') return found;
    parent = found;
    return found.theme.file;
  };
  const text = cleanText(source.text);
  const name = basename(path).replace(THEME_EXTENSION, '');
  // Most decks then start without the YAML parser.
  const shipped = lookUp(library('themes'), text) as ThemeFile | undefined;
  const { file, findings } =
    shipped?.name === name ? { file: shipped, findings: [] } : parseThemeFile(text, name, findParent);
  const diagnostics = [...encodingFindings(source), ...findings].map((finding) =>
    pinpoint({ ...finding, file: path }, text.split('\n')),
  );
  return {
    theme: file && resolveTheme(file),
    parents: parent ? [parent.path, ...parent.parents] : [],
    diagnostics: [...diagnostics, ...(parent?.diagnostics ?? [])],
  };
}

export function loadThemeFile(path: string, files?: DeckFiles, chain?: readonly string[]): LoadedTheme {
  const { theme, parents, diagnostics } = inspectThemeFile(path, files, chain);
  if (!theme)
    throw new Failure(`cannot use the theme ${path}`, {
      diagnostics: diagnostics.filter(({ severity }) => severity === 'error').slice(0, 1),
    });
  return { theme, path, parents, diagnostics };
}

export function unknownTheme(name: string): string {
  // Another tool's "night" is no slip for "light".
  const alike = [...themePaths().keys(), ...Object.keys(ALIASES)].filter(([first]) => first === name[0]?.toLowerCase());
  const hint = THEME_EXTENSION.test(name) ? '; for a file, use --theme-file' : didYouMean(name, alike);
  return `unknown theme "${name}"${hint || '; "footlight themes" lists them'}`;
}

export function themePath(name: string): string | undefined {
  const paths = themePaths();
  return paths.get(name.toLowerCase()) ?? paths.get(lookUp(ALIASES, name.toLowerCase()) ?? '');
}

export function findTheme(name: string): LoadedTheme | undefined {
  const path = themePath(name);
  return path ? loadThemeFile(path) : undefined;
}

export function loadTheme(name: string): LoadedTheme {
  const found = findTheme(name);
  if (!found) throw new Failure(unknownTheme(name), { usage: true });
  return found;
}
