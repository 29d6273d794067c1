import { existsSync, lstatSync, rmSync, statSync } from 'node:fs';
import { Failure } from '../deck/diagnostics.js';
import { type Inputs, MARKDOWN_EXTENSION } from '../load/files/export-inputs.js';
import { causeOf } from '../load/files/read-file.js';
import { followLinks } from '../load/files/symbolic-links.js';
import { StagedFiles, writeWhole } from '../load/files/write-file.js';
import { FrameFolder } from './frame-folder.js';
import type { Content, Part } from './job.js';
import { bytesAt, isExport } from './recognise.js';

const MOST_NAMES_SHOWN = 10;

export type Destination = { readonly path: string; readonly inputs: Inputs; readonly force: boolean };

/** What an export did to files other than its own frames: those that `--force` replaced, and stale frames. */
export type Outcome = { readonly replaced: readonly string[]; readonly removed: readonly string[] };

function targetOf(path: string): string {
  try {
    return followLinks(path).target;
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`);
  }
}

/** A deck may link to its own export, or show the command that makes it, and still be exported again. */
function refuseInput(path: string, inputs: Inputs, isOurs: () => boolean): void {
  const role = inputs.roleOf(path);
  if (!role || (role === 'named' && isOurs())) return;
  const what = role === 'used' ? 'the deck or a file that it uses' : 'a file that the deck names';
  throw new Failure(`${path} is ${what}; choose another place with -o`, { usage: true });
}

function refuseTaken(paths: readonly string[]): never {
  const more = paths.length > MOST_NAMES_SHOWN ? ` and ${paths.length - MOST_NAMES_SHOWN} more` : '';
  const [is, it] = paths.length > 1 ? ['are', 'them'] : ['is', 'it'];
  throw new Failure(
    `${paths.slice(0, MOST_NAMES_SHOWN).join(', ')}${more} ${is} not footlight's own output, so nothing was written; ` +
      `choose another place with -o, or replace ${it} with --force`,
  );
}

export async function writeFile(make: () => Promise<Content>, { path, inputs, force }: Destination): Promise<Outcome> {
  const target = targetOf(path);
  const isOurs = (): boolean => isExport(bytesAt(target) ?? Buffer.alloc(0));
  refuseInput(path, inputs, isOurs);
  const isTaken = [path, target].some((name) => MARKDOWN_EXTENSION.test(name)) && existsSync(target) && !isOurs();
  if (isTaken && !force) refuseTaken([path]);
  writeWhole(path, await make());
  return { replaced: isTaken ? [path] : [], removed: [] };
}

function remove(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch (error) {
    throw new Failure(`cannot remove ${path}: ${causeOf(error)}`);
  }
}

export async function writeFrames(
  parts: AsyncIterable<Part>,
  extension: string,
  { path: place, inputs, force }: Destination,
): Promise<Outcome> {
  const folder = new FrameFolder(place, extension);
  const files = new StagedFiles();
  const taken: string[] = [];
  function stage(path: string, content: Content): void {
    const target = targetOf(path);
    if (existsSync(target)) {
      if (!statSync(target).isFile())
        throw new Failure(
          `${path} is in the way and is not a file, so nothing was written; choose another place with -o`,
        );
      const isOurs = folder.isOurs(path);
      refuseInput(path, inputs, () => isOurs);
      if (!isOurs) taken.push(path);
    }
    files.add(path, content);
  }
  let count = 0;
  try {
    for await (const { content } of parts) {
      stage(folder.add(content), content);
      count++;
    }
    // Nobody asked for the manifest by name, so it is not written to wherever a link leads.
    if (!lstatSync(folder.manifestPath, { throwIfNoEntry: false })?.isSymbolicLink())
      stage(folder.manifestPath, folder.manifest());
    if (taken.length > 0 && !force) refuseTaken(taken);
    files.commit();
  } finally {
    files.discard();
  }
  const removed = folder.staleAfter(count).filter((path) => inputs.roleOf(path) === undefined);
  removed.forEach(remove);
  return { replaced: taken, removed };
}
