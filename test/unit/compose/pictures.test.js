import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { findAll } from '../../../src/deck/walk.js';
import { BASE_DESIGN } from '../../../src/design/design.js';
import { backingOf } from '../../../src/render/figure/artwork.js';
import { fineCell } from '../../../src/render/figure/fine-blocks.js';
import { pictureBlocks } from '../../../src/render/figure/half-blocks.js';
import { NO_MEDIA } from '../../../src/render/media-types.js';
import { withoutBackdrop } from '../../../src/render/screen/background-image.js';
import { Probe } from '../../../src/terminal/graphics/probe.js';
import { kittyPlace } from '../../../src/terminal/graphics/protocols.js';
import { drawsSextants } from '../../../src/terminal/graphics/sextants.js';
import { rowText } from '../../../src/terminal/rows.js';
import { lookOf, slideOf } from '../../support/drawing.js';
import { bullets, frames, only, placeOf, STAGE } from '../../support/frames.js';
import { fence, slides } from '../../support/program.js';

function picture(width, height, colorAt) {
  const data = Uint8Array.from(
    Array.from({ length: 96 * 96 }, (_, pixel) => colorAt(pixel % 96, Math.floor(pixel / 96))).flat(),
  );
  return { width, height, thumbnail: { width: 96, height: 96, data } };
}
const CLEAR = [0, 0, 0, 0];
const ring = (ink) => picture(300, 300, (x, y) => (Math.abs(Math.hypot(x - 48, y - 48) - 36) < 5 ? ink : CLEAR));
const noise = (x, y) => [(x * 37 + y * y) % 256, (x * x + y * 11) % 256, (x * y) % 256, 255];
const PICTURES = {
  'photo.png': picture(800, 600, noise),
  'icon.png': picture(32, 32, noise),
  'black.png': ring([0, 0, 0, 255]),
  'white.png': ring([255, 255, 255, 255]),
  'red.png': ring([230, 0, 0, 255]),
  'hill.png': picture(300, 300, (x, y) => (y > 20 + Math.abs(x - 48) ? [40, 200, 90, 255] : [20, 30, 90, 255])),
  'fine.png': picture(400, 100, (x, y) => ((x + y) % 6 < 3 && y % 12 < 6 ? [0, 160, 255, 255] : CLEAR)),
};
const media = { ...NO_MEDIA, picture: (url) => PICTURES[url] };
const stopsOf = (source, options) => frames(slides('First', source), { media, ...options }).at(-1);
const drawn = (source, options) => stopsOf(source, options).at(-1);
const PHOTO = '![](photo.png)';

