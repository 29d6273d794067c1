import type { DeckFiles } from '../files/deck-files.js';
import { type DesignSource, fromValue, type LoadedDesign, loadDefaultDesign, loadDesign } from './designs.js';

export type DesignChoices = {
  /** A name or a path. */
  readonly design?: string;
  /** From the config file: what to use when the deck names none. */
  readonly preferredDesign?: DesignSource;
};

/** `isDefault`: nobody named a design. */
export type ChosenDesign = LoadedDesign & { readonly isDefault: boolean };

export function chooseDesign(
  { design, preferredDesign }: DesignChoices,
  ofDeck: DesignSource,
  files: DeckFiles | undefined,
): ChosenDesign {
  const named =
    design === undefined ? (ofDeck.value === undefined ? undefined : fromValue(ofDeck)) : loadDesign(design);
  const loaded = named ?? (preferredDesign ? fromValue(preferredDesign) : loadDefaultDesign());
  const { logo } = loaded.design.footer;
  if (logo && loaded.ownsLogo) files?.permit(logo);
  return {
    ...loaded,
    isDefault: !named && !preferredDesign,
  };
}
