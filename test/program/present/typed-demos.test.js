import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { castOf } from '../../support/casts.js';
import { fence, folderWith, runWith, slides } from '../../support/program.js';
import { eventually, KEYS, launch, present } from '../../support/session.js';

const { pageDown: NEXT, pageUp: BACK } = KEYS;
const RELEASE = '\x1d';
const deckOf = (body, more = '') => slides(`## Title\n\n${fence('console +exec', body)}${more}`, 'Next slide');
const LONG = `: ${'slow '.repeat(400)}`;

test('each press types a command, a press during typing finishes it, and going back runs nothing', async () => {
  const session = await present(deckOf(`/// n=6\n$ ${LONG}; echo a >> log\n$ echo $((n * 7))\nwritten`), ['--trust']);
  await session.sees('next types 1 of 2');
  expect(session.text).not.toMatch(/written|n=6/);
  await session.press(NEXT, /\$ : slow[\s\S]*typing/);
  await session.press(NEXT, 'next types 2 of 2');
  await session.press(NEXT, /│ 42 [\s\S]*done/);
  await session.press(NEXT, 'Next slide');
  await session.press(BACK, '│ 42 ');
  await session.press(NEXT, 'Next slide');
  expect(readFileSync(join(session.cwd, 'log'), 'utf8')).toBe('a\n');
});

test('without --trust the written output shows, and a press moves on', async () => {
  const session = await (await present(deckOf('$ touch ran\nwritten'))).sees('written');
  await session.press(NEXT, 'Next slide');
  expect(existsSync(join(session.cwd, 'ran'))).toBe(false);
});

test('the speaker can improvise, and a half-typed line does not spoil the next command', async () => {
  const session = await (await present(deckOf('$ echo "<$n>"'), ['--trust'])).sees('next types');
  await session.press('x', 'has the keys');
  await session.press('n=42\rhalf', /n=42[\s\S]*\$ half/);
  await session.press(RELEASE + NEXT + NEXT, '<42>');
});

test('a clicker gets past a command that ignores Ctrl+C', { tags: 'broad' }, async () => {
  const body = '$ sh -c \'trap "" INT; echo up$?; sleep 300\'\n$ echo $((6 * 7))';
  const session = await (await present(deckOf(body), ['--trust'])).sees('next types');
  await session.press(NEXT + NEXT, 'up0');
  await session.press(NEXT, 'next interrupts it');
  await eventually(async () => {
    if (/waits for/.test(session.text)) await session.press(NEXT, /\S/);
    expect(session.text).toMatch('│ 42 ');
  });
});

test('a save that moves or changes other slides leaves the keys with the terminal', async () => {
  const deck = deckOf('$ true');
  const session = await (await present(deck, ['--trust'])).sees('next types');
  await session.press('x', 'has the keys');
  session.save(slides('A new first slide', deck.replace('Next slide', 'Changed')));
  await session.sees('2 / 3');
  await session.press('echo quit$((6 * 7))\r', 'quit42');
});

test("the speaker's view shows the next command, and the notes while the terminal has the keys", async () => {
  const cwd = folderWith({ 'deck.md': deckOf('$ echo $((6 * 7))', '\n\n<!-- notes: Say this -->') });
  const options = { cwd, env: { XDG_RUNTIME_DIR: folderWith() } };
  const presenter = await launch(['deck.md', '--trust'], options).sees('Title');
  const speaker = await launch(['notes', 'deck.md'], options).sees(/Next, in the demo.*\n.*\$ echo/);
  await speaker.press(NEXT, '│ 42 ');
  await presenter.sees('│ 42 ');
  await speaker.press('x', /has the keys[\s\S]*Say this/);
});

const CAST = castOf([
  [0.1, 'o', '\x1b]52;c;eA==\x07\x1b]0;x\x07\x1b[32mone\x1b[0m\r\n'],
  [0.2, 'm', 'half\x1b]0;x\x07'],
  [0.3, 'o', 'two\r\n'],
  [300, 'o', 'three'],
]);
const WITH_CAST = slides('## Title\n\n![Demo](a.cast)\n\nBelow', 'Next slide');

test('a cast plays without --trust, with its markers as stops, and nothing else leaves its box', async () => {
  const session = await (await present(WITH_CAST, [], { files: { 'a.cast': CAST } })).sees(
    /Demo[\s\S]*one[\s\S]*marker 1 of 1/,
  );
  const below = session.lines.findIndex((line) => line.includes('Below'));
  expect(session.cellAt('one').color).toBe('#000002');
  await session.press(NEXT, /two[\s\S]*playing/);
  await session.press('x', 'paused');
  await session.press(BACK, 'marker 1 of 1');
  await session.press(NEXT + NEXT, /three[\s\S]*recorded/);
  expect(session.lines[below]).toContain('Below');
  await session.press(NEXT, 'Next slide');
  expect(session.output).not.toMatch(/\x1b\](0|52);/);
});

test.each([['print'], ['export', '--format', 'html'], ['export', '--format', 'svg']])(
  '%s %s %s shows its last screen',
  async (...words) => {
    const { stdout, stderr } = await runWith({ 'deck.md': WITH_CAST, 'a.cast': CAST }, [...words, 'deck.md']);
    expect([stdout, stderr]).toEqual([expect.stringMatching(/Demo.*>?one.*two.*three/s), '']);
  },
);

test('a cast that is damaged, missing, outside the root or too wide gets a finding', async () => {
  const files = {
    'in/deck.md': slides(...['cut', 'none', '../out', 'wide'].map((name) => `![](${name}.cast)`)),
    'in/cut.cast': CAST.slice(0, -5),
    'out.cast': CAST,
    'in/wide.cast': castOf([[0, 'o', '\x1b[?1049ha']], { width: 200 }),
  };
  const { stdout } = await runWith({}, ['check', join(folderWith(files), 'in/deck.md')]);
  expect(stdout).toMatch(
    /:1:\d+ warning.*line 5 is damaged.*:5:\d+ error.*no such file.*:9:\d+ error.*--trust.*:13:\d+ warning.*200x8/s,
  );
});

test('an export does not write over a cast that the deck plays', async () => {
  const { status, cwd } = await runWith({ 'deck.md': WITH_CAST, 'a.cast': CAST }, [
    'export',
    'deck.md',
    '-o',
    'a.cast',
    '--force',
  ]);
  expect([status, readFileSync(join(cwd, 'a.cast'), 'utf8')]).toEqual([2, CAST]);
});
