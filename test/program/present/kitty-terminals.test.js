import sharp from 'sharp';
import { expect, test } from 'vitest';
import { KITTY_TERMINALS, KittyTerminal } from '../../support/kitty-terminal.js';
import { noisy } from '../../support/noise.js';
import { slides } from '../../support/program.js';
import { eventually, present } from '../../support/session.js';

const presentIn = (terminal, deck, files) =>
  present(deck, ['--large-text', 'none'], { files, onOutput: terminal.onOutput, env: { SSH_CONNECTION: '' } });

test.each(KITTY_TERMINALS)('%s shows a photograph again after a blank screen and on going back', async (name) => {
  const terminal = new KittyTerminal(name);
  const files = { 'a.png': await noisy(300, 200).png().toBuffer(), 'b.png': await noisy(200, 200).png().toBuffer() };
  const session = await presentIn(terminal, slides('Alpha\n\n![](a.png)', 'Beta\n\n![](b.png)'), files);
  const shows = (count) => eventually(() => expect(terminal.shown.size).toBe(count));
  // The second has been sent ahead.
  await eventually(() => expect(terminal.transfers).toBe(2));
  await shows(1);
  await session.press('b');
  await shows(0);
  for (const [key, text] of [
    ['b', 'Alpha'],
    ['l', 'Beta'],
    ['h', 'Alpha'],
  ]) {
    await session.press(key, text);
    await shows(1);
  }
  if (name === 'kitty') expect(terminal.transfers).toBe(2);
});

test('Konsole keeps two frames of an animation, however long it plays', async () => {
  const terminal = new KittyTerminal('Konsole');
  const data = Buffer.from(Array.from({ length: 3 * 1600 * 3 }, (_, index) => 100 * Math.floor(index / 4800)));
  const raw = { width: 40, height: 120, channels: 3, pageHeight: 40 };
  await presentIn(terminal, '![](a.gif)', {
    'a.gif': await sharp(data, { raw })
      .gif({ delay: [30, 30, 30] })
      .toBuffer(),
  });
  await eventually(() => expect(terminal.transfers).toBeGreaterThan(8));
  expect(terminal.stored.size).toBe(2);
});
