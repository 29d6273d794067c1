import type { LookOptions } from '../compose/look.js';
import type { SplitMode } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import type { LoadOptions } from '../load/load-deck.js';
import type { ColorChoice } from '../terminal/color-depth.js';
import type { ColorDepth } from '../terminal/encode.js';
import type { ImageProtocol } from '../terminal/graphics/protocols.js';

/** The flags of every command that opens a deck. */
export type DeckFlags = {
  readonly theme?: string;
  readonly themeFile?: string;
  readonly design?: string;
  readonly color?: ColorChoice;
  readonly ascii?: boolean;
  readonly from?: string;
  readonly split?: SplitMode;
  readonly filter?: readonly string[];
  readonly trust?: boolean;
  readonly replay?: boolean;
  readonly imageProtocol?: ImageProtocol;
};

/** With the user's own theme, from the environment or the config file, for decks that name none. */
export function withPreferences(flags: DeckFlags, config: Config): LoadOptions {
  const fromEnvironment = process.env.FOOTLIGHT_THEME;
  const preferred = fromEnvironment
    ? { name: fromEnvironment, from: 'FOOTLIGHT_THEME' }
    : config.theme
      ? { name: config.theme, from: 'the config file' }
      : undefined;
  return { ...flags, preferred, preferredDesign: config.design };
}

export function lookOptions(
  { ascii, imageProtocol, replay }: DeckFlags,
  depth: ColorDepth,
  config: Config = {},
): LookOptions {
  return {
    depth,
    ascii,
    replays: replay,
    images: imageProtocol !== 'none',
    contentWidth: config.width,
    pictures: config.pictures,
  };
}
