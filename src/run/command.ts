import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, delimiter, join, resolve } from 'node:path';
import type { Code } from '../deck/tree.js';
import type { Config } from '../load/config.js';
import { onExit } from '../runtime/clean-up.js';
import { findProgram, IS_WINDOWS, throughCmd } from '../runtime/programs.js';
import { faultLog, loggingFaults } from './faults.js';
import { nodeDemo } from './node-demo.js';
import { recipeFor, type ShellRecipe } from './runners.js';

/** With `isVerbatim`, the arguments are already quoted for Windows. */
type Launch = { readonly program: string; readonly arguments: string[]; readonly isVerbatim?: boolean };

/** What to spawn for a block, on pipes or in a terminal. */
export type Command = Launch & {
  readonly directory: string;
  readonly environment: Record<string, string>;
  readonly scratch: string;
  /** Removes the block's scratch files. It also runs when footlight ends. */
  readonly cleanup: () => void;
};

/** Where interpreters and compilers look for modules and headers. The block's own file is not beside the deck. */
const SEARCH_PATHS = ['PYTHONPATH', 'RUBYLIB', 'PERL5LIB', 'CPATH'];

function environmentFor(folder: string, scratch: string): Record<string, string> {
  const { NO_COLOR, ...inherited } = process.env as Record<string, string>;
  const paths = SEARCH_PATHS.map((name) => [name, [folder, inherited[name]].filter(Boolean).join(delimiter)]);
  return {
    ...inherited,
    ...Object.fromEntries(paths),
    FORCE_COLOR: '1',
    CLICOLOR_FORCE: '1',
    PYTHONDONTWRITEBYTECODE: '1',
    GOTMPDIR: scratch,
    FOOTLIGHT_NODE: process.execPath,
    FOOTLIGHT_DEMO: basename(scratch),
    FOOTLIGHT_FAULTS: faultLog(scratch),
    // On a pipe, Python would write in Windows' old code page.
    ...(IS_WINDOWS ? { PYTHONIOENCODING: 'utf-8' } : {}),
  };
}

export const DEMO_FILE = 'footlight_demo';

const FILE = /"\{file\}"|'\{file\}'|\{file\}/g;
const WORD = /(?:"[^"]*"|[^\s"])+/g;

function locate(program: string, directory: string): string | undefined {
  return findProgram(basename(program) === program ? program : resolve(directory, program));
}

function throughSh(command: string, parameters: readonly string[], printsPicture: boolean): Launch {
  // One pipe for both streams keeps them in order. A picture's bytes must stay apart from messages.
  const joined = printsPicture ? '' : 'exec 2>&1; ';
  // The trap keeps this shell waiting until the demo has dealt with a signal, so that its status is the demo's.
  return { program: '/bin/sh', arguments: ['-c', `trap : INT TERM; ${joined}${command}`, 'demo', ...parameters] };
}

/** A shell is left out where it can be, since what a demo leaves running is found by its parent's number. */
function onWindows({ command, program }: ShellRecipe, file: string, directory: string): Launch {
  const path = locate(program, directory);
  const filled = (word: string): string => word.replace(FILE, () => file).replaceAll('"', '');
  if (path && /\.(exe|com)$/i.test(path) && !/[&|<>%^]/.test(command))
    return { program: path, arguments: (command.match(WORD) ?? []).slice(1).map(filled) };
  return throughCmd(
    command.replace(/(?:"[^"]*"|[^\s"&|<>()])+/g, (word) => (word.includes('{file}') ? `"${filled(word)}"` : word)),
  );
}

/** The folder, the variables and a scratch folder for one program. */
export function prepareSetting(folder: string): Omit<Command, keyof Launch> {
  const directory = resolve(folder);
  const scratch = mkdtempSync(join(tmpdir(), 'footlight-demo-'));
  const cleanup = onExit(() => removeScratch(scratch));
  return { directory, scratch, environment: environmentFor(directory, scratch), cleanup };
}

/** Why a runner cannot start, if it cannot. */
export function missingProgram({ program }: ShellRecipe, folder: string): string | undefined {
  const isThere = /^(cd|exec|[$%~(].*)$/.test(program) || locate(program, resolve(folder));
  return isThere ? undefined : `"${program}" is not installed, or not on PATH`;
}

/** Writes a block to a scratch file and says how to run it. Throws, with the reason, if it cannot be run. Trust is the caller's to check. */
export function prepareCommand(code: Code, folder: string, runners: Config['runners'], logsFaults = false): Command {
  const directory = resolve(folder);
  const { source, runner } = recipeFor(code, directory, runners);
  const missing = runner && missingProgram(runner, directory);
  if (missing) throw new Error(missing);
  const setting = prepareSetting(directory);
  const { scratch } = setting;
  const printsPicture = code.run?.output === 'image';
  if (!runner) {
    const { words, files } = nodeDemo(`${source}\n`, directory, scratch);
    for (const [path, text] of Object.entries(files)) writeFileSync(path, text);
    const direct = { program: process.execPath, arguments: words };
    return { ...setting, ...(IS_WINDOWS ? direct : throughSh('"$FOOTLIGHT_NODE" "$@"', words, printsPicture)) };
  }
  const file = join(scratch, `${DEMO_FILE}.${runner.extension}`);
  writeFileSync(file, `${logsFaults ? loggingFaults(source, runner.program) : source}\n`);
  if (runner.prelude) writeFileSync(`${file}.prelude.${runner.extension}`, runner.prelude);
  const launch = IS_WINDOWS
    ? onWindows(runner, file, directory)
    : throughSh(runner.command.replace(FILE, '"$$1"'), [file], printsPicture);
  return { ...setting, ...launch };
}

function removeScratch(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  } catch {
    // Windows keeps a file that a program still has open, and that must not end the talk.
  }
}
