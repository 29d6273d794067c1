import { findProgram, IS_WINDOWS } from '../../runtime/programs.js';
import { type Command, prepareCommand, prepareSetting } from '../command.js';
import type { Workplace } from '../demo.js';
import { MARKER } from '../markers.js';
import { shellPath } from '../runners.js';
import { PYTHON_CELLS } from '../sessions/drivers.js';

// Each prompt ends in a marker with its kind, its number and the last status. A prompt that is only drawn again has the
// number that it had.

/** A program to type into, and the line that has it run a file between two markers. */
export type Program = { readonly name: string; readonly command: Command; readonly lineFor: (path: string) => string };

export const PROMPTS = { bash: '\x1b[1;32m$\x1b[0m ', python: '>>> ' };

/** No history is kept, no key is rebound, and no pager waits for a key that a clicker does not have. */
function quietly(command: Command, more: Record<string, string>): Command {
  const { PS1, PS2, ENV, PYTHONSTARTUP, ...inherited } = command.environment;
  const locale = inherited.LC_ALL || inherited.LC_CTYPE || inherited.LANG || '';
  const environment = {
    ...inherited,
    ...(/utf-?8/i.test(locale) ? {} : { LC_ALL: '', LC_CTYPE: process.platform === 'darwin' ? 'UTF-8' : 'C.UTF-8' }),
    HISTFILE: '',
    INPUTRC: '/dev/null',
    PAGER: 'cat',
    GIT_PAGER: 'cat',
    // Python's newer prompt indents by itself, and so would spoil the lines that are typed.
    PYTHON_BASIC_REPL: '1',
    ...more,
  };
  return { ...command, environment };
}

function shellLine(path: string): string {
  const file = `'${path.replaceAll("'", "'\\''")}'`;
  const run = `if [ -e ${file}.picture ]; then . ${file} >${file}.picture; else . ${file}; fi </dev/null`;
  return `printf '\\033${MARKER}begin\\007'; ${run}; printf '\\033${MARKER}end;%s\\007' $?`;
}

function shell({ folder }: Workplace): Program {
  const bash = findProgram(shellPath('bash'));
  const program = bash ?? (IS_WINDOWS ? undefined : findProgram('sh'));
  if (!program) throw new Error('"bash" is not installed, or not on PATH');
  const marker = (kind: string): string => `\x1b${MARKER}${kind};$((_footlight_prompts += 1));$?\x07`;
  const [first, more] = [PROMPTS.bash + marker('ready'), `> ${marker('more')}`];
  // bash must be told which characters take no room.
  const measured = (prompt: string): string => prompt.replace(/\x1b(\[[\d;]*m|\].*\x07)/g, '\\[$&\\]');
  const variables: Record<string, string> = bash
    ? {
        PROMPT_COMMAND: `PS1='${measured(first)}' PS2='${measured(more)}'; unset PROMPT_COMMAND`,
        BASH_SILENCE_DEPRECATION_WARNING: '1',
      }
    : { PS1: first, PS2: more };
  const command = { ...prepareSetting(folder), program, arguments: bash ? ['--noprofile', '--norc', '-i'] : ['-i'] };
  return { name: program, command: quietly(command, variables), lineFor: shellLine };
}

const PYTHON_PROMPT = `${PYTHON_CELLS}
import code, types
try:
    import readline
except ImportError:
    pass
class Prompt:
    count = status = 0
    def __init__(self, text, kind):
        self.text, self.kind = text, kind
    def __str__(self):
        Prompt.count += 1
        status, Prompt.status = Prompt.status, 0
        marker = '\\033${MARKER}%s;%d;%d\\007' % (self.kind, Prompt.count, status)
        return self.text + ('\\001%s\\002' % marker if 'readline' in sys.modules else marker)
class Console(code.InteractiveConsole):
    def raw_input(self, prompt=''):
        return input(str(prompt))
    def showtraceback(self, *words, **named):
        Prompt.status = 1
        super().showtraceback(*words, **named)
    def showsyntaxerror(self, *words, **named):
        Prompt.status = 1
        super().showsyntaxerror(*words, **named)
def block(path):
    os.write(1, b'\\033${MARKER}begin\\007')
    os.write(1, b'\\033${MARKER}end;%d\\007' % run(path))
sys.modules['_footlight'] = sys.modules['__main__']
sys.modules['__main__'] = types.ModuleType('__main__')
sys.ps1, sys.ps2, sys.argv, sys.path[0] = Prompt('>>> ', 'ready'), Prompt('... ', 'more'), [''], ''
Console(vars(sys.modules['__main__']), '<stdin>').interact('', '')`;

/** The console is a script, so that it is the Python of the deck's other blocks that runs it. */
function python({ folder, runners }: Workplace): Program {
  const script = { type: 'code', lang: 'python', meta: null, value: '', script: PYTHON_PROMPT } as const;
  return {
    name: 'python',
    command: quietly(prepareCommand(script, folder, runners), {}),
    lineFor: (path) => `__import__('_footlight').block(${JSON.stringify(path)})`,
  };
}

/** Throws if the program is missing. */
export const programFor = (kind: keyof typeof PROMPTS, workplace: Workplace): Program =>
  kind === 'bash' ? shell(workplace) : python(workplace);
