import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Failure } from '../../deck/diagnostics.js';
import { causeOf } from '../../load/read-file.js';
import { packageFile } from '../../runtime/package-files.js';
import { say, writeOut } from '../messages.js';

export async function init(file: string): Promise<void> {
  const starter = readFileSync(packageFile('decks', 'starter.md'));
  if (file === '-') return writeOut(starter);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, starter, { flag: 'wx' });
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw new Failure(
      code === 'EEXIST' && syscall === 'open'
        ? `${file} exists already, and was left alone; choose another name`
        : `cannot write ${file}: ${causeOf(error)}`,
    );
  }
  say(`wrote ${file}; present it with: footlight ${/^[\w./-]+$/.test(file) ? file : JSON.stringify(file)}`);
}
