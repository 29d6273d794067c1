import { existsSync, readFileSync, rmSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { noisy } from '../../support/noise.js';
import { runWith } from '../../support/program.js';
import { eventually, present } from '../../support/session.js';

const PHOTOGRAPH = await noisy(900, 600).jpeg().toBuffer();
const FILES = /_Ga=(\w),[^;]*t=t,q=2;([^\x1b]*)/g;
const pathOf = (name) => Buffer.from(name, 'base64').toString();

function show(count, { env, files: others, ...options } = {}) {
  const names = Array.from({ length: count }, (_, index) => `${index}.jpg`);
  const files = { ...Object.fromEntries(names.map((name) => [name, PHOTOGRAPH])), ...others };
  const deck = ['Start', ...names.map((name, index) => `Caption${index}.\n\n![](${name})`)].join('\n\n---\n\n');
  return present(deck, ['--image-protocol', 'kitty'], { files, env: { SSH_CONNECTION: '', ...env }, ...options });
}
const sent = (session, pattern) => eventually(() => expect(pattern.test(session.output)).toBe(true));

test('a terminal that deletes the trial file gets photographs in files', async () => {
  const read = [];
  const onOutput = (text) => {
    for (const [, action, name] of text.matchAll(FILES)) {
      if (action !== 'q') read.push(readFileSync(pathOf(name)));
      rmSync(pathOf(name));
    }
  };
  const session = await show(2, { onOutput });
  await session.press('l');
  await eventually(() => expect(read.length).toBeGreaterThan(0));
  expect((await sharp(read[0]).metadata()).format).toBe('png');
});

test('one that leaves it gets them in line, and no file stays behind', async () => {
  const session = await show(1);
  await session.press('l');
  await sent(session, /m=0;/);
  const files = [...session.output.matchAll(FILES)];
  expect(files.map(([, action]) => action)).toEqual(['q']);
  expect(existsSync(pathOf(files[0][2]))).toBe(true);
  await session.press('q');
  await session.exited;
  expect(existsSync(pathOf(files[0][2]))).toBe(false);
});

test('over ssh no file is tried, and the text is a frame ahead of its photograph', async () => {
  const session = await show(2, { env: { SSH_CONNECTION: 'a 1 b 22' } });
  await session.press('l');
  await sent(session, /m=0;/);
  await session.press('l', 'Caption1.');
  await sent(session, /Caption1\.[\s\S]*m=0;/);
  expect(session.output).not.toContain('t=t');
  session.output = '';
  await session.press('h');
  await sent(session, /m=0;/);
  expect(/Caption0\.([\s\S]*?)_Ga=T/.exec(session.output)[1]).toContain('\x1b[?2026l');
});

test('after more photographs than are kept, one that was passed still shows', { tags: 'broad' }, async () => {
  const session = await show(80);
  await session.press('l');
  await sent(session, /m=0;/);
  for (let index = 1; index < 80; index++) await session.press('l', `Caption${index}.`);
  session.output = '';
  await session.press('h'.repeat(75), 'Caption4.');
  await sent(session, /Caption4\.[\s\S]*_Ga=[Tp]/);
});

test('a photograph that is cut short after its header ends as a placeholder', async () => {
  const session = await show(3, { files: { '2.jpg': PHOTOGRAPH.subarray(0, 2000) } });
  await session.press('l');
  await sent(session, /m=0;/);
  await session.press('ll', 'Caption2.');
  await eventually(() => expect(session.output).toMatch(/Caption2\.[\s\S]*2\.jpg/));
});

test('a slide draws 150 images, and says why not the next', { tags: 'broad' }, async () => {
  const dot = await noisy(8, 2).png().toBuffer();
  const names = Array.from({ length: 151 }, (_, index) => `${index}.png`);
  const files = Object.fromEntries(names.map((name) => [name, dot]));
  const deck = names.map((name) => `![](${name})`).join('\n\n');
  const { stdout, stderr } = await runWith({ ...files, 'deck.md': deck }, ['print', 'deck.md', '--color', 'truecolor']);
  expect(stdout.match(/\d+\.png/g)).toEqual(['150.png']);
  expect(stderr).toContain('"150.png": its slide is over the limit of 150 images');
});
