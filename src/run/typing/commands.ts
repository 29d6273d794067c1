import type { Code } from '../../deck/tree.js';
import { lookUp } from '../../deck/values.js';
import type { Config } from '../../load/config.js';
import { type Row, rowText } from '../../terminal/rows.js';
import { ShellReader } from '../shell-syntax.js';

export type TypedCommand = {
  readonly prompt: '$' | '>>>';
  /** What is typed, without the prompts. */
  readonly lines: string[];
  /** Where it starts in the script, from 0. */
  readonly line: number;
  /** It sets the demo up, and is not shown. */
  readonly isHidden: boolean;
  /** What the block says that it prints. */
  readonly output: string[];
};

const TRANSCRIPT = /^(console|shell-?session|sh-session|terminal|pycon|python-(repl|console))$/i;
const STARTS_PYTHON = /(^|[\s/;&])(python[\d.]*|py|pypy3?)( +-[a-zA-Z]+)*( +-i +\S+| +manage\.py +shell)? *$/;

const isPython = ({ lang }: Code): boolean => /^py/i.test(lang ?? '');

/** Whether a block is a transcript whose commands are typed. One that has a runner of its own is run by that. */
export function isTyped({ lang, script, run }: Code, runners: Config['runners']): boolean {
  if (script === undefined || !TRANSCRIPT.test(lang ?? '') || run?.runner || run?.terminal === 'acquire') return false;
  return !lookUp(runners, lang ?? '') && !lookUp(runners, lang?.toLowerCase() ?? '');
}

/** The script has the lines that the slide hides, among those that it shows. */
function hiddenLines({ value, marks = [] }: Code, lines: readonly string[]): boolean[] {
  const removed = new Set(marks.flatMap(({ kind, row }) => (kind === 'removed' ? [row - 1] : [])));
  const shown = value.split('\n').filter((line, index) => line.trim() && !removed.has(index));
  let next = 0;
  return lines.map((line) => {
    if (line === shown[next]) next++;
    else return line.trim() !== '';
    return false;
  });
}

/**
 * The commands of a transcript. A shell's command goes on for as long as a shell would ask for more, since programs print
 * lines that start with `> ` too.
 */
export function commandsOf(code: Code): TypedCommand[] {
  const lines = (code.script ?? '').split('\n');
  const hidden = hiddenLines(code, lines);
  const commands: TypedCommand[] = [];
  let shell = new ShellReader();
  let lastOfShell: TypedCommand | undefined;
  for (const [line, text] of lines.entries()) {
    const last = commands.at(-1);
    const isHidden = hidden[line] === true;
    const [, written, rest = text] = /^(\$|>>>) (.*)/.exec(text) ?? [];
    const inPython = lastOfShell ? STARTS_PYTHON.test(lastOfShell.lines.join(' ')) : last !== undefined;
    const implied = inPython || (!last && isPython(code)) ? '>>>' : '$';
    const isPrompt = !last || (written === '$' ? lastOfShell !== undefined : inPython);
    const prompt = written && isPrompt ? (written as TypedCommand['prompt']) : isHidden ? implied : undefined;
    if (last?.prompt === '$' && !shell.isComplete) {
      const more = text.replace(/^>( |$)/, '');
      last.lines.push(more);
      shell.read(more);
    } else if (last?.prompt === '>>>' && last.output.length === 0 && /^\.\.\.( |$)/.test(text)) {
      last.lines.push(text.slice(4));
    } else if (prompt && rest.trim()) {
      const command = { prompt, lines: [rest], line, isHidden, output: [] };
      commands.push(command);
      if (prompt === '>>>') continue;
      lastOfShell = command;
      shell = new ShellReader();
      shell.read(rest);
    } else if (!/^(\$|>>>) ?$/.test(text)) last?.output.push(text);
  }
  return commands;
}

/** The program that a transcript is typed into. */
export function promptOf(code: Code): 'bash' | 'python' {
  return (commandsOf(code)[0]?.prompt ?? (isPython(code) ? '>>>' : '$')) === '$' ? 'bash' : 'python';
}

/** What a typed demo printed, without the prompt at which it came to rest. */
export function withoutLastPrompt(lines: readonly Row[]): readonly Row[] {
  return /^(\(\S+\) )?(\$|>>>)$/.test(rowText(lines.at(-1) ?? [])) ? lines.slice(0, -1) : lines;
}
