import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { loggingFaults } from '../../../src/run/faults.js';
import { markerReader } from '../../../src/run/markers.js';
import { asScript } from '../../../src/run/sessions/drivers.js';
import { ShellReader } from '../../../src/run/shell-syntax.js';
import { commandsOf, isTyped } from '../../../src/run/typing/commands.js';
import { fence } from '../../support/program.js';
import { firstBlock } from '../../support/tree.js';

const typed = (lang, body) =>
  commandsOf(firstBlock(fence(`${lang} +exec`, body))).map(
    ({ prompt, lines, isHidden }) => `${isHidden ? '/// ' : ''}${prompt} ${lines.join('⏎')}`,
  );

test.each([
  ['output is not typed', 'console', '$ a\nout\n\n$ b\n$', ['$ a', '$ b']],
  ["nor is npm's, which starts with >", 'console', '$ npm test\n> x@1 test\n> vitest', ['$ npm test']],
  ['a backslash goes on', 'console', '$ a \\\n  -b \\\n> -c\nout', ['$ a \\⏎  -b \\⏎-c']],
  ['so does a loop', 'console', '$ for i in 1\n> do a\n> done\n1', ['$ for i in 1⏎do a⏎done']],
  ['and a here-document', 'console', "$ cat <<'X'\n$ no\nX\n$ b", ["$ cat <<'X'⏎$ no⏎X", '$ b']],
  ['>>> is output in a shell', 'console', '$ emerge a\n>>> Emerging', ['$ emerge a']],
  ['unless it has started Python', 'console', '$ python3 -q\n>>> 1\n1\n$ b', ['$ python3 -q', '>>> 1', '$ b']],
  ['Python goes on after dots', 'pycon', '>>> if a:\n...     b\n...\nout\n...', ['>>> if a:⏎    b⏎']],
  ['$ is output in Python', 'pycon', '>>> price\n$ 5', ['>>> price']],
  ['hidden lines need no prompt', 'console', '/// cd a\n/// $ b\n$ c', ['/// $ cd a', '/// $ b', '$ c']],
  ['in Python either', 'pycon', '/// import a\n>>> a.b', ['/// >>> import a', '>>> a.b']],
])('%s', (_, lang, body, commands) => expect(typed(lang, body)).toEqual(commands));

test('a runner of its own runs a transcript whole', () => {
  const block = (info) => firstBlock(fence(info, '$ a'));
  expect(isTyped(block('console +exec'), {})).toBe(true);
  expect(isTyped(block('console +exec'), { console: { command: 'x' } })).toBe(false);
  expect([block('console +exec:bash'), block('console')].map((code) => isTyped(code, {}))).toEqual([false, false]);
});

const SCRIPTS = [
  "echo \"a\nb\" 'c\nd' # it's",
  'a |\n  b &&\n\n  c',
  'a=$(b "$(c)\n"\n)',
  'echo $((1 << (2 + 1))) done if',
  'if a\nthen\n  b\nelif c; then d\nelse\n  e\nfi',
  'case $a in\n  b) c ;;\n  (d) if e; then f; fi\n  ;;\nesac',
  'f() {\n  a\n}',
  'f()\n{\n  a\n}',
  'function f {\n  a\n}',
  'a <<-X <<"Y"\n\tb\n\tX\n$(\nY',
  'a `b\nc` <<< "d" 2>&1',
  // biome-ignore lint/suspicious/noTemplateCurlyInString: it is shell
  "echo ${#a} ${b:-'c'} $'d\\'\ne' a#b",
  'while read a; do\n  ( b\n  c )\ndone < d',
];

test.each(SCRIPTS)('%j is complete where bash says so', (script) => {
  const [reader, lines] = [new ShellReader(), script.split('\n')];
  for (const [index, line] of lines.entries()) {
    reader.read(line);
    const { status, stderr } = spawnSync('bash', ['-n'], { input: `${lines.slice(0, index + 1).join('\n')}\n` });
    expect([index, reader.isComplete]).toEqual([index, status === 0 && stderr.length === 0]);
  }
});

test.each([
  'false\necho $?\n(exit 3)\n# remark\n\necho $?',
  'set -e\nfalse && true\necho on\nfalse\necho never',
  'for i in 1 2; do\n  false\ndone\necho $?\nif true; then\n  false\nelse\n  :\nfi\necho $?',
  'cat <<X\nfalse\nX\necho "a\nb" \\\n  c\nfalse',
  'f() {\n  false\n}\nif\n  f\nthen :; else echo no; fi\nsleep 0 &\nwait',
])('looking for failures does not change how %j runs', (script) => {
  for (const shell of ['sh', 'bash']) {
    const outcome = (source) => {
      const { status, stdout, stderr } = spawnSync(shell, ['-c', source], {
        env: { ...process.env, FOOTLIGHT_FAULTS: '/dev/null' },
      });
      return [status, `${stdout}`, `${stderr}`];
    };
    expect(loggingFaults(script, shell)).not.toBe(script);
    expect(outcome(loggingFaults(script, shell))).toEqual(outcome(script));
  }
});

test('a marker is found wherever the stream is cut', () => {
  const stream = 'a\x1b[1m\x1b]7770;end;3\x07b\x1b]0;title\x07';
  for (let cut = 0; cut <= stream.length; cut++) {
    let heard = '';
    const hear = (text) => {
      heard += text;
    };
    [stream.slice(0, cut), stream.slice(cut)].forEach(markerReader(hear, (fields) => hear(`<${fields}>`)));
    expect(heard).toBe('a\x1b[1m<end,3>b\x1b]0;title\x07');
  }
});

test.each([
  ["import a, { b as c } from 'd'", "const { default: a, b: c } = await _footlight.load('d');"],
  ["import {\n  a,\n} from 'd'\nb", "const { a, } = await _footlight.load('d');\n\n\nb"],
  ["export const a = b.import('c')", "const a = b.import('c')"],
])('%j keeps its names and its lines in a session', (source, script) => expect(asScript(source)).toBe(script));
