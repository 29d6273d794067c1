import {
  chmodSync,
  chownSync,
  closeSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from '../../deck/diagnostics.js';
import { onExit } from '../../runtime/clean-up.js';
import { causeOf } from './read-file.js';
import { followLinks } from './symbolic-links.js';

/** Names for a stream that the shell has opened, perhaps to append to a file. */
const OPEN_STREAM = /^\/(dev\/(stdout|stderr|fd\/\d+)|proc\/self\/fd\/\d+)$/;

function cannotWrite(path: string, error: unknown): Failure {
  return new Failure(`cannot write ${path}: ${causeOf(error)}`);
}

function copyOwnership({ uid, gid, mode }: Stats, path: string): void {
  try {
    chownSync(path, uid, gid);
  } catch {
    // Only root may give a file away.
  }
  chmodSync(path, mode);
}

/** Files written beside their targets and renamed together at the end, so a failure leaves the earlier ones whole. */
export class StagedFiles {
  readonly #staged = new Map<string, string>();
  readonly discard = onExit(() => {
    for (const temporary of this.#staged.keys()) rmSync(temporary, { force: true });
  });

  add(path: string, content: string | Uint8Array): void {
    try {
      const { target } = followLinks(path);
      const existing = statSync(path, { throwIfNoEntry: false }) ?? statSync(target, { throwIfNoEntry: false });
      // Renaming over a device such as /dev/null would replace it.
      if (OPEN_STREAM.test(path) || (existing && !existing.isFile())) {
        writeFileSync(path, content, { flag: 'a' });
        return;
      }
      mkdirSync(dirname(target), { recursive: true });
      const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
      this.#staged.set(temporary, target);
      writeFileSync(temporary, content, { flag: 'wx', mode: existing?.mode });
      if (existing) copyOwnership(existing, temporary);
    } catch (error) {
      throw cannotWrite(path, error);
    }
  }

  commit(): void {
    for (const [temporary, target] of this.#staged) {
      try {
        renameSync(temporary, target);
      } catch (error) {
        throw cannotWrite(target, error);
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

/** Writes a file that is not there yet, or none of it. False if something is there. */
export function writeNew(path: string, content: Uint8Array): boolean {
  let created: string | undefined;
  try {
    const { target } = followLinks(path);
    if (statSync(target, { throwIfNoEntry: false })) return false;
    mkdirSync(dirname(target), { recursive: true });
    closeSync(openSync(target, 'wx'));
    created = target;
    writeFileSync(target, content);
    return true;
  } catch (error) {
    if (created) rmSync(created, { force: true });
    throw cannotWrite(path, error);
  }
}

function overwrite(descriptor: number, before: Uint8Array, after: Uint8Array): void {
  let changed = 0;
  const put = (bytes: Uint8Array, from: number, to: number): number =>
    writeSync(descriptor, bytes, from, to - from, from);
  try {
    // The part that needs new room goes first, so a full disk is met before any old byte is gone.
    for (let end = before.length; end < after.length; ) end += put(after, end, after.length);
    const shared = Math.min(before.length, after.length);
    while (changed < shared) changed += put(after, changed, shared);
    ftruncateSync(descriptor, after.length);
  } catch (error) {
    ftruncateSync(descriptor, before.length);
    for (let end = 0; end < changed; ) end += put(before, end, changed);
    throw error;
  }
}

/** Changes a file's content. Renaming a new file over it is safest, unless that would lose its other names or its owner. */
export function rewrite(path: string, before: Uint8Array, after: Uint8Array): void {
  try {
    const { nlink, uid, gid } = statSync(path);
    if (nlink === 1 && uid === (process.getuid?.() ?? uid) && gid === (process.getgid?.() ?? gid)) {
      writeWhole(path, after);
      return;
    }
    const descriptor = openSync(path, 'r+');
    try {
      overwrite(descriptor, before, after);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw error instanceof Failure ? error : cannotWrite(path, error);
  }
}
