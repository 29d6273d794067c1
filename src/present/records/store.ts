import { mkdirSync, readFileSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isRecord } from '../../deck/values.js';
import { digestOf } from '../../runtime/digest.js';
import { stateFolder } from '../../runtime/user-folders.js';

const VERSION = 1;

export type RecordKind = 'place' | 'rehearsal';

function pathOf(deck: string, kind: RecordKind): string {
  const folder = stateFolder();
  if (!folder) throw new Error('there is no home folder; set XDG_STATE_HOME');
  return join(folder, `${digestOf(realpathSync.native(deck))}.${kind}.json`);
}

/** Nothing for a record that is missing, damaged, or from a later release. */
export function readRecord(deck: string, kind: RecordKind): Record<string, unknown> | undefined {
  try {
    const value: unknown = JSON.parse(readFileSync(pathOf(deck, kind), 'utf8'));
    return isRecord(value) && value.version === VERSION ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Replaces a record whole, so that a crash leaves the one before. Returns its path. */
export function writeRecord(deck: string, kind: RecordKind, value: object): string {
  const path = pathOf(deck, kind);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, `${JSON.stringify({ version: VERSION, deck: realpathSync.native(deck), ...value })}\n`, {
    mode: 0o600,
  });
  renameSync(draft, path);
  return path;
}
