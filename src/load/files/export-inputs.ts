import { fstatSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { picturesOf } from '../../parse/named-files.js';
import { findProgram } from '../../runtime/programs.js';
import { configFile } from '../config.js';
import type { LoadedDeck, LoadOptions } from '../load-deck.js';
import { themePaths } from '../looks/themes.js';
import { localPath, percentDecoded } from './deck-files.js';
import { pathLikeWords } from './path-like-words.js';
import { followLinks } from './symbolic-links.js';

export const MARKDOWN_EXTENSION = /\.(md|markdown|mdown|mdwn|mkdn?|mdx|qmd|rmd)$/i;

/** `used` files are what an export is made from, or would be if nothing were hidden. `named` ones are only spoken of. */
export type Role = 'used' | 'named';

/** The same for every name of a file. A device or a pipe has nothing to lose, and so has none. */
function identityOf(file: string | number | undefined): string | undefined {
  try {
    if (file === undefined) return undefined;
    const stats =
      typeof file === 'number'
        ? fstatSync(file, { bigint: true })
        : statSync(file, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** Where a path may lead. Other tools start one with `/` or `@/` to mean the deck's folder or its `public`. */
function placesOf(written: string, folder: string, deckFolder: string): string[] {
  return [...new Set([written, percentDecoded(written)])].flatMap((name) => {
    const path = name.startsWith('\\\\') ? undefined : localPath(name, folder);
    if (path === undefined) return [];
    if (!/^@?\//.test(name)) return folder === deckFolder ? path : [path, resolve(deckFolder, name)];
    return [path, ...['.', 'public'].map((base) => join(deckFolder, base, name.replace(/^@/, '')))];
  });
}

/** The files that an export must not write over. */
export class Inputs {
  #roles: Map<string, Role> | undefined;

  constructor(
    private readonly loaded: LoadedDeck,
    private readonly options: LoadOptions,
  ) {}

  /** The part that the file at an output's path plays in the deck, if any. */
  roleOf(path: string): Role | undefined {
    let identity: string | undefined;
    try {
      identity = identityOf(path) ?? identityOf(followLinks(path).target);
    } catch {
      // Writing there will fail, and say why.
    }
    if (identity === undefined) return undefined;
    this.#roles ??= this.#collect();
    return this.#roles.get(identity);
  }

  #collect(): Map<string, Role> {
    const { input, deck, theme, files } = this.loaded;
    const roles = new Map<string, Role>();
    const add = (file: string | number | undefined, role: Role): void => {
      const identity = identityOf(file);
      if (identity && roles.get(identity) !== 'used') roles.set(identity, role);
    };
    const addWritten = (names: Iterable<string>, folder: string, role: Role): void => {
      for (const name of names) for (const path of placesOf(name, folder, files.folder)) add(path, role);
    };

    // Going through the tree first builds every slide, which names the code files.
    addWritten([...deck.slides.flatMap(picturesOf), ...this.loaded.unseenPictures()], files.folder, 'used');
    addWritten([...(deck.meta.filters ?? []), deck.meta.theme ?? ''], files.folder, 'used');
    const filters = (this.options.filter ?? []).flatMap((path) => [path, findProgram(path)]);
    for (const file of [
      input.path,
      0,
      theme.path,
      ...this.loaded.design.paths,
      ...(this.loaded.design.design.footer.logo ? [this.loaded.design.design.footer.logo] : []),
      configFile(),
      ...themePaths().values(),
      ...filters,
      ...files.named,
    ])
      add(file, 'used');

    for (const [file = '.', text] of this.loaded.sources)
      addWritten(pathLikeWords(text), resolve(files.folder, dirname(file)), 'named');
    return roles;
  }
}
