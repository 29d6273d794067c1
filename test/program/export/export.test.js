import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parseDeck, renderSlide } from '../../../dist/index.js';
import { Emulator } from '../../support/emulator.js';
import { colorName, flag, inspect } from '../../support/images.js';
import { fence, folderWith, numbered, run, runWith, slides, start } from '../../support/program.js';
import { eventually, launch, withConfig } from '../../support/session.js';

const DECK = slides(
  '# One\n\nAlpha\n<!-- pause -->\nLater\n\n::: notes\nSecret\n:::',
  '# Two\n\n> [!tip]\n> Beta',
  '# Three\n\nGamma',
);
const FILES = { 'deck.md': DECK };
const framesOf = (text, rows) => text.match(new RegExp(`(?:.*\\n){${rows}}`, 'g'));

async function emulate(frame, columns, rows) {
  const emulator = new Emulator(columns, rows, { convertEol: true });
  await emulator.feed(frame.slice(0, -1));
  return emulator;
}

describe('snapshots', () => {
  test('are exactly the size, one a slide, a step or a page', async () => {
    const files = { 'deck.md': slides(DECK, numbered(12, (number) => `- Item ${number}`).join('\n')) };
    const text = async (...flags) =>
      (await runWith(files, ['export', 'deck.md', '--format', 'text', '--size', '30x10', ...flags])).stdout;
    const words = (output) =>
      framesOf(output, 10).map((frame) => frame.match(/Alpha|Later|Beta|Gamma|Item 12?\b/g).join());
    expect(words(await text())).toEqual(['Alpha,Later', 'Beta', 'Gamma', 'Item 1', 'Item 12']);
    expect(words(await text('--steps', '--slides', '1'))).toEqual(['Alpha', 'Alpha,Later']);
    expect(await text()).toMatch(/^(.{30}\n){50}$/);
  });

  test('hold one colour code for each change, and end each row reset', async () => {
    const { stdout } = await run(['export', 'decks/tour.md']);
    expect(stdout).not.toMatch(/\x1b\[[\d;]*m\x1b\[|(?<!\x1b\[0m)\n|\x1b(?!\[[\d;]*m|\]8;;)|(\x1b\[[\d;]+m)[^\x1b]*\1/);
  });

  test('ignore the environment and the config file', async () => {
    const env = {
      NO_COLOR: '1',
      TERM: 'dumb',
      LANG: 'C',
      TZ: 'Asia/Tokyo',
      USER: 'kim',
      COLUMNS: '20',
      FOOTLIGHT_THEME: 'nord',
      ...withConfig('theme: light\nwidth: 30').env,
    };
    expect((await runWith(FILES, ['export', 'deck.md'], { env })).stdout).toBe(
      (await runWith(FILES, ['export', 'deck.md'])).stdout,
    );
  });

  test.each(['tour', 'showcase'])(
    'of %s.md equal the live screen cell for cell, the timer aside',
    { tags: 'broad' },
    async (name) => {
      const frames = framesOf((await run(['export', `decks/${name}.md`, '--size', '80x24', '--steps'])).stdout, 24);
      const session = launch([`decks/${name}.md`, '--image-protocol', 'blocks']);
      for (const frame of frames) {
        const wanted = (await emulate(frame, 80, 24)).cells;
        await eventually(() => {
          const timer = /(\S+ (ahead|behind|time) +)?\d\d:\d\d/.exec(session.lines[22]);
          const live = session.cells;
          if (timer)
            live[22].splice(
              timer.index,
              timer[0].length,
              ...wanted[22].slice(timer.index, timer.index + timer[0].length),
            );
          expect(JSON.stringify(live) === JSON.stringify(wanted), session.text).toBe(true);
        });
        await session.press(' ');
      }
    },
  );
});

test('a cast plays back as the same frames', async () => {
  const [header, ...events] = (
    await runWith(FILES, ['export', 'deck.md', '--format', 'cast', '--size', '40x12'])
  ).stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const frames = framesOf((await runWith(FILES, ['export', 'deck.md', '--steps', '--size', '40x12'])).stdout, 12);
  expect([header, events.length]).toEqual([expect.objectContaining({ version: 2, width: 40, height: 12 }), 5]);
  const player = new Emulator(40, 12);
  for (const [index, frame] of frames.entries()) {
    expect(events[index + 1][0]).toBeGreaterThan(events[index][0]);
    await player.feed(events[index][2]);
    expect(player.cells).toEqual((await emulate(frame, 40, 12)).cells);
  }
});

test.each(['ansi', 'text', 'json', 'html', 'svg', 'cast'])('%s has notes only when asked', async (format) => {
  const has = async (...flags) =>
    (await runWith(FILES, ['export', 'deck.md', '--format', format, ...flags])).stdout.includes('Secret');
  expect([await has(), await has('--notes')]).toEqual([false, true]);
});

test.each(['html', 'svg'])('deck text stays text in %s', async (format) => {
  const deck = `---\ntitle: </title>&lt;script>x\nlang: '"><b>'\nadmonitions: {tip: {icon: '"<', color: 'red;}'}}\n---\n> [!tip] &lt;script>x\n> [a](javascript:x) [b](https://e.org/"onclick="x) ![" onerror="x](y) <span style="color:url(x)">c</span>\n\n${fence('"><b> title="<b>"', '</pre><script>x')}`;
  const { stdout } = await run(['export', '-', '--format', format], { input: deck });
  expect(stdout).toContain('&lt;script&gt;x');
  expect(stdout).not.toMatch(/<script>x|<b>|href="javascript|" ?on\w+=|url\(x/);
});

test('a picture does not stop at the end of a walk-through, but a snapshot and a single mark do', {
  tags: 'broad',
}, async () => {
  const exported = async (marks, ...flags) =>
    (await run(['export', '-', ...flags], { input: `::: tip\n${fence(`js ${marks}`, 'let a;\nlet b;')}\n:::` })).stdout;
  const plain = await exported('', '--format', 'svg');
  expect(await exported('{1|2}', '--format', 'svg')).toBe(plain);
  expect(await exported('{2}', '--format', 'svg')).not.toBe(plain);
  expect(await exported('{1|2}')).toBe(await exported('{2}'));
});

test('a PNG has the real image, and unbroken box lines', async () => {
  const { cwd } = await runWith({ 'deck.md': '> [!danger]\n> ![](a.png)', 'a.png': await flag().png().toBuffer() }, [
    'export',
    'deck.md',
    '--size',
    '60x20',
    '-o',
    'out.png',
  ]);
  const { width, height, at } = await inspect(readFileSync(join(cwd, 'out.png')));
  expect([width, height, colorName(at(0.49, 0.3)), colorName(at(0.51, 0.3))]).toEqual([1152, 800, 'red', 'blue']);
  expect(numbered(400, (pixel) => at(2.5 / 60, (80 + pixel) / 800)).filter(([red]) => red < 200)).toEqual([]);
});

test('with no browser, pdf says what to install', async () => {
  expect(
    await runWith(FILES, ['export', 'deck.md', '-o', 'a.pdf'], { env: { FOOTLIGHT_BROWSER: 'no-such-browser' } }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('install Chrome, Chromium or Edge'),
  });
});

describe('files', () => {
  test('a shorter deck leaves no stale frames, and other files alone', async () => {
    const others = { 'snap/404.ans': '', 'snap/2024.ans': '', 'snap/003.txt': '', 'snap/notes.md': '' };
    const { cwd } = await runWith({ ...FILES, ...others }, ['export', 'deck.md', '-o', 'snap/']);
    expect(readdirSync(join(cwd, 'snap'))).toContain('003.ans');
    await run(['export', 'deck.md', '-o', 'snap', '--slides', '1'], { cwd });
    expect(readdirSync(join(cwd, 'snap')).sort()).toEqual([
      '.footlight-frames',
      '001.ans',
      '003.txt',
      '2024.ans',
      '404.ans',
      'notes.md',
    ]);
  });

  test('the input is never overwritten', async () => {
    const { cwd, status } = await runWith({ 'deck.txt': DECK }, ['export', 'deck.txt', '-o', './deck.txt']);
    expect([status, readFileSync(join(cwd, 'deck.txt'), 'utf8')]).toEqual([2, DECK]);
  });

  test('an interrupted export leaves earlier files whole', { tags: 'broad' }, async () => {
    const cwd = folderWith({
      'deck.md': slides(...numbered(9000, (number) => `Slide ${number}`)),
      'snap/001.ans': 'earlier',
    });
    const { child, done } = start(['export', 'deck.md', '-o', 'snap/'], { cwd });
    await eventually(() => expect(readdirSync(join(cwd, 'snap')).length).toBeGreaterThan(2));
    child.kill('SIGINT');
    expect([
      (await done).status,
      readdirSync(join(cwd, 'snap')),
      readFileSync(join(cwd, 'snap/001.ans'), 'utf8'),
    ]).toEqual([130, ['001.ans'], 'earlier']);
  });

  test('a long export shows progress on a terminal', { tags: 'broad' }, async () => {
    const session = launch(['export', 'deck.md', '-o', 'a.ans'], {
      cwd: folderWith({ 'deck.md': slides(...numbered(9000, (number) => `Slide ${number}`)) }),
    });
    await session.sees(/Exporting slide \d+ of 9000/);
  });
});

describe.each(['snap/', 'all.ans'])('--check against %s', (output) => {
  async function check(deck, ...flags) {
    const { cwd } = await runWith(FILES, ['export', 'deck.md', '-o', output]);
    const written = () =>
      readdirSync(cwd, { recursive: true })
        .filter((name) => name.endsWith('.ans'))
        .map((name) => readFileSync(join(cwd, name), 'utf8'));
    const before = written();
    writeFileSync(join(cwd, 'deck.md'), deck);
    const result = await run(['export', 'deck.md', '-o', output, '--check', ...flags], { cwd });
    expect(written()).toEqual(before);
    return result;
  }

  test('passes when nothing changed', async () =>
    expect(await check(DECK)).toMatchObject({ status: 0, stdout: '', stderr: '' }));

  test('shows the lines that changed', async () => {
    expect(await check(DECK.replace('Gamma', 'Delta'))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^changed: slide 3 "Three" .*\n {2}- +Gamma\n {2}\+ +Delta\n$/),
    });
  });

  test('says when only colours changed', async () =>
    expect((await check(DECK, '--theme', 'nord')).stdout.match(/only colours changed/g)).toHaveLength(3));
});

describe('filters', () => {
  const LESSON = { 'deck.md': ':::exercise\nAdd\n:::\n\n> [!solution]- \n> Four\n\n:::exercise Loops\n:::' };
  const append = (word) =>
    `export default async (deck) => { console.log('noise'); deck.slides[0].children.push({ type: 'paragraph', children: [{ type: 'text', value: '${word}' }] }); return deck; }`;

  async function expectNamed(name, text, message) {
    expect(await runWith({ ...LESSON, [name]: text }, ['print', 'deck.md', '--filter', name])).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  }

  test('the examples number exercises and strip solutions, and steps are counted again', async () => {
    const flags = ['number-exercises', 'strip-solutions'].flatMap((name) => [
      '--filter',
      resolve(`examples/${name}.mjs`),
    ]);
    expect((await runWith(LESSON, ['print', 'deck.md', ...flags])).stdout.match(/Exercise[\w :]*\w|Four/g)).toEqual([
      'Exercise 1',
      'Exercise 2: Loops',
    ]);
    expect(
      JSON.parse((await runWith(LESSON, ['export', 'deck.md', '--format', 'json', ...flags])).stdout).slides[0].steps,
    ).toBe(1);
  });

  test("run in order, the deck's own first, as modules or executables, and are cleaned", async () => {
    const files = {
      'deck.md': '---\nfilters: a.mjs\n---\nStart',
      'a.mjs': append('First'),
      'b.sh': '#!/bin/sh\nsed s/First/Piped/',
      'c.mjs': append('Last\\x1b[2J'),
    };
    const { stdout } = await runWith(files, ['print', 'deck.md', '--trust', '--filter', 'b.sh', '--filter', 'c.mjs']);
    expect(stdout.trim().split(/\s+/)).toEqual(['Start', 'Piped', 'Last\ufffd[2J']);
  });

  test('apply when presenting', async () => {
    await launch(['deck.md', '--filter', 'a.mjs'], {
      cwd: folderWith({ ...LESSON, 'a.mjs': append('Filtered') }),
    }).sees('Filtered');
  });

  test.each([
    ['a.mjs', 'export default () => { throw new Error("No luck"); }', /a\.mjs failed[\s\S]*No luck \(a\.mjs:1\)/],
    ['a.mjs', '\nexport default (deck) => { deck. };', /^ {2}a\.mjs:2: SyntaxError: .*\n.*deck\. \};\n +\^\n$/m],
    ['a.mjs', 'export default (deck) => {\n', /a\.mjs:2: SyntaxError: Unexpected end/],
    ['a.mjs', '\n\nimport { none } from "node:fs";', /a\.mjs:3: SyntaxError/],
    ['a.cjs', '\nmodule.exports = (deck) => { deck. };', /a\.cjs:2: SyntaxError/],
    ['a.js', 'export default (deck) => {\n  deck. };', /a\.js:2: SyntaxError/],
    ['a.cjs', '\nmodule.exports = () => JSON.parse("{");', /JSON.*\(a\.cjs:2\)/],
    ['a.mjs', 'export default () => {}', /returned nothing/],
    ['a.mjs', 'export const other = 1', /default export is not a function/],
    [
      'a.mjs',
      'export default (deck) => { deck.slides[0].children[1].kind = "odd"; return deck; }',
      /deck\.slides\[0\]\.children\[1\]\.kind is "odd"/,
    ],
    [
      'a.mjs',
      'export default (deck) => { delete deck.slides[0].children; return deck; }',
      /deck\.slides\[0\]\.children is missing/,
    ],
    ['a.sh', '#!/bin/sh\necho hello', /a\.sh failed: it did not return JSON/],
    ['a.py', 'print(1)', /chmod \+x/],
  ])('a bad one is named: %#', { tags: 'broad' }, expectNamed);

  test('one that never ends is stopped', { tags: 'broad' }, () =>
    expectNamed('a.mjs', 'export default () => { while (true); }', /a\.mjs failed: it did not finish in 10 seconds/),
  );
});

describe('the library', () => {
  test('gives the tree and the frames that the command does', async () => {
    const { deck, diagnostics } = parseDeck(DECK);
    expect([deck, diagnostics]).toEqual([
      JSON.parse((await runWith(FILES, ['export', 'deck.md', '--format', 'json', '--notes'])).stdout),
      [],
    ]);
    expect(`${await renderSlide(deck, 1, { width: 100, height: 30 })}\n`).toBe(
      (await runWith(FILES, ['export', 'deck.md', '--slides', '2'])).stdout,
    );
  });

  test('draws a step, and refuses a slide that is not there', async () => {
    const { deck } = parseDeck(DECK);
    expect((await renderSlide(deck, 0, { color: 'never', step: 0, width: 20 })).trim()).toBe('One\n━━━\n\nAlpha');
    await expect(renderSlide(deck, 3)).rejects.toThrow('the deck has 3');
  });
});