describe('places', () => {
  test('the pictures of a paragraph make a row on one page', () => {
    const { images, layout } = drawn(`# T\n\n${PHOTO}\n${PHOTO} [${PHOTO}](https://example.org)`);
    expect(layout.pages).toHaveLength(1);
    expect(images.map(({ top }) => top)).toEqual(Array(3).fill(images[0].top));
    expect(images[1].left).toBe(images[0].left + images[0].width + 2);
  });

  test('a break between lines of several pictures is kept, and many take several lines', () => {
    const lines = (source) => new Set(drawn(source).images.map(({ top }) => top)).size;
    expect(lines(`${PHOTO} ${PHOTO}<br>${PHOTO} ${PHOTO}`)).toBe(2);
    expect(lines(`${PHOTO}<br>${PHOTO}`)).toBe(1);
    expect(lines(PHOTO.repeat(14))).toBe(2);
  });

  test.each([
    '![](icon.png)',
    '![w:30](photo.png)',
    '**![](icon.png)**',
    '<img src="photo.png" class="h-6">',
    '![](photo.png){height=1em}',
  ])('%s stays beside its words', (icon) => {
    const frame = drawn(`# T\n\n- Ask ${icon} later`);
    const [row, column] = placeOf(frame, 'Ask');
    expect(frame.images).toMatchObject([{ top: row, left: column + 4, height: 1 }]);
    expect(placeOf(frame, 'later')).toEqual([row, column + 5 + frame.images[0].width]);
  });

  test('a title stays large on both sides of its picture', () => {
    const { large, images } = drawn(`# We ${PHOTO} it\n\nText`);
    expect(large.map(({ text }) => rowText(text))).toEqual(['We', 'it']);
    expect(images).toMatchObject([{ top: large[0].top, height: 2, left: large[0].left + 6 }]);
    expect(large[1].left).toBe(images[0].left + images[0].width + 2);
  });

  test.each([
    [100, 30],
    [80, 24],
  ])('pictures leave a cover its large letters at %i by %i', (columns, rows) => {
    const source = `# ${PHOTO} Talk\n\nBy us\n\n${PHOTO}\n\n${PHOTO}`;
    const { large, images } = only(source, { media, columns, rows, cover: { first: true } });
    expect(images).toHaveLength(3);
    expect(large[0].height).toBeGreaterThanOrEqual(3);
  });

  test('a table has its pictures inside their cells, and fits', () => {
    const { images, lines, layout } = drawn(`| A | B |\n|-|-|\n| ${PHOTO} | ${PHOTO} |\n| x | ${PHOTO} |`);
    expect([images.length, layout.pages.length]).toEqual([3, 1]);
    for (const { left, top, width, height } of images)
      for (const line of lines.slice(top, top + height)) {
        expect(line[left - 2]).toBe('│');
        expect(line.slice(left + width)).toMatch(/^ +│/);
      }
  });

  test.each([
    `${PHOTO}\n\n*A cat*`,
    `${PHOTO}\n*A cat*`,
    '<figure><img src="photo.png"><figcaption>A cat</figcaption></figure>',
  ])('the caption of %j is centred, on the page of its picture', (figure) => {
    for (const count of [0, 17, 24, 30, 44]) {
      const page = stopsOf(`# T\n\n${bullets(count)}\n\n${figure}\n\n${fence('', 'more\n'.repeat(30))}`).find(
        ({ images }) => images.length > 0,
      );
      expect(placeOf(page, 'A cat')[1]).toBe(47);
    }
  });

  test.each([
    ['<img src="photo.png" align="right">', 'right'],
    ['<img src="photo.png" style="float: left">', 'left'],
    ['<img src="photo.png" class="absolute right-10">', 'right'],
    ['![](photo.png){.absolute left=700}', 'right'],
    ['![](photo.png){.absolute left=20}', undefined],
    ['![](photo.png){fig-align=right}', undefined],
  ])('%s is placed %s', (image, side) => {
    expect(findAll(slideOf(image).children, 'image')[0].placing).toBe(side);
    const frame = drawn(`# T\n\n::: {.columns}\n::: {.column width=50%}\nWords\n:::\n:::\n\n${image}`);
    const [row, column] = placeOf(frame, 'Words');
    const [{ top, left }] = frame.images;
    expect(top === row ? (left > column ? 'right' : 'left') : undefined).toBe(side);
  });

  test.each(['left', 'right'])('a picture at the %s comes at its own step', (side) => {
    const image = `<img src="photo.png" align="${side}">`;
    const shown = (...parts) =>
      stopsOf(`# T\n\n${parts.join('\n\n<!-- pause -->\n\n')}`).map(
        (frame) => `${frame.images.map(({ top }) => top === placeOf(frame, 'One')[0])}`,
      );
    expect(shown(`${image}\n\nOne`, 'Two')).toEqual(['true', 'true']);
    expect(shown('One', image, 'Two')).toEqual(['', 'true', 'true']);
    expect(shown('One', 'Two', image)).toEqual(['', '', 'true']);
  });

  test('classic stacks pictures, and labels the one in a heading', () => {
    const { images, lines } = drawn('# T ![](icon.png)\n\n![](icon.png) ![](icon.png)', { design: BASE_DESIGN });
    expect(images[1].top).toBeGreaterThan(images[0].top);
    expect(lines.join()).toContain('[▣ icon.png]');
  });

  test('a slide takes no more pages without colour', () => {
    const icon = '![A name for it that is rather long w:30](photo.png)';
    const block = fc.constantFrom(
      bullets(7),
      `- ${icon} ${'word '.repeat(13)}\n`.repeat(6),
      `| A | B |\n|-|-|\n${`| ${icon} | ${'word '.repeat(11)}|\n`.repeat(5)}`,
      `${PHOTO} ${PHOTO}\n\n*Two*`,
      '<img src="photo.png" align="right">',
    );
    fc.assert(
      fc.property(fc.array(block, { minLength: 1, maxLength: 5 }), (blocks) => {
        const pages = (depth) => drawn(`# T\n\n${blocks.join('\n\n')}`, { depth }).layout.pages.length;
        expect(pages('plain')).toBeLessThanOrEqual(pages('truecolor'));
      }),
      { numRuns: 12 },
    );
  });
});

