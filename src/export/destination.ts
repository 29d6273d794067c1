import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../deck/diagnostics.js';
import { isSameFile, StagedFiles } from '../load/write-file.js';
import type { Job, Part } from './job.js';

export function frameName(index: number, extension: string): string {
  return `${String(index + 1).padStart(3, '0')}.${extension}`;
}

/**
 * Frames beyond the first `count` that an earlier export left in a folder: those that carry on the numbering, and any
 * with a leading zero. A file such as `404.svg` or `2024.png` is somebody else's.
 */
export function staleFrames(folder: string, count: number, extension: string): string[] {
  let names: Set<string>;
  try {
    names = new Set(
      readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ name }) => name),
    );
  } catch {
    return [];
  }
  const stale: string[] = [];
  for (let index = count; index < 99 || names.has(frameName(index, extension)); index++) {
    if (names.has(frameName(index, extension))) stale.push(frameName(index, extension));
  }
  return stale;
}

/** The deck, and everything that it was made from. */
function isInput(path: string, { loaded }: Job): boolean {
  return [loaded.input.path, loaded.theme.path, ...loaded.files.named].some(
    (input) => input !== undefined && isSameFile(input, path),
  );
}

export function refuseInput(path: string, job: Job): void {
  if (isInput(path, job))
    throw new Failure(`${path} is the deck or a file that it uses; choose another place with -o`, { usage: true });
}

export async function writeFrames(
  parts: AsyncIterable<Part>,
  folder: string,
  extension: string,
  job: Job,
): Promise<void> {
  const files = new StagedFiles();
  const paths: string[] = [];
  try {
    for await (const { content } of parts) {
      paths.push(join(folder, frameName(paths.length, extension)));
      files.add(paths.at(-1) as string, content);
    }
    for (const path of paths) refuseInput(path, job);
    files.commit();
  } finally {
    files.discard();
  }
  for (const path of staleFrames(folder, paths.length, extension).map((name) => join(folder, name))) {
    if (!isInput(path, job)) rmSync(path, { force: true });
  }
}
