import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findProgram } from '../../../src/runtime/programs.js';
import { fence, folderWith, runWith, slides, start } from '../../support/program.js';

const RUN = ['--run', '--trust'];
const on = (deck, [command, ...flags], files) => runWith({ 'deck.md': deck, ...files }, [command, 'deck.md', ...flags]);
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');

test.each(['check', 'print', 'export'])('%s runs nothing without both flags', async (command) => {
  const deck = fence('sh +exec_replace', 'touch ran');
  const [trusted, untrusted] = await Promise.all([on(deck, [command, '--trust']), on(deck, [command, '--run'])]);
  expect([trusted.status, untrusted.status]).toEqual([0, 2]);
  expect(untrusted.stderr).toContain('needs --trust');
  expect([trusted, untrusted].map(({ cwd }) => existsSync(join(cwd, 'ran')))).toEqual([false, false]);
});

test('a block is marked, and says how to run it', async () => {
  const deck = slides(fence('sh +exec_replace', 'echo a'), fence('sh +exec', 'echo b'));
  expect((await on(deck, ['print'])).stdout).toMatch(
    /echo a.*its output shows with --trust.*echo b.*runs with --trust/s,
  );
  expect((await on(deck, ['print', '--trust'])).stdout).toContain('runnable');
  expect((await on(deck, ['print', '--design', 'classic'])).stdout).not.toContain('--trust');
});

test('a rehearsal reports each failure at its line', async () => {
  const deck = slides(
    fence('sh +exec', 'echo oops; exit 3'),
    fence('sh +validate', 'false'),
    fence('sh +validate +expect:failure', 'false'),
    fence('sh +exec +expect:failure', 'true'),
    fence('sh +pty', 'false'),
    fence('sh +exec:nothing', 'true'),
    fence('sh +image', 'echo text'),
    '<!-- snippet_output: lost -->',
  );
  const { status, stdout } = await on(deck, ['check', ...RUN, '--format', 'json', '--from', 'presenterm']);
  expect(status).toBe(1);
  expect(
    JSON.parse(stdout)
      .filter(({ code }) => /run|command/.test(code))
      .map(({ line, message }) => `${line} ${message}`),
  ).toEqual([
    '1 this block failed: exit 3; its output ends: oops',
    '7 this block failed: exit 1',
    '19 this block was expected to fail, and it passed',
    '25 this block was not run: it needs a terminal',
    expect.stringMatching(/^31 .*no runner for "nothing"/),
    expect.stringMatching(/^37 .*printed no picture/),
    '43 no block that runs has "+id:lost"',
  ]);
});

test('the time limit lets a trap clean up, and ends what ignores it', { tags: 'broad' }, async () => {
  const deck = slides(
    fence('sh +exec', "trap 'echo bye; touch cleaned; exit' TERM\ntrap : INT\nwhile :; do sleep 0.1; done"),
    fence('sh +exec', "trap '' INT TERM\nwhile :; do sleep 0.1; done"),
  );
  const { stdout, cwd } = await on(deck, ['check', ...RUN, '--time-limit', '1']);
  expect(stdout.match(/stopped at the --time-limit of 1 s/g)).toHaveLength(2);
  expect(existsSync(join(cwd, 'cleaned'))).toBe(true);
});

test('a signal to footlight reaches the demo and its background', async () => {
  const script =
    "(trap 'touch behind; exit' TERM; touch ready; while :; do sleep 0.1; done) &\ntrap 'touch cleaned; exit' INT\nwhile :; do sleep 0.1; done";
  const cwd = folderWith({ 'deck.md': fence('sh +exec', script) });
  const { child, done } = start(['check', 'deck.md', ...RUN], { cwd });
  await expect.poll(() => existsSync(join(cwd, 'ready')), { timeout: 20_000 }).toBe(true);
  child.kill('SIGTERM');
  await done;
  expect(['cleaned', 'behind'].map((name) => existsSync(join(cwd, name)))).toEqual([true, true]);
});

test('a handout has the output, where the deck wants it', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';
  const deck = [
    fence('sh +exec', 'echo $((10+1))'),
    fence('sh +exec_replace', 'echo $((20+2))'),
    fence('sh +exec +id:a', 'echo $((30+3))'),
    'Between',
    '<!-- snippet_output: a -->',
    fence('sh +image', `echo '${svg}'`),
  ].join('\n\n');
  const { stdout, stderr } = await on(deck, ['print', ...RUN]);
  expect(stdout).toMatch(/10\+1.*Output.*11.*22.*30\+3.*Between.*33/s);
  expect(stdout).not.toMatch(/20\+2|33.*Between|<svg/s);
  expect(stderr).toBe('');
  const { cwd } = await on(deck, ['export', ...RUN, '-o', 'deck.html']);
  expect(read(cwd, 'deck.html')).toMatch(/>11\n.*>22\n.*Between.*>33\n.*data:image\/svg/s);
});

test.for([
  ['python', 'python3', 'import demo\nprint(demo.n)', { 'demo.py': 'n = 6 * 7' }],
  ['js', 'sh', "import { n } from './cues.mjs';\nconsole.log(n)", { 'cues.mjs': 'export const n = 6 * 7' }],
  ['ruby', 'ruby', "require_relative 'a'\nrequire 'b'\nputs A * B", { 'a.rb': 'A = 6', 'b.rb': 'B = 7' }],
  [
    'c',
    'cc',
    '#include <stdio.h>\n#include "cues.h"\nint main() { printf("%d", N); }',
    { 'cues.h': '#define N 6 * 7' },
  ],
  ['text +exec:upper', 'sh', 'ab', { 'config/footlight/config.yaml': 'runners: {upper: "tr ab 42 < {file}"}' }],
])('%s finds what is beside the deck', async ([lang, program, code, files], { skip }) => {
  if (!findProgram(program)) skip();
  const cwd = folderWith({ 'deck.md': fence(`${lang} +exec`, code), ...files });
  const { stdout } = await start(['print', join(cwd, 'deck.md'), ...RUN], {
    env: { XDG_CONFIG_HOME: join(cwd, 'config') },
  }).done;
  expect(stdout).toMatch(/│ 42 .*exit 0/s);
});

test("a run's output keeps its colours in HTML", async () => {
  const files = { 'd.md': fence('js +exec', "console.log('\\x1b[38;2;250;120;10m' + 'Amb' + 'er')") };
  const { stdout } = await runWith(files, ['export', 'd.md', '--format', 'html', '--run', '--trust']);
  expect(stdout).toContain('<span style="color:#fa780a">Amber</span>');
});
