import type { BorrowedLook, Deck } from '../../deck/tree.js';
import { changeDesign, type Design } from '../../design/design.js';
import { readDesign } from '../../design/read-design.js';
import { PALETTE_PREFIX } from '../../theme/theme.js';
import { type DeckFiles, localPath } from '../files/deck-files.js';
import { type ChosenDesign, chooseDesign, type DesignChoices } from './choose-design.js';
import { type ChosenTheme, chooseTheme, type ThemeChoices } from './choose-theme.js';
import type { DesignSource } from './designs.js';

/** A theme that the user asked for keeps its colours. */
function withBorrowed(design: Design, borrowed: BorrowedLook, keepsColors: boolean, folder: string): Design {
  const { colors, ...changes } = readDesign(borrowed.design, '').changes;
  const palette = Object.entries(borrowed.palette ?? {}).map(([name, color]) => [PALETTE_PREFIX + name, color]);
  const logo = changes.footer?.logo;
  return changeDesign(design, {
    ...changes,
    ...(logo ? { footer: { ...changes.footer, logo: localPath(logo, folder) ?? logo } } : {}),
    colors: { ...(keepsColors ? {} : colors), ...Object.fromEntries(palette) },
  });
}

/** A deck's theme and design, with what it told its own tool of its look where it names no design. */
export function chooseLook(
  choices: ThemeChoices & DesignChoices,
  { meta, look }: Deck,
  ofDeck: DesignSource,
  files: DeckFiles | undefined,
  warn: (message: string) => void,
): { theme: ChosenTheme; design: ChosenDesign } {
  const design = chooseDesign(choices, ofDeck, files);
  const isNamed = choices.design !== undefined || ofDeck.value !== undefined;
  const borrowed = !isNamed && design.design.borrow ? look : undefined;
  if (!borrowed) return { theme: chooseTheme(choices, meta.theme, files, warn), design };

  const isAsked = choices.theme !== undefined || choices.themeFile !== undefined;
  const theme = chooseTheme(choices, borrowed.theme ?? meta.theme, files, warn);
  const light = !isAsked && borrowed.lightTheme ? chooseTheme({}, borrowed.lightTheme, files, warn).theme : undefined;
  const changed = withBorrowed(design.design, borrowed, isAsked, ofDeck.folder);
  return {
    theme: {
      ...theme,
      light,
      // The presenter turns a default theme to `light` in a light terminal.
      isDefault: (theme.isDefault || light?.name === 'light') && !changed.colors.background && !changed.colors.text,
      unborrowed: borrowed.theme ? chooseTheme(choices, meta.theme, files, () => {}).theme : undefined,
    },
    design: { ...design, design: changed },
  };
}
