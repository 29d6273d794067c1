import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Ending, Fault } from './demo.js';
import { ShellReader } from './shell-syntax.js';

// A shell goes on after a command that fails. To hear of it, a block gets words in front of its lines, which keep their
// numbers. Each failure adds its status, its line and its file to a log.

const LOG = '>>"$FOOTLIGHT_FAULTS"';
const TRAPS = new Map([
  ['bash', `trap '{ echo "$? $LINENO \${BASH_SOURCE-}" ${LOG}; } 2>/dev/null' ERR; `],
  ['zsh', `trap '{ echo "$? $LINENO $funcstack[1]" ${LOG}; } 2>/dev/null' ZERR; `],
]);
const NOTE = `_footlight_note() { [ "$1" = 0 ] || echo "$1 $2 " ${LOG}; return "$1"; }; `;
/** Commands whose status is an answer, and lines that only end or start a part. */
const IS_NO_FAULT =
  /^\s*(#|$|!|(\[|test |grep -\w*q|command -v ).*&&|(if|then|elif|else|fi|for|while|until|do|done)\b)/;
const MOST_FAULTS = 20;

export const faultLog = (scratch: string): string => join(scratch, 'faults');

/** `sh` has no trap for errors, so a command's status is noted as the next line starts. */
function withNotes(source: string): string {
  const reader = new ShellReader();
  let start = 0;
  let before = '';
  const lines = source.split('\n');
  const noted = lines.map((line, index) => {
    const text = before + line;
    if (reader.isBetweenCommands) start = index;
    reader.read(line);
    const isCommand = reader.isBetweenCommands && !IS_NO_FAULT.test(lines[start] ?? '');
    before = isCommand ? `{ _footlight_note $? ${start + 1} && :; } 2>/dev/null; ` : '';
    return text;
  });
  return reader.isComplete ? NOTE + noted.join('\n') : source;
}

/** A shell's source, made to log its failures. Any other program's is left as it is. */
export function loggingFaults(source: string, program: string): string {
  const shell = basename(program).replace(/\.exe$/i, '');
  const trap = TRAPS.get(shell);
  return trap ? trap + source : shell === 'sh' || shell === 'dash' ? withNotes(source) : source;
}

function takeLog(scratch: string): string[] {
  try {
    const lines = readFileSync(faultLog(scratch), 'utf8').trimEnd().split('\n');
    rmSync(faultLog(scratch));
    return lines;
  } catch {
    return [];
  }
}

/** Adds the failures logged for the file `name`, but for the one that ended the block, and those whose status the next line reads. */
export function withFaults(ending: Ending, source: string, scratch: string, name: string): Ending {
  const lines = source.split('\n');
  const logged = takeLog(scratch).flatMap((entry): Fault[] => {
    const [, status, line, file = ''] = /^(\d+) (\d+) ?(.*)/.exec(entry) ?? [];
    return status && (file === '' || file.includes(name)) ? [{ line: Number(line) - 1, how: `exit ${status}` }] : [];
  });
  if (logged.at(-1)?.how === `exit ${ending.status}`) logged.pop();
  const isRead = ({ line }: Fault): boolean =>
    /\$\{?(\?|PIPESTATUS)/.test(`${lines[line]} ${lines.slice(line + 1).find((other) => other.trim())}`);
  const faults = [...new Map(logged.map((fault) => [fault.line, fault])).values()]
    .filter((fault) => !isRead(fault))
    .slice(0, MOST_FAULTS);
  return faults.length > 0 ? { ...ending, faults } : ending;
}
