import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../src/runtime/programs.js';
import { fence, folderWith, runWith, slides } from '../../support/program.js';
import { KEYS, launch, present } from '../../support/session.js';

const RUN = ['--run', '--trust'];
const on = (deck, [command, ...flags]) => runWith({ 'deck.md': deck, 'sub/a': '' }, [command, 'deck.md', ...flags]);
const inSession = (lang, ...bodies) => slides(...bodies.map((body) => fence(`${lang} +exec +session:a`, body)));
const findings = async (deck, flags = RUN) =>
  JSON.parse((await on(deck, ['check', ...flags, '--format', 'json'])).stdout).map(
    ({ line, message }) => `${line} ${message}`,
  );

const LANGUAGES = [
  ['sh', 'sh', 'cd sub; n=6', 'ls /none', 'test -e a && echo $((n * 7))', 'echo up$n; sleep 300'],
  ['python', 'python3', 'n = 6', '1 / 0', 'n * 7', 'print("up%d" % n)\nwhile True: pass'],
  ['js', 'sh', 'const n = await 6', 'null.a', 'n * 7', 'console.log("up" + n); for (;;);'],
  ['ruby', 'ruby', 'n = 6', 'none', 'n * 7', 'puts "up#{n}"; sleep'],
];

describe.for(LANGUAGES)('%s', ([lang, program, defines, fails, uses, hangs]) => {
  test.runIf(findProgram(program))('keeps its state through a failure, and for one slide of a handout', async () => {
    const { stdout, stderr } = await on(inSession(lang, defines, fails, uses), ['print', ...RUN, '--slides', '3']);
    expect(stdout).toMatch(/│ 42 /);
    expect(stderr.match(/^deck\.md:\d+/gm)).toEqual(['deck.md:7']);
  });

  test.runIf(findProgram(program))('keeps it through an interrupt', { tags: 'broad' }, async () => {
    const session = await present(inSession(lang, defines, hangs, uses), ['--trust'], { files: { 'sub/a': '' } });
    await session.press('x', / in \d/);
    await session.press('lx', '│ up6');
    await session.press('\x03', 'interrupted after');
    await session.press('lx', '│ 42 ');
  });
});

test('names and languages keep sessions apart', async () => {
  const deck = [
    ['sh', 'a', 'n=1'],
    ['sh', 'b', 'echo "b<$n>"'],
    ['js', 'a', 'typeof n'],
    ['bash', 'a', 'echo "a<$n>"'],
  ];
  const { stdout } = await on(
    slides(...deck.map(([lang, name, body]) => fence(`${lang} +exec +session:${name}`, body))),
    ['print', ...RUN],
  );
  expect(stdout).toMatch(/b<>.*'undefined'.*a<1>/s);
});

test('a picture can come from a session', async () => {
  const deck = `${inSession('js', 'const size = 9')}\n\n${fence('js +image +session:a', 'console.log(\'<svg xmlns="http://www.w3.org/2000/svg" width="\' + size + \'" height="9"/>\')')}`;
  expect((await on(deck, ['export', ...RUN, '--format', 'html'])).stdout).toContain('data:image/svg');
});

test('a jump offers the earlier blocks, which can be skipped, and X starts afresh', async () => {
  const session = await present(inSession('sh', 'n=$((n + 6))', 'n=$((n * 7))', 'echo "<$n>"'), [
    '--trust',
    '--slide',
    '3',
  ]);
  await session.press('x', '2 earlier blocks have not run');
  await session.press('x', '<42>');
  await session.press('X', 'Restarted');
  await session.press('x', '2 earlier blocks');
  await session.press(KEYS.escape);
  await session.loses('earlier');
  await session.press('x', '│ <> ');
});

test('a crash leaves the slide usable, and says which earlier block fails', async () => {
  const session = await present(inSession('sh', 'exit 3', 'echo $((6 * 7))'), ['--trust']);
  await session.press('x', 'the session ended (exit 3)');
  await session.press('lx', '1 earlier block has not run');
  await session.press('x', 'the earlier block at line 1 failed');
  await session.press('x', '│ 42 ');
});

test.each(['sh +exec', 'bash +exec', 'sh +exec +session:a'])(
  'a rehearsal of %s reports a middle command',
  async (info) => {
    const body = 'true\n(exit 4)\nfalse || true\nfalse\necho $?\nif false; then :; fi\ntrue';
    expect(await findings(fence(info, body))).toEqual([expect.stringMatching(/^3 this command failed: exit 4/)]);
  },
);

test('a rehearsal types all commands, and reports those whose failure the block does not show', async () => {
  const body = '$ cd sub\n$ ls a\n$ echo no >&2; false\nno\n$ (exit 4)\n$ echo "a';
  expect(await findings(fence('console +exec', body))).toEqual([
    expect.stringMatching(/^6 this command failed: exit 4/),
    expect.stringMatching(/^7 this command failed: the shell waits for the rest/),
  ]);
});

test('a written ^C ends a server, and a nested prompt is typed into', { tags: 'broad' }, async () => {
  const body = '$ sleep 300\n^C\n$ PS1="far$ " sh\n$ echo $((6 * 7))\n$ exit';
  const { stdout, stderr } = await on(fence('console +exec', body), ['print', ...RUN]);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/\^C.*far\$ echo.*│ 42 /s), '']);
});

test.runIf(findProgram('python3'))('typed and plain blocks share a session', async () => {
  const deck = slides(
    fence('pycon +exec +session:a', '>>> for n in [6]:\n...     pass\n>>> n\nwritten'),
    inSession('python', 'n * 7'),
  );
  const { stdout, stderr } = await on(deck, ['print', ...RUN]);
  expect([stdout, stderr]).toEqual([expect.stringMatching(/>>> n +│\n.*│ 6 .*│ 42 /s), '']);
  expect(stdout).not.toMatch(/written|Interrupt/);
});

test('check tells what would be found out on stage, and so does the presenter', async () => {
  const deck = slides('Start', fence('lua +exec', 'a'), fence('console +exec', 'ls'), fence('c +exec +session:a', 'a'));
  expect(await findings(deck, [])).toEqual([
    expect.stringMatching(/^5 this block cannot run: there is no runner for "lua"/),
    expect.stringMatching(/^11 .*no line starts with/),
    expect.stringMatching(/^17 "\+session" is ignored/),
  ]);
  await (await present(deck, ['--trust'], { columns: 100 })).sees(
    'Slide 2: a block cannot run: there is no runner for "lua"',
  );
});

test("the speaker's view tells of a block with no runner too", async () => {
  await launch(['notes', 'deck.md'], { cwd: folderWith({ 'deck.md': fence('lua +exec', 'a') }) }).sees(
    'no runner for "lua"',
  );
});
