import { ABOUT_ADMONITIONS, ADMONITION_KEYS, type Keys } from '../deck/rules.js';
import { aboutRole, COLOR_ROLES } from './theme.js';

/** What each Base16 slot is used for. */
const SLOT_USES: readonly string[] = [
  'the background',
  'the panel behind code',
  '',
  'dimmed text and comments',
  'grey',
  'body text',
  '',
  '',
  'red',
  'orange',
  'yellow',
  'green',
  'cyan',
  'blue',
  'purple',
  '',
];
export const SLOTS = SLOT_USES.map((_, index) => `0${index.toString(16).toUpperCase()}`);
/** What Base16 and Base24 files say besides. */
export const SCHEME_KEY = /^(system|name|scheme|slug|variant|description|base[01][\da-f])$/;
export const SPELLINGS: Readonly<Record<string, string>> = {
  colours: 'colors',
  colour: 'color',
  gray: 'grey',
  base0a: 'base0A',
  base0b: 'base0B',
  base0c: 'base0C',
  base0d: 'base0D',
  base0e: 'base0E',
  base0f: 'base0F',
};

export const slotKeys = (): Keys =>
  Object.fromEntries(
    SLOTS.map((digits, index) => [
      `base${digits}`,
      {
        about: `Six hex digits${SLOT_USES[index] ? `, for ${SLOT_USES[index]}` : '. Base16 needs this slot, but it is not drawn'}.`,
        takes: ['hex'],
      },
    ]),
  );

export const themeKeys = (): Keys => ({
  extends: { about: 'The theme that this one changes: its name, or a path from this file.', takes: ['theme name'] },
  palette: {
    about: "The sixteen Base16 colours, or terminal for the terminal's own.",
    takes: [
      { words: ['terminal'], exact: true },
      { keys: slotKeys(), spellings: SPELLINGS, others: ['anything'] },
    ],
  },
  colors: {
    about: 'Colours by their role, each as hex digits, a hue of the theme or a CSS name.',
    takes: [
      {
        keys: Object.fromEntries(COLOR_ROLES.map((role) => [role, { about: aboutRole(role), takes: ['color'] }])),
        spellings: SPELLINGS,
      },
    ],
  },
  admonitions: {
    about: ABOUT_ADMONITIONS,
    takes: [{ keys: {}, others: [{ keys: ADMONITION_KEYS, spellings: SPELLINGS }] }],
  },
  author: { about: 'Who made the theme.', takes: ['text'] },
});

/** The names of `keys`, each followed by its other spelling. */
export const namesOf = (keys: Keys): string[] =>
  Object.keys(keys).flatMap((name) => [name, ...Object.keys(SPELLINGS).filter((other) => SPELLINGS[other] === name)]);
