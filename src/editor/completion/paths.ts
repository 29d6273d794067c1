import { readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { localPath, percentDecoded } from '../../load/files/deck-files.js';
import { Root } from '../../load/files/root.js';
import { realPathOf } from '../../load/files/symbolic-links.js';
import type { OpenDeck } from '../open-deck.js';
import type { Offer, PathOffers } from './offer.js';

const MOST_ENTRIES = 2000;

function entriesOf(written: string, { path, workspace }: OpenDeck): Offer[] {
  if (path === undefined) return [];
  const own = realPathOf(dirname(realPathOf(path)));
  const root = new Root(own, workspace);
  try {
    const folder = realpathSync(localPath(percentDecoded(written) || '.', own) ?? '\0');
    if (root.objection(folder)) return [];
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && !root.objection(join(folder, name)))
      .slice(0, MOST_ENTRIES)
      .map((entry) =>
        entry.isDirectory() ? { label: `${entry.name}/`, kind: 'folder' } : { label: entry.name, kind: 'file' },
      );
  } catch {
    return [];
  }
}

/** Only folders under the deck's root are listed. */
export const pathsFrom =
  (deck: OpenDeck): PathOffers =>
  (typed) => {
    const cut = typed.lastIndexOf('/') + 1;
    return { typed: typed.slice(cut), offers: entriesOf(typed.slice(0, cut), deck) };
  };
