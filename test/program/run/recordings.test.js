import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fence, folderWith, run, slides } from '../../support/program.js';
import { KEYS, launch } from '../../support/session.js';

const NEXT = KEYS.pageDown;
const PLAIN = `# Plain\n\n${fence('sh +exec', 'touch ran; cat word')}`;
const TYPED = `# Typed\n\n${fence('console +exec', '$ echo $((6 * 7))\n$ cat word\nwritten')}`;

async function recorded(deck = slides(PLAIN, TYPED, 'End')) {
  const cwd = folderWith({ 'deck.md': deck, word: 'curtain\n' });
  const on = (command, ...flags) => run([command, 'deck.md', ...flags], { cwd });
  const folder = join(cwd, 'deck.recordings');
  const result = await on('record', '--trust');
  for (const name of ['word', 'ran']) rmSync(join(cwd, name), { force: true });
  const texts = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
  const write = (name, text) => writeFileSync(join(cwd, name), text);
  return { cwd, on, result, texts, write };
}

test('record needs --trust, and --replay cannot go with --run', async () => {
  const cwd = folderWith({ 'deck.md': PLAIN });
  const results = await Promise.all(
    [['record'], ['print', '--replay', '--run', '--trust']].map((words) => run([...words, 'deck.md'], { cwd })),
  );
  expect([...results.map(({ status }) => status), readdirSync(cwd)]).toEqual([2, 2, ['deck.md']]);
});

test('recordings are asciicasts, which a handout shows without running anything', async () => {
  const { cwd, on, result, texts } = await recorded();
  expect(result.status).toBe(0);
  expect(result.stdout).toMatch(/^deck\.recordings.plain-\w{8}\.cast\ndeck\.recordings.typed-\w{8}\.cast\n$/);
  const [header, ...events] = Object.values(texts())[1]
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(header).toMatchObject({ version: 2, width: 80, height: 24, footlight: { version: 1 } });
  const markers = events.filter(([, kind]) => kind === 'm');
  expect(markers.map(([, , label]) => label)).toEqual(['echo $((6 * 7))', 'cat word']);
  expect(markers[1][0]).toBeGreaterThan(0.5);
  const [printed, page, checked] = await Promise.all([
    on('print', '--replay', '--trust'),
    on('export', '--replay', '--format', 'html'),
    on('check'),
  ]);
  for (const { stdout } of [printed, page])
    expect(stdout).toMatch(/Output \(recorded\).*curtain.*Terminal \(recorded\).*42.*cat word.*curtain/s);
  expect([printed.stderr, checked.stdout, existsSync(join(cwd, 'ran'))]).toEqual(['', '', false]);
});

test('a failed demo keeps its recording, and so does one whose code has changed, which check reports', async () => {
  const { on, texts, write } = await recorded();
  const before = texts();
  write(
    'deck.md',
    slides(TYPED.replace('written', 'other').replace('# Typed', '# Moved'), PLAIN.replace('touch', 'touch -a')),
  );
  expect((await on('record', '--trust')).status).toBe(1);
  expect(texts()).toEqual(before);
  expect((await on('check')).stdout.match(/^deck.*/gm)).toEqual([
    expect.stringMatching(/:13:1 warning: this block has changed since/),
  ]);
  expect((await on('print', '--replay')).stdout).toContain('from older code');
  write('word', 'encore');
  expect((await on('record', '--trust')).status).toBe(0);
  expect([Object.keys(texts()).length, (await on('check')).stdout]).toEqual([2, '']);
});

test("a change to a session's earlier block outdates the later ones", async () => {
  const deck = slides(fence('sh +exec +session:a', 'n=1'), fence('sh +exec +session:a', 'echo $n'));
  const { on, write } = await recorded(`# A\n\n${deck.replace('---', '---\n\n# B')}`);
  write('deck.md', `# A\n\n${deck.replace('---', '---\n\n# B').replace('n=1', 'n=2')}`);
  expect((await on('check')).stdout.match(/has changed since/g)).toHaveLength(2);
});

test("a file that is not footlight's is left alone, and one that is cut short gets a finding", async () => {
  const { on, texts, write } = await recorded();
  const [[plain], [typed, text]] = Object.entries(texts());
  write(`deck.recordings/${plain}`, 'mine');
  write(`deck.recordings/${typed}`, text.replace(/.*\n$/, ''));
  expect((await on('check')).stdout).toMatch(/error: cannot play the recording.*warning.*its end is missing/s);
  write('word', 'encore');
  const { status, stderr } = await on('record', '--trust');
  expect([status, stderr, texts()[plain]]).toEqual([1, expect.stringContaining('is left as it is'), 'mine']);
});

test('a terminal, a picture and replaced code are recorded too', async () => {
  const svg = `echo '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'`;
  const { on } = await recorded(
    slides(fence('sh +pty:30:4', 'stty size'), fence('sh +image', svg), fence('sh +exec_replace', 'cat word')),
  );
  expect((await on('export', '--replay', '--format', 'html')).stdout).toMatch(/4 30.*data:image\/svg.*curtain/s);
});

test('--replay gives the talk from the recordings', async () => {
  const { cwd } = await recorded();
  const session = await launch(['deck.md', '--replay', '--trust'], { cwd }).sees('Plain');
  await session.press('x', /recorded[\s\S]*│ curtain/);
  await session.press(NEXT, /recorded[\s\S]*next types 1 of 2/);
  await session.press(NEXT, /│ 42 [\s\S]*next types 2 of 2/);
  await session.press(NEXT + NEXT, '│ curtain');
  await session.press(NEXT, 'End');
  expect(existsSync(join(cwd, 'ran'))).toBe(false);
});

test('r swaps a failing demo for its recording, at the command that failed', async () => {
  const { cwd } = await recorded();
  const session = await launch(['deck.md', '--trust'], { cwd }).sees('Plain');
  await session.press('x', /exit 1 .*r plays its recording/);
  await session.press('r', /recorded[\s\S]*│ curtain/);
  await session.press(NEXT + NEXT + NEXT, 'next types 2 of 2');
  await session.press(NEXT + NEXT, 'r plays its recording');
  await session.press('r', /recorded[\s\S]*│ 42 [\s\S]*│ curtain/);
});
