import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { footerTexts } from '../../../src/compose/footer-texts.js';
import { parseDeck, renderSlide } from '../../../src/index.js';
import { validateDeck } from '../../../src/load/filters/schema.js';
import { loadDeck, lookOf, readInputFile } from '../../../src/load/load-deck.js';
import { loadTheme, themePaths } from '../../../src/load/looks/themes.js';
import { screensOf } from '../../../src/render/screen/printed-slide.js';
import { blend, contrast } from '../../../src/theme/color.js';
import { onPicture, PICTURE_SHARE, withGround } from '../../../src/theme/recolor.js';

const top = mkdtempSync(join(tmpdir(), 'looks-'));
afterAll(() => rmSync(top, { recursive: true }));

async function load(files, options = {}) {
  const folder = mkdtempSync(join(top, 'deck-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const loaded = await loadDeck(readInputFile(join(folder, 'deck.md')), options);
  return { ...loaded, look: lookOf(loaded, { depth: 'truecolor' }) };
}

const OVERRIDDEN = `---
author: Ada
theme:
  override:
    default: { colors: { background: 040312, foreground: "p:ink" }, margin: { percent: 8 } }
    slide_title: { alignment: center, prefix: "#" }
    palette: { colors: { ink: ffeedd, hot: ff5c00 }, classes: { cool: { foreground: 00ccff } } }
    footer: { style: template, left: "**By** {author}", right: "{current_slide} of {total_slides}" }
---
Title
===

<span style="color: palette:hot">hot</span> <span class="cool">cool</span>
`;

describe("presenterm's theme", () => {
  test('an override becomes a design, and what is left has a note', async () => {
    const { look, notes } = await load({ 'deck.md': OVERRIDDEN });
    expect(look.theme).toMatchObject({ background: '#040312', text: '#ffeedd' });
    expect(look.design).toMatchObject({ margin: { left: '8%', right: '8%' }, title: { align: 'center' } });
    expect(footerTexts({ index: 0, count: 2 }, look)).toEqual({ left: 'By Ada', center: '', right: '1 of 2' });
    expect(notes().map(({ message }) => message)).toContain(
      'some of the theme is not used: slide_title.prefix (1 time)',
    );
  });

  test('it reaches renderSlide, also through the schema of filters, and never the released design', async () => {
    const deck = validateDeck(JSON.parse(JSON.stringify(parseDeck(OVERRIDDEN).deck)));
    const [drawn, released] = [await renderSlide(deck, 0), await renderSlide(deck, 0, { design: 'classic' })];
    for (const color of ['2;4;3;18', '2;255;92;0', '2;0;204;255']) {
      expect(drawn).toContain(color);
      expect(released).not.toContain(color);
    }
  });

  test('a theme that the user names keeps its colours', async () => {
    const { look } = await load({ 'deck.md': OVERRIDDEN }, { theme: 'light' });
    expect(look.theme.background).toBe(loadTheme('light').theme.background);
  });

  test('a file is read after those that it extends', async () => {
    const { look } = await load({
      'deck.md': '---\ntheme:\n  path: themes/talk.yml\n---\n# A',
      'themes/talk.yml': 'extends: house\nfooter: { style: empty }',
      'themes/house.yaml': 'extends: catppuccin-latte\nslide_title: { colors: { foreground: "e2001a" } }',
    });
    expect(look.theme).toMatchObject({ name: 'catppuccin-latte', accent: '#e2001a' });
    expect(look.design.footer.show).toBe(false);
  });
});

test.each([
  ['---\npatat:\n  margins: { left: 6, right: 4, top: auto }\n---\n# A', { margin: { left: 6, right: 4 } }],
  ['---\nstyles:\n  margin: { top: 3 }\n  padding: { top: 1 }\n---\n# A', { margin: { top: 4 } }],
  ['---\nformat:\n  revealjs:\n    logo: a.png\n---\n## A', { footer: { logo: 'a.png' } }],
  ['footer: **Us**\nslidenumbers: true\n\n# A', { footer: { left: '**Us**' } }],
])('a look is borrowed from %j', (source, design) => {
  expect(parseDeck(source).deck.look).toEqual({ design });
});

describe('backgrounds', () => {
  test.each([
    ['<!-- background: #102030 -->\n# A', [{ color: '#102030' }]],
    ['# A\n<!-- background: my photo.jpg -->', [{ image: 'my photo.jpg', line: 2 }]],
    ['# A\n<!-- background: how we came to this -->', [undefined]],
    ['---\ntitle: T\nbackground: navy\n---\n# A', [{ color: 'navy' }, undefined]],
    ['---\nbackground: navy\n---\n# A', [{ color: 'navy' }]],
    [
      '---\nmarp: true\nbackgroundColor: #123\n---\n# A\n\n---\n<!-- _color: red -->\n![bg](#456)\n# B\n\n---\n# C',
      [{ color: '#123' }, { color: '#456', text: 'red' }, { color: '#123' }],
    ],
    ['<!-- _class: invert -->\n# A', [{ color: '#0d1117' }]],
    ['![bg](a.png)\n# A\n\n---\n![bg fit](a.png)\n# B', [{ image: 'a.png', line: 1 }, undefined]],
    ['---\nlayout: cover\nbackground: /a.png\n---\n# A', [{ image: 'public/a.png', line: 5 }]],
    ['---\nformat: revealjs\n---\n## A {background-color="aquamarine"}\ntext', [{ color: 'aquamarine' }]],
    ['[.background-color: #ff0000]\n# A', [{ color: '#ff0000' }]],
    ['---\nfrom: reveal\n---\n<!-- .slide: data-background-color="#123" -->\n# A', [{ color: '#123' }]],
  ])('are read from %j', (source, wanted) => {
    expect(parseDeck(source).deck.slides.map(({ background }) => background)).toEqual(wanted);
  });

  test('every theme stays readable on a colour and on an image', () => {
    for (const name of [...themePaths().keys()].filter((name) => name !== 'terminal')) {
      for (const color of ['#000000', '#ffffff', '#777777', '#ff0000', '#0000ff']) {
        const { text, panel, accent, dim } = withGround(loadTheme(name).theme, color);
        expect(Math.min(contrast(text, color), contrast(text, panel))).toBeGreaterThanOrEqual(4.5);
        expect(Math.min(contrast(accent, color), contrast(dim.color, color))).toBeGreaterThanOrEqual(3);
      }
      const { text, background } = onPicture(loadTheme(name).theme);
      for (const pixel of ['#000000', '#ffffff'])
        expect(contrast(text, blend(background, pixel, PICTURE_SHARE))).toBeGreaterThanOrEqual(4.5);
    }
  });

  test('an image fills the screen once it is ready, and moves nothing', async () => {
    const { deck, look } = await load({ 'deck.md': '![bg](a.png)\n# Hello' });
    const picture = { width: 1, height: 1, thumbnail: { width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 255) } };
    const [before, after] = [undefined, picture].map(
      (ready) => screensOf(deck.slides[0], 0, look, { columns: 60, rows: 20 }, { picture: () => ready }).rows,
    );
    const grounds = (rows) => [...new Set(rows.flat().flatMap(({ text, style }) => (text ? style.background : [])))];
    expect(grounds(before)).toEqual(['#14161f']);
    expect(grounds(after)).toEqual([blend('#14161f', '#ff0000', 76 / 255)]);
    expect(JSON.stringify(before)).not.toContain('a.png');
  });

  test('+no_background takes the panel from a block, but not in the released design', async () => {
    const deck = parseDeck('```sh +no_background\nls\n```');
    expect(await renderSlide(deck, 0)).toContain('┌');
    expect(await renderSlide(deck, 0, { design: 'classic' })).not.toContain('┌');
  });
});

describe('a theme that extends another', () => {
  const deck = '---\ntheme: a.yaml\n---\n# A';

  test('has its colours, and its file is watched', async () => {
    const { look, files } = await load({
      'deck.md': deck,
      'a.yaml': 'extends: sub/b.yaml\ncolors: { secondary: green }',
      'sub/b.yaml': 'extends: nord\ncolors: { accent: "#ff5c00" }',
    });
    const { background, hues } = loadTheme('nord').theme;
    expect(look.theme).toMatchObject({ background, accent: '#ff5c00', secondary: hues.green });
    expect([...files.named]).toContain(join(files.folder, 'sub/b.yaml'));
  });

  test.each([
    [{ 'a.yaml': 'extends: b.yaml', 'b.yaml': 'extends: a.yaml' }, 'extends itself'],
    [{ 'a.yaml': 'extends: nrod' }, 'did you mean "nord"'],
    [{ 'a.yaml': 'extends: ../out.yaml', '../out.yaml': 'extends: nord' }, '--trust'],
    [{ 'a.yaml': 'extends: nord\ncolors:\n  accent: ornge' }, 'line 3'],
  ])('is refused with a reason: %j', async (files, words) => {
    const { findings } = await load({ 'deck.md': deck, ...files });
    expect(findings(true)).toMatchObject([{ message: expect.stringContaining(words) }]);
  });

  test('names its misspelt keys', async () => {
    const theme = 'extends: nord\ncolrs: {}\naccent: red\nadmonitions:\n  tip: { icn: x }';
    const { diagnostics } = await load({ 'deck.md': deck, 'a.yaml': theme });
    expect(diagnostics.map(({ line }) => line)).toEqual([2, 3, 5]);
  });
});

test("the footer has the words of the front matter's HTML, and keeps angle brackets that are prose", async () => {
  const { look } = await load({ 'deck.md': '---\ntitle: On Vec<T>\nauthor: A <br/> <b>B</b>\n---\nx' });
  expect(footerTexts({ index: 0, count: 2 }, look).left).toMatch(/^On Vec<T> . A B$/);
});
