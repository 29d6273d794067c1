import { lstatSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { MAXIMUM_BYTES } from '../../deck/limits.js';
import type { Code } from '../../deck/tree.js';
import { causeOf, readTextFile } from '../../load/files/read-file.js';
import { writeWhole } from '../../load/files/write-file.js';
import type { Take } from '../rehearse.js';
import type { Name } from './names.js';
import { readLabel, sizeOffStage, writeRecording } from './recording.js';
import type { Shelf } from './shelf.js';
import { MOST_MEGABYTES } from './tape.js';

/** Throws if a file is there that is not a recording of ours. */
function requireOwn(path: string, shown: string): void {
  try {
    const existing = lstatSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new Error('it is not a plain file');
    if (existing) readLabel(readTextFile(path).text);
  } catch (error) {
    throw new Error(`${shown} is left as it is, since ${causeOf(error)}`);
  }
}

/** Saves a good take in the place of its block's earlier recording, and returns the path. Throws, with the reason. */
export function saveTake(code: Code, { kind, tape, ending, picture }: Take, shelf: Shelf): string {
  const { file, digest, place } = shelf.names.get(code) as Name;
  const [folder = '', earlier] = [shelf.folder, shelf.of(code)?.file];
  const cast = { size: sizeOffStage(code), title: code.title, events: tape.end(ending.status ?? 1) };
  const text = writeRecording(cast, { digest, place, kind, ending: ending.how, picture });
  if (tape.isFull) throw new Error(`it printed over the limit of ${MOST_MEGABYTES} MB`);
  if (Buffer.byteLength(text) > MAXIMUM_BYTES) throw new Error('its recording would be over the limit of 16 MB');
  requireOwn(join(folder, file), shelf.pathOf(file));
  writeWhole(join(folder, file), text);
  if (earlier && earlier !== file) rmSync(join(folder, earlier), { force: true });
  return join(folder, file);
}
