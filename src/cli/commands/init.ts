import { readFileSync } from 'node:fs';
import { Failure } from '../../deck/diagnostics.js';
import { writeNew } from '../../load/files/write-file.js';
import { packageFile } from '../../runtime/package-files.js';
import { say, writeOut } from '../messages.js';

export async function init(file: string): Promise<void> {
  const starter = readFileSync(packageFile('decks', 'starter.md'));
  if (file === '-') return writeOut(starter);
  if (!writeNew(file, starter)) throw new Failure(`${file} exists already, and was left alone; choose another name`);
  say(`wrote ${file}; present it with: footlight ${/^[\w./-]+$/.test(file) ? file : JSON.stringify(file)}`);
}
