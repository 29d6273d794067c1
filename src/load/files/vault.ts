import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { holds, rootOf } from './root.js';

/** The root may be a whole home folder, so the search stops here. Shallow folders come first. */
const MAXIMUM_ENTRIES = 50_000;

const keyOf = (path: string): string => path.split(sep).join('/').normalize().toLowerCase();

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function topOf(folder: string, trusted: boolean, workspace?: string): string {
  const root = rootOf(folder, workspace);
  for (let candidate = folder; trusted || holds(root, candidate); candidate = dirname(candidate)) {
    if (existsSync(join(candidate, '.obsidian'))) return candidate;
    if (candidate === dirname(candidate)) break;
  }
  return root;
}

/** The files that a deck can name without their folder: those of its Obsidian vault, or else of its root. */
export class Vault {
  readonly #byName = new Map<string, string[]>();

  constructor(folder: string, trusted: boolean, workspace?: string) {
    const folders = new Set([folder, topOf(folder, trusted, workspace)]);
    let count = 0;
    for (const parent of folders) {
      if (count > MAXIMUM_ENTRIES) break;
      for (const entry of entriesOf(parent)) {
        count++;
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const [path, key] = [join(parent, entry.name), keyOf(entry.name)];
        if (entry.isDirectory()) folders.add(path);
        else if (this.#byName.has(key)) this.#byName.get(key)?.push(path);
        else this.#byName.set(key, [path]);
      }
    }
  }

  /** The files whose paths end in `name`, in any letter case, each as seen from `folder`, nearest first. */
  matches(name: string, folder: string): string[] {
    const ending = `/${keyOf(name).replace(/^\.?\//, '')}`;
    return (this.#byName.get(basename(ending)) ?? [])
      .filter((path) => keyOf(path).endsWith(ending))
      .map((path) => relative(folder, path).split(sep))
      .sort((first, second) => first.length - second.length)
      .map((parts) => parts.join('/'));
  }
}
