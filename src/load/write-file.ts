import { chmodSync, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from '../deck/diagnostics.js';
import { onExit } from '../runtime/clean-up.js';
import { causeOf } from './read-file.js';

/** Files written beside their targets and renamed together at the end, so a failure leaves the earlier ones whole. */
export class StagedFiles {
  readonly #staged = new Map<string, string>();
  readonly discard = onExit(() => {
    for (const temporary of this.#staged.keys()) rmSync(temporary, { force: true });
  });

  add(path: string, content: string | Uint8Array): void {
    try {
      const existing = statSync(path, { throwIfNoEntry: false });
      // Renaming over a device such as /dev/null would replace it.
      if (existing && !existing.isFile()) {
        writeFileSync(path, content);
        return;
      }
      const target = existing ? realpathSync(path) : path;
      if (!existsSync(dirname(target))) mkdirSync(dirname(target), { recursive: true });
      const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.tmp`);
      this.#staged.set(temporary, target);
      writeFileSync(temporary, content, { flag: 'wx' });
      if (existing) chmodSync(temporary, existing.mode);
    } catch (error) {
      throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
    }
  }

  commit(): void {
    for (const [temporary, target] of this.#staged) {
      try {
        renameSync(temporary, target);
      } catch (error) {
        throw new Failure(`cannot write ${target}: ${causeOf(error)}`);
      }
    }
    this.#staged.clear();
  }
}

export function writeWhole(path: string, content: string | Uint8Array): void {
  const files = new StagedFiles();
  try {
    files.add(path, content);
    files.commit();
  } finally {
    files.discard();
  }
}

export function isSameFile(first: string, second: string): boolean {
  try {
    const [one, other] = [statSync(first), statSync(second)];
    return one.dev === other.dev && one.ino === other.ino;
  } catch {
    return false;
  }
}
