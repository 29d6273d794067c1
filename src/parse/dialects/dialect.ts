import type { Report } from '../../deck/diagnostics.js';
import type { Meta } from '../../deck/tree.js';
import { isRecord } from '../../deck/values.js';
import type { Grammar } from '../context.js';
import type { FrontMatter } from '../front-matter/front-matter.js';
import { leftOut } from '../left-out.js';
import type { ParseOptions } from '../options.js';

export type Values = Readonly<Record<string, unknown>>;

/** What is known of a deck before it is lexed. */
export type Clues = Pick<ParseOptions, 'fileName' | 'readFile' | 'exists'> & {
  /** The front matter, as written. */
  readonly values: Values;
  /** Everything before the body, as written. */
  readonly head: string;
  /** The text after the front matter. */
  readonly body: string;
  /** The first match in the body that is outside code. `^` and `$` match at lines, and letter case is ignored. */
  readonly find: (
    pattern: RegExp,
    accepts?: (text: string) => boolean,
  ) => { readonly text: string; readonly line: number } | undefined;
  readonly lineOfKey: (key: string) => number;
};

export type Evidence = {
  /** The deck names its tool, or has what only that tool's decks have, or only looks like one and is read plainly. */
  readonly strength: 'declared' | 'certain' | 'likely';
  /** Follows "because", as in `its front matter has "marp"`. */
  readonly reason: string;
  readonly line: number;
};

/** `isNamed` tells that the user named the dialect, and it was not guessed. */
export type Setup = Clues & { readonly meta: Meta; readonly report: Report; readonly isNamed: boolean };

/** What one tool means by its decks. */
export type Dialect = {
  readonly name: string;
  /** Other spellings that `from` accepts. */
  readonly aliases?: readonly string[];
  evidence(clues: Clues): Evidence | undefined;
  /** Its front matter in our own keys. It may take more of the text, for settings that have no fence. */
  frontMatter?(written: FrontMatter, clues: Clues, report: Report): FrontMatter;
  /** How a deck with these settings is read. */
  grammar?(setup: Setup): Grammar;
  /** Its syntax that cannot be mistaken for prose, and so works in every deck. */
  readonly everywhere?: Grammar;
};

export const words = (text: string): readonly string[] => text.split(' ');

/** Evidence from the first of some front-matter keys that the deck has. */
export function byKey(clues: Clues, keys: readonly string[], strength: Evidence['strength']): Evidence | undefined {
  const key = keys.find((name) => Object.hasOwn(clues.values, name));
  return key ? { strength, reason: `its front matter has "${key}"`, line: clues.lineOfKey(key) } : undefined;
}

/** Evidence from something in the text, outside code. */
export function byText(clues: Clues, pattern: RegExp, strength: Evidence['strength']): Evidence | undefined {
  const found = clues.find(pattern);
  const shown = found?.text.replace(/\s+/g, ' ').trim().slice(0, 40);
  return found && { strength, reason: `it has "${shown}"`, line: found.line };
}

/** A setting that a tool keeps under a key of its own. */
export function settingOf(values: Values, ...path: readonly string[]): unknown {
  return path.reduce((value: unknown, key) => (isRecord(value) ? value[key] : undefined), values);
}

export function byShebang({ head }: Clues, program: string): Evidence | undefined {
  const runs = new RegExp(`^#!.*[ /]${program}(\\s|$)`).test(head);
  return runs ? { strength: 'certain', reason: `its first line runs ${program}`, line: 1 } : undefined;
}

/** Says that these front-matter keys, where the deck has them, do nothing here. */
export function noteKeys({ values, report, lineOfKey }: Setup, keys: readonly string[]): void {
  for (const key of keys)
    if (Object.hasOwn(values, key))
      report(leftOut(`"${key}" in the front matter is not used`, { line: lineOfKey(key) }));
}
