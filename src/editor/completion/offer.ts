/** A word that an editor may insert, and what it says beside it. */
export type Offer = { readonly label: string; readonly detail?: string; readonly kind?: 'key' | 'file' | 'folder' };

/** Offers in place of the `typed` characters before the cursor. */
export type Offers = { readonly typed: string; readonly offers: readonly Offer[] };

/** Lists what may follow the folders of a path that is being typed. */
export type PathOffers = (typed: string) => Offers;

export const offersOf = (typed: string, labels: Iterable<string>): Offers => ({
  typed,
  offers: Array.from(labels, (label) => ({ label })),
});
