import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, describe, expect, test } from 'vitest';
import { findProgram } from '../../src/runtime/programs.js';
import { colorName, flag, inspect } from '../support/images.js';
import { fence, numbered, run, runWith, slides } from '../support/program.js';

const DECK = slides(
  '# One\n\nAlpha\n<!-- pause -->\nLater',
  '# Two\n\n> [!warning] Hot\n> Body\n\n> [!faq]- Why\n> Because',
  `# 三つ目\n\n日本語の文章\n\n![Flag](a.png) ![Far](https://example.invalid/a.png)\n\n${fence('js {1|2}', 'let a;\nlet b;')}`,
  `# Tall\n\n${numbered(60, (number) => `- Item ${number}`).join('\n')}\n\n${fence('text', `${'wide '.repeat(60)}edge`)}`,
);
const FILES = { 'deck.md': DECK, 'a.png': await flag().png().toBuffer() };
const browser = await chromium.launch({
  executablePath: findProgram('chromium'),
  args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
});
afterAll(() => browser.close());

async function exported(name, deck = 'deck.md') {
  const { cwd, status } = await runWith(FILES, ['export', deck, '-o', name]);
  expect(status).toBe(0);
  return join(cwd, name);
}

async function open(path, hash = '', options = {}) {
  const page = await (await browser.newContext(options)).newPage();
  const trouble = [];
  page.on('console', (message) => trouble.push(message.text())).on('pageerror', (error) => trouble.push(error.message));
  page.on(
    'request',
    (request) => request.isNavigationRequest() || request.url().startsWith('data:') || trouble.push(request.url()),
  );
  await page.goto(pathToFileURL(path).href + hash);
  return { page, trouble, shows: (text) => page.getByText(text, { exact: true }).isVisible() };
}

const pagesOf = (path) => execFileSync('pdftotext', [path, '-'], { encoding: 'utf8' }).split('\f').slice(0, -1);

describe('html', () => {
  test('a box with no title keeps its icon, and with neither has no gap', async () => {
    const deck = '!!! warning ""\n    Body\n\n::: {.callout-warning title="" icon=false}\nBare\n:::\n';
    const { cwd } = await runWith({ 'deck.md': deck }, ['export', 'deck.md', '-o', 'a.html']);
    const { page } = await open(join(cwd, 'a.html'));
    const titles = await page.$$eval('.admonition > .title:first-child', (all) =>
      all.map((title) => [getComputedStyle(title, '::before').content, title.offsetHeight > 0]),
    );
    expect(titles).toEqual([
      [expect.stringContaining('⚠'), true],
      ['none', false],
    ]);
  });

  test('keys, steps, folds and addresses work, with no errors and no requests', async () => {
    const { page, trouble, shows } = await open(await exported('a.html'));
    expect([await shows('Alpha'), await shows('Later'), await shows('Body')]).toEqual([true, false, false]);
    await page.keyboard.press('ArrowRight');
    expect(await shows('Later')).toBe(true);
    await page.keyboard.press('Space');
    expect([
      page.url().endsWith('#2'),
      await page.textContent('div.admonition.warning > div.title:first-child'),
      await shows('Because'),
    ]).toEqual([true, 'Hot', false]);
    await page.keyboard.press('PageDown');
    expect(await shows('Because')).toBe(true);
    await page.keyboard.press('PageUp');
    await page.click('summary');
    await page.getByText('Because').waitFor();
    await page.goto(page.url().replace('#2', '#3'));
    await page.getByAltText('Flag').waitFor();
    expect([
      await page.getByAltText('Flag').evaluate((image) => image.naturalWidth),
      await page.textContent('.marked'),
    ]).toEqual([400, 'let a;\n']);
    await page.keyboard.press('l');
    expect([await page.textContent('.marked'), trouble]).toEqual(['let b;\n', []]);
  });

  test('a tap and a swipe turn the page', async () => {
    const { page, shows } = await open(await exported('a.html'), '', { hasTouch: true });
    await page.touchscreen.tap(1000, 400);
    expect(await shows('Later')).toBe(true);
    const device = await page.context().newCDPSession(page);
    for (const [type, touchPoints] of [
      ['touchStart', [{ x: 700, y: 400 }]],
      ['touchMove', [{ x: 300, y: 400 }]],
      ['touchEnd', []],
    ])
      await device.send('Input.dispatchTouchEvent', { type, touchPoints });
    await page.getByText('Body').waitFor();
  });

  test('with no script, every slide and step can be read', async () => {
    const { shows } = await open(await exported('a.html'), '', { javaScriptEnabled: false });
    expect(await Promise.all(['Alpha', 'Later', 'Body', 'Item 60'].map(shows))).toEqual([true, true, true, true]);
  });

  test('it prints one slide a page', async () => {
    const path = await exported('a.html');
    await (await open(path, '#2')).page.pdf({ path: `${path}.pdf`, preferCSSPageSize: true });
    expect(pagesOf(`${path}.pdf`).map((text) => text.match(/Later|Because|let b|Item 60/)?.[0])).toEqual([
      'Later',
      'Because',
      'let b',
      'Item 60',
    ]);
  });

  test.each(['admonitions', 'showcase'])('%s.md opens cleanly', async (name) => {
    const { page, trouble } = await open(await exported('a.html', resolve(`decks/${name}.md`)));
    for (let press = 0; press < 20; press++) await page.keyboard.press(']');
    expect([await page.locator('.slide:last-child').isVisible(), trouble]).toEqual([true, []]);
  });
});

