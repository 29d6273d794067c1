import { checkDeck } from '../../check/check-deck.js';
import { hasDocumentName, isPlainlyDocument } from '../../check/is-document.js';
import { type Diagnostic, Failure, pinpoint } from '../../deck/diagnostics.js';
import { findDecks } from '../../load/files/find-decks.js';
import { loadDeck, readInput } from '../../load/load-deck.js';
import { isDesignFile, loadDesign } from '../../load/looks/designs.js';
import { YAML_EXTENSION } from '../../load/looks/look-files.js';
import { inspectThemeFile } from '../../load/looks/themes.js';
import type { Size } from '../../terminal/rows.js';
import { annotationOf } from '../annotations.js';
import { type DeckFlags, lookOptions } from '../flags.js';
import { formatDiagnostic, writeOut } from '../messages.js';
import { type RunFlags, requireTrustToRun, withBlocksRun } from '../run-blocks.js';

type Flags = DeckFlags &
  RunFlags & {
    readonly size: Size;
    readonly strict?: boolean;
    readonly stdinPath?: string;
    readonly format: 'text' | 'json' | 'github';
  };

async function checkFile(file: string, flags: Flags, isNamed: boolean): Promise<readonly Diagnostic[]> {
  try {
    if (isNamed && file !== '-' && findDecks(file))
      throw new Failure(`found no deck in ${file}, apart from any that git ignores`);
    if (YAML_EXTENSION.test(file))
      return isDesignFile(file) ? loadDesign(file).diagnostics : inspectThemeFile(file).diagnostics;
    const loaded = await withBlocksRun(await loadDeck(await readInput(file, flags.stdinPath), flags), flags, 'check');
    const isDocument = !isNamed && hasDocumentName(file) && isPlainlyDocument(loaded);
    return await checkDeck(loaded, flags.size, lookOptions(flags, 'truecolor'), { isDocument });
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

/** Each file once, and whether it was named or only found. */
function filesOf(given: readonly string[]): Map<string, boolean> {
  const files = new Map<string, boolean>();
  for (const each of given) {
    const found = each === '-' ? undefined : findDecks(each);
    if (!found?.length) files.set(each, true);
    for (const file of found ?? []) files.set(file, files.get(file) ?? false);
  }
  return files;
}

export async function check(given: readonly string[], flags: Flags): Promise<void> {
  requireTrustToRun(flags);
  const files = filesOf(given);
  let diagnostics: Diagnostic[] = [];
  for (const [file, isNamed] of files) diagnostics = diagnostics.concat(await checkFile(file, flags, isNamed));
  const [errors = 0, warnings = 0, notes = 0] = ['error', 'warning', 'note'].map(
    (wanted) => diagnostics.filter(({ severity }) => severity === wanted).length,
  );
  process.exitCode = errors > 0 || (flags.strict && warnings > 0) ? 1 : 0;
  if (flags.format === 'json')
    return writeOut(`${JSON.stringify(diagnostics, undefined, 2).replace(/[\x7f-\x9f]/g, '\ufffd')}\n`);
  const written = (diagnostic: Diagnostic): string =>
    flags.format === 'github'
      ? annotationOf(diagnostic, process.env.GITHUB_WORKSPACE || undefined)
      : formatDiagnostic(diagnostic, flags, process.stdout);
  await writeOut(diagnostics.map(written).join(''));
  const problems =
    errors + warnings === 0 ? 'no problems' : `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  const summary = notes > 0 ? `${problems}, ${counted(notes, 'note')}` : problems;
  if (diagnostics.length > 0 || process.stderr.isTTY)
    process.stderr.write(`Checked ${counted(files.size, 'file')}: ${summary}\n`);
}
