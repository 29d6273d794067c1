import { Failure } from '../../deck/diagnostics.js';
import { designPaths } from '../../load/looks/designs.js';
import { themePaths } from '../../load/looks/themes.js';
import { completionScript, SHELLS } from '../completion-scripts.js';
import { writeOut } from '../messages.js';
import type { Outline } from '../outline.js';

export async function completions(
  name: string | undefined,
  { list }: { readonly list?: 'themes' | 'designs' },
  commands: readonly Outline[],
): Promise<void> {
  if (list) {
    // The shell expands these names, and they come from the names of files.
    const names = [...(list === 'themes' ? themePaths() : designPaths()).keys()].filter((each) =>
      /^[\p{L}\p{N}._-]+$/u.test(each),
    );
    return writeOut(`${names.join('\n')}\n`);
  }
  const shell = SHELLS.find((known) => known === name);
  if (!shell) throw new Failure(`completions takes one of ${SHELLS.join(', ')}`, { usage: true });
  await writeOut(completionScript(shell, commands));
}
