import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { IS_WINDOWS } from '../../runtime/programs.js';

const OUTSIDE = "it is outside the deck's root folder; move it there, or allow it with --trust";
const HIDDEN =
  "it is hidden, or in a hidden folder, and the deck's root takes in your home folder; move it beside the deck, or allow it with --trust";

export function holds(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The git repository that holds a deck, else the current folder if that holds it, else its own folder. */
export function rootOf(folder: string, workspace = process.cwd()): string {
  for (let candidate = folder; ; candidate = dirname(candidate)) {
    if (existsSync(join(candidate, '.git'))) return candidate;
    if (candidate === dirname(candidate)) break;
  }
  const current = realpathSync(workspace);
  return holds(current, folder) ? current : folder;
}

function homeFolder(): string | undefined {
  try {
    return realpathSync(homedir());
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

/** Windows also knows `.ssh` by a short name, such as `SSH~1`. */
function longNames(path: string): string[] {
  return IS_WINDOWS && path.includes('~') && existsSync(path) ? [realpathSync.native(path)] : [];
}

/** Windows hides its programs' settings with no dot. */
const isHidden = (name: string): boolean => name.startsWith('.') || (IS_WINDOWS && /^AppData$/i.test(name));

/** What a deck in `folder` may read without trust. */
export class Root {
  readonly #path: string;
  /** The home folder, if the root holds it. A terminal opens there, so it is the root of much that was only downloaded. */
  readonly #home: string | undefined;

  constructor(
    private readonly folder: string,
    workspace?: string,
  ) {
    const home = homeFolder();
    this.#path = rootOf(folder, workspace);
    this.#home = home && holds(this.#path, home) ? home : undefined;
  }

  #isPrivate(path: string): boolean {
    const home = this.#home;
    // The home folder is no deck's own, even if the deck was saved there or is piped in there.
    if (!home || !holds(this.#path, path) || (holds(this.folder, path) && !holds(this.folder, home))) return false;
    return relative(holds(home, path) ? home : this.#path, path)
      .split(sep)
      .some(isHidden);
  }

  /** Why a file needs trust, if it does. The links that lead to it count, since `.token` may be one. */
  objection(path: string, links: readonly string[] = []): string | undefined {
    if (!holds(this.#path, path)) return OUTSIDE;
    return [path, ...longNames(path), ...links].some((place) => this.#isPrivate(place)) ? HIDDEN : undefined;
  }
}
