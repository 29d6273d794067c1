import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, run, runWith, slides } from '../../support/program.js';

const [ONE, TWO, THREE, FOUR, NEW] = [
  '# One\n\nApples and pears',
  '# Two\n\nBoats on the river',
  '# Three\n\nClouds over hills today',
  '# Four\n\nDust in corners',
  '# New\n\nEggs',
];
const DECK = slides(ONE, TWO, THREE, FOUR);

async function recorded(...output) {
  const flags = ['export', 'deck.md', '--size', '60x16', '-o', ...output];
  const { cwd } = await runWith({ 'deck.md': DECK }, flags);
  const check = async (deck, ...more) => {
    writeFileSync(join(cwd, 'deck.md'), deck);
    const { status, stdout } = await run([...flags, '--check', ...more], { cwd });
    expect(status).toBe(stdout ? 1 : 0);
    return stdout.split('\n').filter((line) => /^\w/.test(line));
  };
  return { cwd, check };
}
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe.each([
  ['snap/', [], undefined],
  ['all.txt', [], 'broad'],
  ['snap/', ['--format', 'svg'], 'broad'],
  ['snap/', ['--format', 'png'], 'broad'],
  ['all.html', [], 'broad'],
  ['all.json', [], 'broad'],
])('--check against %s %j', (output, flags, tags) => {
  test('tells of a slide that came, went or moved, and of the page numbers in one line', { tags }, async () => {
    const { check } = await recorded(output, ...flags);
    expect(await check(slides(ONE, NEW, TWO, THREE, FOUR))).toEqual(
      like(/^added: slide 2 "New"/, /^renumbered: .* [34] slides/),
    );
    expect(await check(slides(ONE, THREE, FOUR))).toEqual(like(/^removed: .*2/, /^renumbered/));
    expect(await check(slides(ONE, FOUR, TWO, THREE))).toEqual(like(/^moved: slide 2 "Four" was .*4/, /^renumbered/));
  });

  test('with --slides compares only those with the whole snapshot', { tags }, async () => {
    const { check } = await recorded(output, ...flags);
    const edited = DECK.replace('Clouds', 'Kites');
    expect(await check(edited, '--slides', '2')).toEqual([]);
    expect(await check(edited, '--slides', '3')).toEqual(like(/^changed: slide 3 "Three"/));
  });
});

describe('snapshots', { tags: 'broad' }, () => {
  test('an edited slide after a new one is changed, and not added', async () => {
    const { check } = await recorded('snap/');
    expect(await check(slides(ONE, NEW, TWO.replace('river', 'lake'), THREE, FOUR))).toEqual(
      like(/^added: slide 2/, /^changed: slide 3 "Two"/, /^renumbered/),
    );
  });

  test('a slide with steps is added in one line, and a lost last step is seen with --slides', async () => {
    const { cwd, check } = await recorded('snap/', '--steps');
    const stepped = `${NEW}\n\n<!-- pause -->\n\nFlour`;
    expect(await check(slides(DECK, stepped))).toEqual(like(/^added: slide 5 "New" is/, /^renumbered/));
    await run(['export', 'deck.md', '--size', '60x16', '-o', 'snap/', '--steps', '--slides', '5'], { cwd });
    expect(await check(slides(DECK, NEW), '--slides', '5')).not.toEqual([]);
  });

  test("a frame's file that is gone fails", async () => {
    const { cwd, check } = await recorded('snap/');
    rmSync(join(cwd, 'snap/002.ans'));
    expect(await check(DECK)).toEqual(like(/slide 2 "Two" is missing/));
  });

  test.each([
    ['known by their shape', '60x16'],
    ['known by their checksums', '9x8'],
  ])('branches that change neighbouring frames, %s, merge', async (_, size) => {
    const cwd = folderWith({ 'deck.md': DECK });
    const git = (...words) =>
      execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.invalid', ...words], {
        cwd,
        stdio: 'pipe',
      });
    const flags = ['export', 'deck.md', '--size', size, '-o', 'snap/'];
    async function commit(deck) {
      writeFileSync(join(cwd, 'deck.md'), deck);
      await run(flags, { cwd });
      git('add', '-A');
      git('commit', '-m', 'a');
    }
    git('init', '-b', 'main');
    await commit(DECK);
    git('checkout', '-b', 'other');
    await commit(DECK.replace('Boats', 'Coats'));
    git('checkout', 'main');
    await commit(DECK.replace('Clouds', 'Crowds'));
    git('merge', 'other');
    expect(await run([...flags, '--check'], { cwd })).toMatchObject({ status: 0, stdout: '' });
    expect(await run(flags, { cwd })).toMatchObject({ status: 0 });
  });

  test.each(['a.html', 'a.svg'])("%s passes once git has changed an embedded SVG's line ends", async (output) => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">\n<rect width="30" height="40" fill="red"/>\n</svg>\n';
    const { cwd } = await runWith({ 'deck.md': '![](p.svg)', 'p.svg': svg }, ['export', 'deck.md', '-o', output]);
    const statusWith = async (text) => {
      writeFileSync(join(cwd, 'p.svg'), text);
      return (await run(['export', 'deck.md', '-o', output, '--check'], { cwd })).status;
    };
    expect([await statusWith(svg.replaceAll('\n', '\r\n')), await statusWith(svg.replace('red', 'blue'))]).toEqual([
      0, 1,
    ]);
  });

  test('a tree from before slides had a type passes', async () => {
    const { cwd, check } = await recorded('all.json');
    const old = JSON.parse(readFileSync(join(cwd, 'all.json')), (key, value) =>
      key === 'type' && /^(deck|slide)$/.test(value) ? undefined : value,
    );
    writeFileSync(join(cwd, 'all.json'), JSON.stringify(old, undefined, 2));
    expect(await check(DECK)).toEqual([]);
  });
});

test('export --strict fails where check --strict does, and writes nothing', async () => {
  const flags = ['export', 'deck.md', '-o', 'a.txt', '--strict', '--size', '40x10'];
  const tall = await runWith({ 'deck.md': 'Line\n\n'.repeat(30) }, flags);
  expect(tall).toMatchObject({ status: 1, stderr: expect.stringContaining('overflows 40x10') });
  expect(existsSync(join(tall.cwd, 'a.txt'))).toBe(false);
  expect(await runWith({ 'deck.md': '[A note](#nowhere)' }, flags)).toMatchObject({ status: 0 });
});
