import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parseDeck, renderSlide } from '../../../dist/index.js';
import { flag } from '../../support/images.js';
import { folderWith, numbered, run, runWith } from '../../support/program.js';
import { present, withConfig } from '../../support/session.js';

const BOX = '> [!tip]\n> a';
const deck = (design) => `---\ndesign: ${design}\n---\n${BOX}`;
const cornerOf = ({ stdout }) => /[╭┌┏╔▌]/.exec(stdout)?.[0];

test("the manual's pictures are up to date", { tags: 'broad' }, () =>
  expect(spawnSync(process.execPath, ['scripts/gallery.js', '--check'], { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: '',
    stderr: '',
  }),
);

test('designs lists them, and shows one', async () => {
  expect((await run(['designs'])).stdout.match(/^\w+/gm)).toEqual(['stage', 'classic', 'marquee', 'quiet', 'workshop']);
  expect((await run(['designs', 'marquee'])).stdout).toMatch(/┏━.*Upper berths[\s\S]*3 \/ 4/);
  expect(await run(['designs', 'queit'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "quiet"'),
  });
});

test('the flag comes before the deck, and the deck before the config file', async () => {
  const options = withConfig('design: mine', { 'footlight/designs/mine.yaml': 'admonition: {box: double}' });
  const corner = async (source, ...flags) =>
    cornerOf(await runWith({ 'a.md': source }, ['print', 'a.md', ...flags], options));
  expect([
    await corner(BOX),
    await corner(deck('marquee')),
    await corner(deck('marquee'), '--design', 'quiet'),
  ]).toEqual(['╔', '┏', '▌']);
});

test('a design extends a file, and its faults have their own file and line', async () => {
  const files = {
    'a.md': deck('looks/b.yaml'),
    'looks/b.yaml': 'extends: c.yaml\nwidht: 50',
    'looks/c.yaml': 'admonition: {box: square}',
  };
  const result = await runWith(files, ['print', 'a.md']);
  expect([cornerOf(result), result.stderr]).toEqual([
    '┌',
    expect.stringMatching(/b\.yaml:2:1 warning: .*did you mean "width"/),
  ]);
  expect((await runWith(files, ['check', 'looks/b.yaml', '--strict'])).stdout).toContain('did you mean "width"');
});

test.each([
  [deck('stag'), /:2:\d+ warning: unknown design "stag"; did you mean "stage"/],
  [deck('loop.yaml'), /loop\.yaml:1:\d+ warning: the design "loop\.yaml" extends itself/],
  [deck('/etc/hosts.yaml'), /:2:\d+ warning: cannot read the design/],
  [deck('\n  footer:\n    logo: gone.png'), /:4:\d+ warning: cannot show the logo "gone.png"/],
  ['---\ntitle: T\nlogo: a.png\n---\nx', /:3:1 warning: "logo" does nothing here/],
  ['---\nfooter: "{titel}"\n---\nx', /:2:\d+ warning: the footer has \{titel\}.*did you mean "title"/],
])('%j opens, with a finding', { tags: 'broad' }, async (source, finding) => {
  expect(await runWith({ 'a.md': source, 'loop.yaml': 'extends: loop.yaml' }, ['check', 'a.md'])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(finding),
  });
});

test("a logo from the user's own design may be outside the deck's root", async () => {
  const own = folderWith({ 'mine.yaml': 'footer: {logo: logo.png}', 'logo.png': await flag().png().toBuffer() });
  const { stdout } = await runWith({ 'a.md': 'x' }, ['export', 'a.md', '--design', `${own}/mine.yaml`]);
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((row) => row.includes('▀'))
      .slice(-4),
  ).toEqual([false, true, true, true]);
});

test('snapshots in the released look pass while no design is named', async () => {
  const { cwd } = await runWith({ 'a.md': BOX }, ['export', 'a.md', '--design', 'classic', '-o', 'shots/']);
  const check = (...flags) => run(['export', 'a.md', '-o', 'shots/', '--check', ...flags], { cwd });
  expect(await check()).toMatchObject({ status: 0, stderr: expect.stringContaining('design: classic') });
  expect((await check('--design', 'stage')).status).toBe(1);
});

test('check names the smallest screen on which the deck fits', async () => {
  const files = { 'a.md': `# T\n\n${numbered(38, (number) => `Line ${number}`).join('<br>')}` };
  const check = (size) => runWith(files, ['check', 'a.md', '--strict', '--size', size]);
  expect((await check('100x30')).stdout).toContain('100x43');
  expect([(await check('100x43')).status, (await check('100x42')).status]).toEqual([0, 1]);
});

test('saving a design reloads the talk', async () => {
  const session = await present(deck('look.yaml'), [], { files: { 'look.yaml': 'admonition: {box: square}' } });
  await session.sees('┌');
  session.save('admonition: {box: double}', 'look.yaml');
  await session.sees('╔');
});

test('the library takes a name or keys', async () => {
  const draw = async (design) => cornerOf({ stdout: await renderSlide(parseDeck(deck('marquee')), 0, { design }) });
  expect([await draw(), await draw('classic'), await draw({ admonition: { box: 'double' } })]).toEqual(['┏', '╭', '╔']);
  await expect(draw({ widht: 3 })).rejects.toThrow('did you mean "width"');
});
