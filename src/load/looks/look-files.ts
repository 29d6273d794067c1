import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Failure, messageOf } from '../../deck/diagnostics.js';
import { whyNotExtended } from '../../deck/lineage.js';
import { lookUp } from '../../deck/values.js';
import { packageFile } from '../../runtime/package-files.js';
import { configFolder } from '../../runtime/user-folders.js';
import type { DeckFiles } from '../files/deck-files.js';

export const YAML_EXTENSION = /\.ya?ml$/i;

/** Who asks for a file: one in `folder`, at the end of a `chain` of `extends`. A deck's may name only what `files` allows. */
export type Asker = { readonly folder: string; readonly chain: readonly string[]; readonly files?: DeckFiles };

function yamlFilesIn(folder: string): [string, string][] {
  try {
    return readdirSync(folder)
      .filter((name) => YAML_EXTENSION.test(name))
      .sort()
      .map((name) => [name.replace(YAML_EXTENSION, '').toLowerCase(), join(folder, name)]);
  } catch {
    return [];
  }
}

const identityOf = (path: string): string => (existsSync(path) ? realpathSync(path) : path);

/** The first thing wrong in a file that could not be used, with its line, if that is why. */
export function causeIn(error: unknown): string | undefined {
  const cause = error instanceof Failure ? error.details.diagnostics?.[0] : undefined;
  return cause && `line ${cause.line}: ${cause.message}`;
}

export const reasonOf = (error: unknown): string => causeIn(error) ?? messageOf(error);

/** Finds the files of themes or of designs: shipped, the user's, or by a path. */
export class LookFiles {
  /** The names in `first` are listed before the others. */
  constructor(
    private readonly kind: 'theme' | 'design',
    private readonly first: readonly string[],
    private readonly aliases: Readonly<Record<string, string>> = {},
  ) {}

  /** Each file by its name. A user's file replaces a shipped one of the same name. */
  paths(withOwn = true): Map<string, string> {
    const [folder, own] = [`${this.kind}s`, withOwn ? configFolder() : undefined];
    return new Map([
      ...this.first.map((name): [string, string] => [name, packageFile(folder, `${name}.yaml`)]),
      ...yamlFilesIn(packageFile(folder)),
      ...(own ? yamlFilesIn(join(own, folder)) : []),
    ]);
  }

  named(name: string, withOwn = true): string | undefined {
    const paths = this.paths(withOwn);
    return paths.get(name.toLowerCase()) ?? paths.get(lookUp(this.aliases, name.toLowerCase()) ?? '');
  }

  /** The file that a name or a path means, and what it may name in its turn. Nothing for an unknown name. */
  find(
    name: string,
    { folder, chain, files }: Asker,
  ): { readonly path: string; readonly files?: DeckFiles } | { readonly problem: string } | undefined {
    const children = chain.map(identityOf);
    const isPath = YAML_EXTENSION.test(name);
    const wanted = isPath ? resolve(folder, name) : this.named(name);
    if (!wanted) return undefined;
    // A user's file that replaces a shipped one builds on that one.
    const shipped = !isPath && children.includes(identityOf(wanted)) ? this.named(name, false) : undefined;
    const found = isPath && files ? files.locate(wanted) : { path: shipped ?? wanted };
    if ('problem' in found) return { problem: `cannot read the ${this.kind} "${name}": ${found.problem}` };
    const problem = whyNotExtended(this.kind, name, children, identityOf(found.path));
    return problem ? { problem } : { path: found.path, files: isPath ? files : undefined };
  }
}
