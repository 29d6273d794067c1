import { checkDeck } from '../../check/check-deck.js';
import { type Diagnostic, Failure, pinpoint } from '../../deck/diagnostics.js';
import { loadDeck, readInput } from '../../load/load-deck.js';
import { isDesignFile, loadDesign } from '../../load/looks/designs.js';
import { YAML_EXTENSION } from '../../load/looks/look-files.js';
import { inspectThemeFile } from '../../load/looks/themes.js';
import type { Size } from '../../terminal/rows.js';
import { type DeckFlags, lookOptions } from '../flags.js';
import { formatDiagnostic, writeOut } from '../messages.js';
import { type RunFlags, requireTrustToRun, withBlocksRun } from '../run-blocks.js';

type Flags = DeckFlags &
  RunFlags & { readonly size: Size; readonly strict?: boolean; readonly format: 'text' | 'json' };

async function checkFile(file: string, flags: Flags): Promise<readonly Diagnostic[]> {
  try {
    if (YAML_EXTENSION.test(file))
      return isDesignFile(file) ? loadDesign(file).diagnostics : inspectThemeFile(file).diagnostics;
    const loaded = await withBlocksRun(await loadDeck(await readInput(file), flags), flags, 'check');
    return await checkDeck(loaded, flags.size, lookOptions(flags, 'truecolor'));
  } catch (error) {
    // One file that cannot be read is a finding, and the others are still checked.
    if (!(error instanceof Failure) || error.details.usage) throw error;
    return (
      error.details.diagnostics ?? [
        pinpoint({ severity: 'error', code: 'unreadable', message: error.message, file }, []),
      ]
    );
  }
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export async function check(files: readonly string[], flags: Flags): Promise<void> {
  requireTrustToRun(flags);
  let diagnostics: Diagnostic[] = [];
  for (const file of files) diagnostics = diagnostics.concat(await checkFile(file, flags));
  const [errors = 0, warnings = 0, notes = 0] = ['error', 'warning', 'note'].map(
    (wanted) => diagnostics.filter(({ severity }) => severity === wanted).length,
  );
  process.exitCode = errors > 0 || (flags.strict && warnings > 0) ? 1 : 0;
  if (flags.format === 'json')
    return writeOut(`${JSON.stringify(diagnostics, undefined, 2).replace(/[\x7f-\x9f]/g, '\ufffd')}\n`);
  await writeOut(diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, flags, process.stdout)).join(''));
  const problems =
    errors + warnings === 0 ? 'no problems' : `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  const summary = notes > 0 ? `${problems}, ${counted(notes, 'note')}` : problems;
  if (diagnostics.length > 0 || process.stderr.isTTY)
    process.stderr.write(`Checked ${counted(files.length, 'file')}: ${summary}\n`);
}
