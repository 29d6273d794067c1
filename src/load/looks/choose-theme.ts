import { Failure } from '../../deck/diagnostics.js';
import type { Theme } from '../../theme/theme.js';
import type { DeckFiles } from '../files/deck-files.js';
import { reasonOf, YAML_EXTENSION } from './look-files.js';
import { DEFAULT_THEME, findTheme, type LoadedTheme, loadTheme, loadThemeFile, unknownTheme } from './themes.js';

export type ThemeChoices = {
  readonly themeFile?: string;
  readonly theme?: string;
  /** From the environment or the config file: what to use when the deck names none. */
  readonly preferred?: { readonly name: string; readonly from: string };
};

export type ChosenTheme = LoadedTheme & {
  /** Nobody chose, so the presenter may follow the terminal. */ readonly isDefault: boolean;
  /** What the deck asks for in a light terminal. */
  readonly light?: Theme;
  /** The theme under a design that borrows nothing from the deck's own tool. */
  readonly unborrowed?: Theme;
};

/** A deck's `theme` is a name, or a Base16 file beside it. It never stops the deck from opening. */
function themeOfDeck(name: string, files: DeckFiles | undefined): LoadedTheme | string {
  try {
    if (!YAML_EXTENSION.test(name)) return findTheme(name) ?? unknownTheme(name);
    const found = files?.locate(name) ?? { problem: 'no folder was given to look in' };
    return 'path' in found ? loadThemeFile(found.path, files) : `cannot read the theme "${name}": ${found.problem}`;
  } catch (error) {
    return `cannot use the theme "${name}": ${reasonOf(error)}`;
  }
}

export function chooseTheme(
  { themeFile, theme, preferred }: ThemeChoices,
  ofDeck: string | undefined,
  files: DeckFiles | undefined,
  warn: (message: string) => void,
): ChosenTheme {
  if (themeFile !== undefined) return { ...loadThemeFile(themeFile), isDefault: false };
  if (theme !== undefined) return { ...loadTheme(theme), isDefault: false };
  const named = ofDeck && ofDeck !== 'default' ? themeOfDeck(ofDeck, files) : undefined;
  if (typeof named === 'object') return { ...named, isDefault: false };
  if (named) warn(named);
  if (!preferred) return { ...loadTheme(DEFAULT_THEME), isDefault: true };
  const found = findTheme(preferred.name);
  if (!found) throw new Failure(`${preferred.from}: ${unknownTheme(preferred.name)}`);
  return { ...found, isDefault: false };
}
