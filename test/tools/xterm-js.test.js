import { resolve } from 'node:path';
import { chromium } from 'playwright-core';
import { afterAll, expect, test } from 'vitest';
import { findProgram } from '../../src/runtime/programs.js';
import { noisy } from '../support/noise.js';
import { folderWith, slides } from '../support/program.js';
import { eventually, launch } from '../support/session.js';

const browser = await chromium.launch({
  executablePath: findProgram('chromium'),
  args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
});
afterAll(() => browser.close());

/** Presents in xterm.js with its image add-on, which is the terminal of VS Code. */
async function presentInBrowser(parameters, cwd) {
  const page = await browser.newPage({ viewport: { width: 940, height: 580 } });
  await page.setContent('<body style="margin:0"></body>');
  await page.addStyleTag({ path: 'node_modules/@xterm/xterm/css/xterm.css' });
  await page.addScriptTag({ path: 'node_modules/@xterm/xterm/lib/xterm.js' });
  await page.addScriptTag({ path: 'node_modules/@xterm/addon-image/lib/addon-image.js' });
  await page.exposeFunction('answer', (text) => session.press(text));
  await page.evaluate(() => {
    window.terminal = new Terminal({ cols: 100, rows: 30, fontFamily: 'DejaVu Sans Mono', allowProposedApi: true });
    terminal.loadAddon(new ImageAddon.ImageAddon());
    terminal.open(document.body);
    terminal.onData(answer);
  });
  const session = launch(parameters, {
    cwd,
    columns: 100,
    rows: 30,
    env: { TERM_PROGRAM: 'vscode', SSH_CONNECTION: '' },
    onOutput: (text) => page.evaluate((output) => terminal.write(output), text).catch(() => {}),
  });
  /** How many pixels the add-on has painted. */
  const painted = () =>
    page.evaluate(async () => {
      await new Promise((done) => terminal.write('', () => requestAnimationFrame(() => requestAnimationFrame(done))));
      let count = 0;
      for (const canvas of document.querySelectorAll('canvas[class*=xterm-image-layer]')) {
        const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
        for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha]) count++;
      }
      return count;
    });
  return { session, painted };
}

test('a picture and a title are whole after a step beside them, a blank screen, and going back', async () => {
  const columns = '<!-- column_layout: [1, 1] -->\n<!-- column: 0 -->\n\n![](a.png)\n\n<!-- column: 1 -->';
  const deck = slides(`# One\n\n${columns}\n\nAlpha\n\n<!-- pause -->\n\nBeta`, '![](b.png)');
  const photograph = (height) => noisy(600, height).png().toBuffer();
  const files = { 'a.png': await photograph(400), 'b.png': await photograph(100) };
  const { session, painted } = await presentInBrowser(['deck.md'], folderWith({ 'deck.md': deck, ...files }));
  // The title and the picture are shown, and the next picture has been sent ahead.
  await eventually(() => expect(session.output.includes('_Ga=t,')).toBe(true));
  await eventually(() => expect(session.output.match(/_Ga=T,/g)).toHaveLength(2));
  await session.sees('Alpha');
  const whole = await painted();
  expect(whole).toBeGreaterThan(50_000);
  const isWhole = () => eventually(async () => expect(await painted()).toBe(whole));
  await session.press('l', 'Beta');
  await isWhole();
  await session.press('b');
  await eventually(async () => expect(await painted()).toBe(0));
  await session.press('b', 'Beta');
  await isWhole();
  await session.press(']', '2 / 2');
  await session.press('[', 'Alpha');
  await isWhole();
});

test('the tour has the same pictures on the way back', async () => {
  const { session, painted } = await presentInBrowser([resolve('decks/tour.md'), '--slide', '5']);
  const seen = new Map();
  // Each of these has a large title; then come a picture, and a diagram with a formula.
  for (const [slide, images, keys] of [
    [5, 1, ''],
    [6, 2, ']'],
    [7, 3, ']'],
  ]) {
    const start = session.output.length;
    await session.press(keys, `${slide} / `);
    const shown = () =>
      new Set([...session.output.slice(start).matchAll(/_Ga=[Tp],(?:f=100,)?i=(\d+)/g)].map(([, id]) => id));
    await eventually(() => expect(shown().size).toBe(images));
    await session.sees(`${slide} / `);
    seen.set(slide, await painted());
  }
  expect(Math.min(...seen.values())).toBeGreaterThan(0);
  for (const slide of [6, 5]) {
    await session.press('[', `${slide} / `);
    await eventually(async () => expect(await painted()).toBe(seen.get(slide)));
  }
});
