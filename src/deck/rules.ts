// What a key of the front matter, the config file, a theme or a design takes. The readers check values with these
// rules, and scripts/schemas.js writes the same rules as JSON Schemas. They are plain data, because they load at start.
import { lookUp } from './values.js';

/** One form of a value. The named ones are those whose checks live elsewhere, such as colours. */
export type Shape =
  | 'anything'
  | 'text'
  | 'string'
  | 'color'
  | 'hex'
  | 'duration'
  | 'key'
  | 'theme name'
  | 'design name'
  | 'design'
  | {
      readonly words: readonly string[];
      readonly spellings?: Readonly<Record<string, string>>;
      readonly exact?: boolean;
    }
  | { readonly whole: readonly [number, number] }
  | { readonly share: readonly [number, number] }
  | { readonly list: readonly Shape[] }
  | {
      readonly keys: Keys;
      /** Other names for the keys. */
      readonly spellings?: Readonly<Record<string, string>>;
      /** What any other key takes. Without it there are no others. */
      readonly others?: readonly Shape[];
      readonly needs?: string;
    };

/** `about` is what an editor shows for the key. */
export type Key = { readonly about: string; readonly takes: readonly Shape[] };
export type Keys = Readonly<Record<string, Key>>;

/** `read` gives no value for one that is wrong, and `wanted` then says what is right. */
export type Rule<Value = unknown> = {
  readonly takes: readonly Shape[];
  readonly wanted: string;
  readonly read: (value: unknown) => Value | undefined;
};

export const SWITCH_SPELLINGS: Readonly<Record<string, string>> = {
  yes: 'true',
  on: 'true',
  no: 'false',
  off: 'false',
};

/** One of these words or their other `spellings`, in any letter case unless `exact`. `true` and `false` are booleans. */
export function oneOf(
  words: readonly string[],
  { spellings, exact }: { spellings?: Readonly<Record<string, string>>; exact?: boolean } = {},
): Rule<string | boolean> {
  return {
    takes: [{ words, spellings, exact }],
    wanted: `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`,
    read(value) {
      const written = exact ? value : String(value).trim().toLowerCase();
      const word = typeof written === 'string' ? (lookUp(spellings, written) ?? written) : '';
      return !words.includes(word) ? undefined : word === 'true' || word === 'false' ? word === 'true' : word;
    },
  };
}

export function whole(lowest: number, highest: number): Rule<number> {
  return {
    takes: [{ whole: [lowest, highest] }],
    wanted: `a whole number from ${lowest} to ${highest}`,
    read: (value) =>
      /^\d+$/.test(String(value)) && Number(value) >= lowest && Number(value) <= highest ? Number(value) : undefined,
  };
}

export const SWITCH = oneOf(['true', 'false'], { spellings: SWITCH_SPELLINGS });
export const PICTURES = oneOf(['auto', 'text'], { exact: true });

/** The keys of an entry under `admonitions`, in a deck or a theme. */
export const ADMONITION_KEYS: Keys = {
  title: { about: 'The title of a box that gives none.', takes: ['text'] },
  icon: { about: 'The sign before the title.', takes: ['text'] },
  color: { about: 'A hue of the theme, a CSS name or "#rrggbb".', takes: ['color'] },
};
export const ABOUT_ADMONITIONS = 'Admonition names to add or restyle, each with a title, an icon and a color.';
