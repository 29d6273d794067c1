import { basename, dirname } from 'node:path';
import { cleanText } from '../../deck/clean.js';
import { type Diagnostic, Failure, pinpoint } from '../../deck/diagnostics.js';
import { didYouMean } from '../../deck/suggest.js';
import { lookUp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { resolveTheme, type Theme, type ThemeFile } from '../../theme/theme.js';
import { parseThemeFile } from '../../theme/theme-file.js';
import type { DeckFiles } from '../files/deck-files.js';
import { encodingFindings, readOrFail } from '../files/read-file.js';
import { LookFiles, reasonOf, YAML_EXTENSION } from './look-files.js';

export const DEFAULT_THEME = 'dark';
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

const THEMES = new LookFiles('theme', [DEFAULT_THEME, 'light', 'terminal'], ALIASES);

/** Each theme's file by its name, ours first. */
export const themePaths = (): Map<string, string> => THEMES.paths();
export const themePath = (name: string): string | undefined => THEMES.named(name);

/** `chain` ends with the theme that asks. */
function loadParent(name: string, chain: readonly string[], files: DeckFiles | undefined): LoadedTheme | string {
  try {
    const found = THEMES.find(name, { folder: dirname(chain.at(-1) as string), chain, files });
    if (!found) return unknownTheme(name);
    return 'problem' in found ? found.problem : loadThemeFile(found.path, found.files, chain);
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
  const name = basename(path).replace(YAML_EXTENSION, '');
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
  const hint = YAML_EXTENSION.test(name) ? '; for a file, use --theme-file' : didYouMean(name, alike);
  return `unknown theme "${name}"${hint || '; "footlight themes" lists them'}`;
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
