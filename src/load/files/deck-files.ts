import { realpathSync, statSync } from 'node:fs';
import { dirname, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isFileUrl, isRemote } from '../../deck/clean.js';
import type { Finding } from '../../deck/diagnostics.js';
import type { FindFile, ReadFile } from '../../parse/options.js';
import { causeOf, encodingFindings, readTextFile } from './read-file.js';
import { Root } from './root.js';
import { followLinks } from './symbolic-links.js';
import { Vault } from './vault.js';

export function percentDecoded(url: string): string {
  try {
    return decodeURIComponent(url.replace(/[?#].*/, ''));
  } catch {
    return url;
  }
}

function pathOf(written: string, folder: string): string {
  if (!isFileUrl(written)) return resolve(folder, written);
  try {
    return fileURLToPath(written);
  } catch {
    // A bare percent sign is part of the name.
    return resolve(written.replace(/^file:(\/\/(localhost)?)?/i, ''));
  }
}

/** The path that a deck in `folder` means. Nothing for an address on another machine. */
export function localPath(written: string, folder: string): string | undefined {
  if (isRemote(written)) return undefined;
  const path = pathOf(written, folder);
  // Merely looking at `\\host\share` has Windows sign in there, so only the deck's own share is local.
  const share = parse(path).root.toLowerCase();
  return share.startsWith('\\\\') && share !== parse(resolve(folder)).root.toLowerCase() ? undefined : path;
}

export type Access = {
  /** No file is read. */
  readonly isSealed?: boolean;
  /** Stands for the current folder in the choice of the root. */
  readonly workspace?: string;
  /** An editor's text of a file, by its real path. */
  readonly unsaved?: (path: string) => string | undefined;
};

/** The only way from a deck's text to a file. Without trust it stays under the deck's root. */
export class DeckFiles {
  /** Every path that the deck has named, found or not, for watching. */
  readonly named = new Set<string>();
  readonly findings: Finding[] = [];
  onNamed?: () => void;
  readonly #permitted = new Set<string>();
  #root: Root | undefined;
  #vault: Vault | undefined;

  constructor(
    readonly folder: string,
    readonly trusted: boolean,
    private readonly access: Access = {},
  ) {}

  /** Allows one file that the user has named, wherever it is. */
  permit(path: string): void {
    this.#permitted.add(path);
  }

  locate(written: string): { readonly path: string } | { readonly problem: string } {
    if (!written) return { problem: 'no path is given' };
    const wanted = localPath(written, this.folder);
    if (wanted === undefined) return { problem: 'it is remote, and decks use no network; save a copy beside the deck' };
    if (this.access.isSealed) return { problem: 'no folder was given to look in' };
    const isFree = this.trusted || this.#permitted.has(wanted);
    if (!isFree) this.#root ??= new Root(this.folder, this.access.workspace);
    if (!this.named.has(wanted) && (isFree || !this.#root?.objection(wanted))) {
      this.named.add(wanted);
      this.onNamed?.();
    }
    try {
      const path = realpathSync(wanted);
      const problem = isFree ? undefined : this.#root?.objection(path, followLinks(wanted).links);
      if (problem) return { problem };
      return statSync(path).isFile() ? { path } : { problem: 'it is not a file' };
    } catch (error) {
      return { problem: causeOf(error) };
    }
  }

  /** An image's address is a URL, so a blank in its name may be written `%20`. */
  locateImage(url: string): ReturnType<DeckFiles['locate']> {
    const asWritten = this.locate(url);
    return 'path' in asWritten || percentDecoded(url) === url ? asWritten : this.locate(percentDecoded(url));
  }

  readonly find: FindFile = (name, file = '.') => {
    const folder = resolve(this.folder, dirname(file));
    const isThere = (path: string): boolean => 'path' in this.locate(resolve(folder, path));
    if (isRemote(name) || this.access.isSealed) return undefined;
    if (isThere(name)) return name;
    this.#vault ??= new Vault(this.folder, this.trusted, this.access.workspace);
    return this.#vault.matches(name, folder).find(isThere);
  };

  readonly read: ReadFile = (written) => {
    const found = this.locate(written);
    if ('problem' in found) return found;
    const unsaved = this.access.unsaved?.(found.path);
    if (unsaved !== undefined) return { text: unsaved, identity: found.path };
    try {
      const file = readTextFile(found.path);
      this.findings.push(...encodingFindings(file, written));
      return { text: file.text, identity: found.path };
    } catch (error) {
      return { problem: causeOf(error), overLimit: (error as NodeJS.ErrnoException).code === 'EFBIG' };
    }
  };
}
