import { kindOf } from '../../deck/admonitions.js';
import { isTheoremWord } from '../../deck/theorems.js';
import { lookUp } from '../../deck/values.js';

/** The forms that `convert` writes, and so must tell apart. */
export type Dialect =
  'alert' | 'label' | 'fence' | 'pandoc' | 'titled-div' | 'quarto' | 'myst' | 'mkdocs' | 'html' | 'other';

/** What any dialect says about an admonition, before its title is parsed. */
export type Head = {
  readonly dialect: Dialect;
  readonly name: string;
  /** Inline markdown. Absent for the default title, empty for none. */
  readonly title?: string;
  readonly fold?: 'open' | 'closed';
  readonly icon?: false;
};

/** A head, and the text that spelt it. */
export type Opening = { readonly raw: string; readonly head: Head };

/** A name in any script. */
const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_-]*`;
// Unicode classes are slow to compile, so plain names are tried first and the rest on first need.
const PLAIN_NAME = /^\w[\w-]*$/;

export function isName(word: string): boolean {
  return PLAIN_NAME.test(word) || new RegExp(`^${NAME}$`, 'u').test(word);
}

export const isKnown = (name: string): boolean => kindOf(name) !== 'custom' || isTheoremWord(name);

/** The words by which themes choose a box's colour. They make poor titles. */
const STYLES: Readonly<Record<string, string>> = {
  default: 'note',
  base: 'note',
  primary: 'note',
  secondary: 'note',
  neutral: 'note',
  light: 'note',
  dark: 'note',
  ghost: 'note',
  contrast: 'note',
  blue: 'info',
  warn: 'warning',
  yellow: 'warning',
  orange: 'warning',
  alert: 'danger',
  critical: 'danger',
  red: 'danger',
  okay: 'success',
  green: 'success',
};

export const isStyle = (word: string): boolean => isKnown(word) || lookUp(STYLES, word) !== undefined;

/** The name for a tool's `type`, `style` or `color`. */
export function nameOfStyle(written: string | undefined, otherwise = 'note'): string {
  const word = written?.trim().toLowerCase() ?? '';
  return lookUp(STYLES, word) ?? (isName(word) ? word : otherwise);
}
