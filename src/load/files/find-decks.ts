import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { library } from '../../runtime/libraries.js';
import { IS_WINDOWS } from '../../runtime/programs.js';
import { MARKDOWN_EXTENSION } from './export-inputs.js';

/** Reads git's files itself: git, run in a stranger's repository, may run what that repository's config names. */
class GitIgnores {
  readonly #rules = new Map<string, readonly (readonly [folder: string, Ignore])[]>();

  #rulesOf(folder: string): readonly (readonly [string, Ignore])[] {
    const known = this.#rules.get(folder);
    if (known) return known;
    const isTop = existsSync(join(folder, '.git')) || dirname(folder) === folder;
    const texts = ['.git/info/exclude', '.gitignore'].flatMap((name) => {
      try {
        return readFileSync(join(folder, name), 'utf8').replace(/^\ufeff/, '');
      } catch {
        return [];
      }
    });
    const own = texts.map((text) => [folder, library('globs').ignore({ ignorecase: false }).add(text)] as const);
    const rules = [...(isTop ? [] : this.#rulesOf(dirname(folder))), ...own];
    this.#rules.set(folder, rules);
    return rules;
  }

  /** Whether a file is ignored, or a folder of it below `start`. The nearest rule that speaks of a path decides. */
  has(path: string, start: string, isFolder = false): boolean {
    const folder = dirname(path);
    if (path === start || folder === path) return false;
    if (this.has(folder, start, true)) return true;
    for (const [base, rules] of this.#rulesOf(folder).toReversed()) {
      const { ignored, unignored } = rules.test(relative(base, path).split(sep).join('/') + (isFolder ? '/' : ''));
      // A rule for one of its folders has had its say.
      const isOwn = !rules.ignores(`${relative(base, folder).split(sep).join('/') || '\0'}/`);
      if ((ignored && isOwn) || unignored) return ignored;
    }
    return false;
  }
}

/** The markdown files in a folder, or the files that a pattern matches. Undefined for a plain path. */
export function findDecks(given: string): string[] | undefined {
  const stats = existsSync(given) ? statSync(given) : undefined;
  const pattern = IS_WINDOWS ? given.replaceAll('\\', '/') : given;
  if (stats ? !stats.isDirectory() : !/[*?[{]/.test(pattern)) return undefined;
  const parts = pattern.split('/');
  const fixed = stats ? parts.length : parts.findIndex((part) => /[*?[{]/.test(part));
  const start = fixed === 0 ? '.' : `${parts.slice(0, fixed).join('/')}/`;
  const rest = parts.slice(fixed).join('/') || '**';
  const ignores = new GitIgnores();
  return library('globs')
    .globSync(rest, { cwd: resolve(start), ignore: ['**/node_modules/**'], followSymbolicLinks: false })
    .filter((name) => MARKDOWN_EXTENSION.test(name) || (/\.\w+$|\}$/.test(rest) && /\.ya?ml$|\.txt$/i.test(name)))
    .filter((name) => !ignores.has(resolve(start, name), resolve(start)))
    .sort()
    .map((name) => join(start, name));
}