test('an SVG is well formed, and its wide characters sit on the grid', async () => {
  const { page, trouble } = await open(await exported('a.svg'));
  const centres = await Promise.all(
    ['日', '本', '語'].map((text) =>
      page.getByText(text, { exact: true }).evaluate((node) => node.getBBox().x + node.getBBox().width / 2),
    ),
  );
  expect([await page.locator('parsererror').count(), await page.locator('image').count(), trouble]).toEqual([0, 1, []]);
  for (const index of [1, 2]) expect(centres[index] - centres[index - 1]).toBeCloseTo(19.2, 0);
});

test("a PDF has one page a slide, real text, the theme's colours, and nothing cut off", async () => {
  const path = await exported('a.pdf');
  const pages = pagesOf(path);
  expect(pages).toEqual(
    [/Alpha\s+Later/, /Hot[\s\S]*Because/, /日本語の文章/, /Item 1\s[\s\S]*Item 60[\s\S]*edge/].map((text) =>
      expect.stringMatching(text),
    ),
  );
  execFileSync('pdftoppm', ['-png', '-r', '48', '-f', '3', '-singlefile', path, path]);
  const { width, height, at } = await inspect(readFileSync(`${path}.png`));
  expect([width, height, at(0.01, 0.01), colorName(at(0.42, 0.5))]).toEqual([640, 360, [0x14, 0x16, 0x1f], 'red']);
});

async function exportedText(deck, name, ...flags) {
  const { cwd, status, stderr } = await runWith({ 'deck.md': deck }, ['export', 'deck.md', '-o', name, ...flags]);
  expect(status).toBe(0);
  return { path: join(cwd, name), cwd, stderr };
}

describe('right-to-left text', () => {
  const MIXED = `# שלום\n\nEnglish\n\n\`npm\` مرحبا\n\n- אחד\n- Two\n\n> ציטוט\n\n> [!tip]\n> نصيحة\n\n| שם |\n|-|\n| 1 |\n\n${fence('js', '// שלום')}`;
  const SELECTORS = ['h1', 'h1 + p', 'p + p', 'p code', 'li', 'li + li', 'blockquote', '.admonition', 'td', 'pre'];

  test.each([
    ['auto', 'rtl ltr rtl ltr rtl ltr rtl rtl rtl ltr'],
    ['rtl', 'rtl rtl rtl ltr rtl rtl rtl rtl rtl ltr'],
    ['ltr', 'ltr ltr ltr ltr ltr ltr ltr ltr ltr ltr'],
  ])('with dir: %s', async (dir, wanted) => {
    const { page } = await open((await exportedText(`---\ndir: ${dir}\n---\n${MIXED}`, 'a.html')).path);
    const found = SELECTORS.map((selector) => page.$eval(selector, (node) => getComputedStyle(node).direction));
    expect((await Promise.all(found)).join(' ')).toBe(wanted);
  });

  test('starts at the right of a PDF page', async () => {
    const { path } = await exportedText('# Title\n\nשלום 1 עולם 2', 'a.pdf');
    const boxes = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8' });
    const [first, second] = [1, 2].map((digit) => Number(new RegExp(`xMin="([\\d.]+)".*>${digit}<`).exec(boxes)[1]));
    expect(first).toBeGreaterThan(second);
    expect(second).toBeGreaterThan(600);
  });
});

describe('links', () => {
  const LINKED = slides(
    '# Start\n\n[A](#costs) [B](#costs-1) [C](#4) [D](#own) [E](#%D1%86%D0%B5%D0%BD%D1%8B) [Site](https://example.org/a)',
    '# Costs\n\nFirst\n<!-- pause -->\nSecond',
    '# Costs {#own}',
    '# Цены',
  );

  test.each([true, false])('jump in a page whose script is on: %s', async (javaScriptEnabled) => {
    const { path } = await exportedText(LINKED, 'a.html', '--slides', '1,4,3,2');
    for (const [label, number] of Object.entries({ A: 2, B: 3, C: 4, D: 3, E: 4 })) {
      const { page } = await open(path, '', { javaScriptEnabled });
      await page.getByText(label, { exact: true }).click();
      const heading = page.locator(`[id="${number}"] h1`);
      await heading.waitFor();
      expect((await heading.boundingBox()).y).toSatisfy((top) => top >= 0 && top < 720);
    }
  });

  test("a heading's anchor opens the page at its slide", async () => {
    const { page } = await open((await exportedText(LINKED, 'a.html')).path, '#цены');
    expect(await page.getAttribute('.current', 'id')).toBe('4');
  });

  test('jump in a PDF, which shows addresses and can be made again', async () => {
    const { path, cwd, stderr } = await exportedText(
      `${LINKED}\n\n[PDF](a.pdf)`,
      'a.pdf',
      '--steps',
      '--slides',
      '1,2,4',
    );
    const places = execFileSync('pdfinfo', ['-dests', path], { encoding: 'utf8' });
    expect([...places.matchAll(/(\d+) \[.*"(\d)"/g)].map(([, page, slide]) => `${slide} on ${page}`)).toEqual([
      '2 on 2',
      '4 on 4',
    ]);
    expect([pagesOf(path)[0], stderr]).toEqual([
      expect.stringContaining('A B C D E Site (https://example.org/a)'),
      expect.stringContaining('"#own" leads to slide 3, which --slides leaves out'),
    ]);
    expect((await run(['export', 'deck.md', '-o', 'a.pdf'], { cwd })).status).toBe(0);
  });
});

test('a PDF dims a walk-through only with --steps', async () => {
  const picture = async (marks, ...flags) => {
    const { path } = await exportedText(fence(`js ${marks}`, 'let a;\nlet b;'), 'a.pdf', ...flags);
    return execFileSync('pdftoppm', ['-r', '30', '-singlefile', path]).toString('base64');
  };
  const plain = await picture('');
  expect([(await picture('{1|2}')) === plain, (await picture('{1|2}', '--steps')) === plain]).toEqual([true, false]);
});
