import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { noisy } from '../../support/noise.js';
import { run, runWith } from '../../support/program.js';

const command = ['export', 'deck.md', '-o', 'a.html'];
const plain = (width, height) => sharp({ create: { width, height, channels: 3, background: '#468' } });
const imagesIn = (cwd) =>
  [...readFileSync(join(cwd, 'a.html'), 'utf8').matchAll(/src="data:[^,]*,([^"]*)/g)].map(([, data]) =>
    Buffer.from(data, 'base64'),
  );
const deckOf = (files) => ({
  ...files,
  'deck.md': Object.keys(files)
    .map((name) => `![](${name})\n`)
    .join('\n---\n\n'),
});

test(
  'a photograph is made light and upright, and --check accepts either form but no other photograph',
  { tags: 'broad' },
  async () => {
    const photograph = await noisy(4000, 3000).withMetadata({ orientation: 6 }).jpeg({ quality: 90 }).toBuffer();
    const { cwd } = await runWith(deckOf({ 'a.jpg': photograph }), command);
    expect(readFileSync(join(cwd, 'a.html')).length).toBeLessThan(0.35 * photograph.length);
    const { width, height, orientation } = await sharp(imagesIn(cwd)[0]).metadata();
    expect([width, height, orientation]).toEqual([1440, 1920, undefined]);
    const check = async () => (await run([...command, '--check'], { cwd })).status;
    expect(await check()).toBe(0);
    await run([...command, '--full-images'], { cwd });
    expect(imagesIn(cwd)[0].equals(photograph)).toBe(true);
    expect(await check()).toBe(0);
    await noisy(2000, 100).toFile(join(cwd, 'a.jpg'));
    expect(await check()).toBe(1);
  },
  60_000,
);

test('small, transparent and flat images stay as they are, and a photograph in a PNG does not', async () => {
  const kept = {
    'small.jpg': await noisy(800, 600).jpeg({ quality: 100 }).toBuffer(),
    'clear.png': await noisy(2400, 200).ensureAlpha(0.5).png().toBuffer(),
    'screen.png': await plain(2400, 200).png({ compressionLevel: 0 }).toBuffer(),
    'coarse.jpg': await noisy(2000, 200).jpeg({ quality: 5 }).toBuffer(),
  };
  const { cwd } = await runWith(deckOf({ ...kept, 'photo.png': await noisy(2400, 200).png().toBuffer() }), command);
  const images = imagesIn(cwd);
  expect(Object.values(kept).map((bytes, index) => bytes.equals(images[index]))).toEqual([true, true, true, true]);
  expect(await sharp(images[4]).metadata()).toMatchObject({ format: 'jpeg', width: 1920 });
}, 60_000);