describe('blocks', () => {
  const stage = (theme, options) => lookOf(theme, { design: STAGE, ...options });
  const textOf = (name, look) => pictureBlocks(PICTURES[name], { columns: 16, rows: 8 }, look).map(rowText).join('');

  test.each([
    ['black.png', '#f2f2f2', undefined],
    ['white.png', undefined, '#1c1c1c'],
    ['red.png', undefined, undefined],
    ['photo.png', undefined, undefined],
  ])('%s is backed with %s on dark and %s on light', (name, ...wanted) => {
    expect(['dark', 'light'].map((theme) => backingOf(PICTURES[name], stage(theme)))).toEqual(wanted);
    expect(drawn(`![](${name})`).images[0].backing).toBe(wanted[0]);
    expect(backingOf(PICTURES[name], lookOf('dark'))).toBeUndefined();
  });

  test('only line art has finer blocks', () => {
    expect(textOf('red.png', stage('dark'))).toMatch(/[▖-▟]/);
    expect(textOf('red.png', stage('dark', { hasSextants: true }))).toMatch(/[\u{1fb00}-\u{1fb3b}]/u);
    expect(textOf('photo.png', stage('dark', { hasSextants: true }))).toMatch(/^▀+$/);
    expect(textOf('red.png', lookOf('dark'))).toMatch(/^▀+$/);
  });

  test("broad shapes keep their half blocks, unless they are of a logo's size", () => {
    const at = (rows) => pictureBlocks(PICTURES['hill.png'], { columns: 2 * rows, rows }, stage('dark')).map(rowText);
    for (const rows of [12, 14, 20]) expect(at(rows).join('')).toMatch(/^▀+$/);
    expect(at(4).join('')).toMatch(/[▖-▟]/);
  });

  test.each([
    ['1001', '▚'],
    ['0111', '▟'],
    ['100000', '\u{1fb00}'],
    ['101010', '▌'],
    ['011010', '\u{1fb14}'],
    ['011111', '\u{1fb3b}'],
  ])('the parts %s are %s', (parts, text) =>
    expect(fineCell([...parts].map((part) => (part === '1' ? '#ffffff' : '#000000')))).toEqual({
      text,
      style: { color: '#ffffff', background: '#000000' },
    }),
  );

  test.each([
    [{ TERM: 'xterm-kitty' }, true],
    [{ TERM: 'xterm-256color', VTE_VERSION: '7000' }, true],
    [{ TERM: 'xterm-256color', VTE_VERSION: '7000', TERM_PROGRAM: 'vscode' }, false],
    [{ TERM: 'tmux-256color', VTE_VERSION: '7000' }, false],
    [{ TERM: 'xterm-256color' }, false],
  ])('sextants in %j: %s', (environment, wanted) => expect(drawsSextants(environment)).toBe(wanted));

  test('a logo that is too fine gives way to its alt text or to nothing, and keeps its place for pixels', () => {
    const foot = (logo, matter = '') => {
      const { lines, images } = only(`${matter}Text`, { media, footer: { logo } });
      return lines
        .slice(images[0].top)
        .map((line) => line.slice(images[0].left))
        .join('');
    };
    expect(foot('fine.png')).toBe('');
    expect(foot('fine.png', '---\nlogo-alt: Ours\n---\n')).toBe('Ours');
    expect(foot('photo.png')).toMatch(/^▀+$/);
  });
});

describe('a background in real pixels', () => {
  test('shows through all but the cells with a colour of their own', () => {
    const frame = drawn(`<!-- background: photo.png -->\n\nWords\n\n${fence('', 'code')}`);
    const rows = withoutBackdrop(frame.rows);
    const backgrounds = (text) => rows[placeOf(frame, text)[0]].filter(({ style }) => style.background);
    expect(frame.backdrop).toBe('photo.png');
    expect(rowText(rows[placeOf(frame, 'Words')[0]]).trim()).toBe('Words');
    expect(backgrounds('Words')).toEqual([]);
    expect(rowText(backgrounds('code')).trim()).toBe('code');
  });

  test.each([
    ['kitty(0.35.2)', true],
    ['ghostty 1.1.0', true],
    ['xterm.js(6.0.0)', false],
    ['Konsole 24.12', false],
  ])('in %s: %s', (name, wanted) => {
    const probe = new Probe('kitty', {}, () => '');
    for (const event of [{ type: 'name', name }, { type: 'attributes' }]) probe.hear(event, { columns: 80, rows: 24 });
    expect(probe.drawsBehindText).toBe(wanted);
  });

  test('goes under coloured cells', () =>
    expect(kittyPlace(1, { width: 2, height: 3, isBehind: true })).toContain('z=-1073741825'));
});
