import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isRemote } from '../deck/clean.js';
import type { Finding } from '../deck/diagnostics.js';
import type { ReadFile } from '../parse/options.js';
import { causeOf, encodingFindings, readTextFile } from './read-file.js';

function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The git repository that holds a deck, else the current folder if that holds it, else its own folder. */
function rootOf(folder: string): string {
  for (let candidate = folder; ; candidate = dirname(candidate)) {
    if (existsSync(join(candidate, '.git'))) return candidate;
    if (candidate === dirname(candidate)) break;
  }
  const current = realpathSync(process.cwd());
  return holds(current, folder) ? current : folder;
}

function percentDecoded(url: string): string {
  try {
    return decodeURIComponent(url.replace(/[?#].*/, ''));
  } catch {
    return url;
  }
}

/** The only way from a deck's text to a file. Without trust it stays under the deck's root. */
export class DeckFiles {
  /** Every path that the deck has named, found or not, for watching. */
  readonly named = new Set<string>();
  readonly findings: Finding[] = [];
  onNamed?: () => void;
  #root: string | undefined;

  constructor(
    readonly folder: string,
    readonly trusted: boolean,
  ) {}

  locate(written: string): { readonly path: string } | { readonly problem: string } {
    if (isRemote(written)) return { problem: 'it is remote, and decks use no network; save a copy beside the deck' };
    const outside = { problem: "it is outside the deck's root folder; move it there, or allow it with --trust" };
    const wanted = resolve(this.folder, written);
    this.#root ??= rootOf(this.folder);
    if (!this.named.has(wanted) && (this.trusted || holds(this.#root, wanted))) {
      this.named.add(wanted);
      this.onNamed?.();
    }
    try {
      const path = realpathSync(wanted);
      if (!this.trusted && !holds(this.#root, path)) return outside;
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

  readonly read: ReadFile = (written) => {
    const found = this.locate(written);
    if ('problem' in found) return found;
    try {
      const file = readTextFile(found.path);
      this.findings.push(...encodingFindings(file, written));
      return { text: file.text, identity: found.path };
    } catch (error) {
      return { problem: causeOf(error), overLimit: (error as NodeJS.ErrnoException).code === 'EFBIG' };
    }
  };
}
