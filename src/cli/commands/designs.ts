import { readFileSync } from 'node:fs';
import { cleanLine } from '../../deck/clean.js';
import { largest } from '../../deck/values.js';
import { readInputFile } from '../../load/load-deck.js';
import { designPaths } from '../../load/looks/designs.js';
import { packageFile } from '../../runtime/package-files.js';
import type { DeckFlags } from '../flags.js';
import { writeOut } from '../messages.js';

/** The rows of each screen of the sample. A design is about where things sit, so it needs whole screens. */
const SAMPLE_ROWS = 20;

function descriptionOf(path: string): string {
  try {
    return cleanLine(/^\ufeff?# *(.*)/.exec(readFileSync(path, 'utf8'))?.[1] ?? '');
  } catch {
    return '';
  }
}

export async function designs(name: string | undefined, flags: DeckFlags): Promise<void> {
  if (name !== undefined) {
    const sample = readInputFile(packageFile('decks', 'design-sample.md'));
    return (await import('./print.js')).printInput(sample, { ...flags, design: name }, SAMPLE_ROWS);
  }
  const paths = [...designPaths()];
  const width = largest(paths.map(([known]) => known.length)) + 2;
  await writeOut(
    paths.map(([known, path]) => `${(cleanLine(known).padEnd(width) + descriptionOf(path)).trimEnd()}\n`).join(''),
  );
}
