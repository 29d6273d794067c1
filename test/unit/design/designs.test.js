import { describe, expect, test } from 'vitest';
import { admonitionLook } from '../../../src/compose/admonition-look.js';
import { KINDS } from '../../../src/deck/admonitions.js';
import { BASE_DESIGN } from '../../../src/design/design.js';
import { readDesign } from '../../../src/design/read-design.js';
import { designPaths, loadDesign } from '../../../src/load/looks/designs.js';
import { themePaths } from '../../../src/load/looks/themes.js';
import { readYaml } from '../../../src/parse/front-matter/yaml.js';
import { contrast } from '../../../src/theme/color.js';
import { crookedEdges, lookOf } from '../../support/drawing.js';
import { bullets, frames, only, placeOf, STAGE } from '../../support/frames.js';
import { fence, numbered, slides } from '../../support/program.js';

describe('reading', () => {
  test('classic changes nothing', () => expect(loadDesign('classic').design).toEqual(BASE_DESIGN));
  test.each([...designPaths().keys()])('%s has no faults', (name) => expect(loadDesign(name).diagnostics).toEqual([]));
  test('spellings that people use are taken', () => {
    const text =
      'colours: {accent: #f50}\ntitle: {align: Centre, rule: no}\ncode: {line-numbers: yes}\nfooter:\n  left: {title}';
    expect(readDesign(readYaml(text.replace('#f50', '"#f50"')).value, text)).toMatchObject({
      changes: {
        colors: { accent: '#f50' },
        title: { align: 'center', rule: false },
        code: { line_numbers: true },
        footer: { left: '{title}' },
      },
      findings: [],
    });
  });
  test.each([
    ['width: 90\ntitel: {}', 2, 'did you mean "title"'],
    ['title:\n  align: left\nbody:\n  align: midle', 4, '"body.align" is ignored: it takes left, center or right'],
    ['admonition: {box: haevy}', 1, 'did you mean "heavy"'],
    ['colors:\n  accent: shiny', 2, 'a colour'],
    ['width: 5', 1, 'cells from 20'],
  ])('%j is reported', (text, line, words) =>
    expect(readDesign(readYaml(text).value, text).findings).toMatchObject([
      { line, message: expect.stringContaining(words) },
    ]),
  );
});

describe('stage', () => {
  test.each([80, 100, 160])('the title stays put at %i columns', (columns) => {
    const bodies = ['x', fence('text', 'w'.repeat(150)), bullets(25), bullets(60)];
    const all = frames(slides(...bodies.map((body) => `# Title\n\n${body}`)), { columns }).flat();
    expect(all.length).toBeGreaterThan(bodies.length);
    expect(new Set(all.map((frame) => String(placeOf(frame, 'Title')))).size).toBe(1);
  });

  test('spare rows go between items first, and a third of the rest above', () => {
    const frame = only(`# T\n\n${bullets(3)}`);
    expect(numbered(3, (number) => placeOf(frame, `item ${number}`)[0])).toEqual([10, 12, 14]);
  });

  test('a tall slide gives up its air and margins before it pages', () => {
    const source = `# T\n\n${bullets(25)}`;
    expect([frames(source)[0].length, frames(source, { design: BASE_DESIGN })[0].length]).toEqual([1, 2]);
  });

  test('later pages repeat the title with their number, and lose nothing', () => {
    const [pages] = frames(`# Long\n\n${bullets(60)}`);
    expect(pages.map(({ lines }) => lines[1].trim())).toEqual(['Long', 'Long 2/3', 'Long 3/3']);
    expect(pages.flatMap(({ lines }) => lines.join(' ').match(/item \d+/g))).toEqual(
      numbered(60, (number) => `item ${number}`),
    );
  });

  test('boxes side by side end on the same row', () => {
    const { lines } = only(
      `# T\n\n::: columns\n::: column\n> [!tip]\n> a\n:::\n::: column\n> [!bug]\n> a\n>\n> b\n:::\n:::`,
    );
    expect(lines.filter((line) => line.includes('╰')).map((line) => line.match(/╰/g).length)).toEqual([2]);
    expect(crookedEdges(lines)).toEqual([]);
  });

  test('a step moves nothing, and leaves no hole in a fill', () => {
    const [[first, second]] = frames('# T\n\n> [!tip]\n> a\n> <!-- pause -->\n> b');
    const [row, column] = placeOf(second, 'b ');
    const groundAt = ({ rows }) =>
      rows[row].flatMap(({ text, style }) => [...text].map(() => style.background))[column];
    expect(first.lines.with(row, '')).toEqual(second.lines.with(row, ''));
    expect(groundAt(first)).toBe(groundAt(second));
    expect(groundAt(first)).not.toBe(first.rows[0][0].style.background);
  });

  test('large text has its own rows, unless it is too long or not yet shown', () => {
    const [[before, after]] = frames('# Title\n\nx\n\n<!-- pause -->\n\n::: big\nBig\n:::');
    expect(after.large).toMatchObject([
      { left: 6, top: 1, width: 10, height: 2 },
      { left: 47, width: 6, scale: 2 },
    ]);
    expect(before.large).toHaveLength(1);
    expect(only(`# ${'long '.repeat(30)}\n\nx`).large).toEqual([]);
  });

  test('a section is not drawn as the cover is', () => {
    const [[cover], [section]] = frames('# Same\n\n---\n\n# Same');
    expect(section.lines.slice(0, -2)).not.toEqual(cover.lines.slice(0, -2));
  });

  test('the width grows with the screen', () =>
    expect([100, 160].map((columns) => only('> [!tip]', { columns }).lines.find(Boolean).trim().length)).toEqual([
      88, 128,
    ]));
});

test('the designs differ without colour', () => {
  const looks = [...designPaths().keys()].map((name) =>
    only('# T\n\n- a\n\n> [!tip]\n> b', { design: loadDesign(name).design }).lines.join(),
  );
  expect(new Set(looks).size).toBe(5);
});

test.each([
  [{ box: 'square' }, '┌─ ✦  Tip'],
  [{ box: 'heavy', icons: 'emoji' }, '┏━ 💡  Tip'],
  [{ box: 'double', icons: 'nerd' }, '╔═ \uf0eb  Tip'],
  [{ box: 'bar', icons: 'none' }, '▌  Tip'],
])('a box with %j', (admonition, start) =>
  expect(only('> [!tip]\n> a', { admonition }).lines.find(Boolean).trim().startsWith(start)).toBe(true),
);

test.each([...themePaths().keys()].filter((name) => name !== 'terminal'))(
  'in %s, each fill is faint and can be read on',
  (name) => {
    const look = lookOf(name, { design: STAGE });
    for (const kind of Object.keys(KINDS)) {
      const { color, fill } = admonitionLook({ kind, name: kind }, look);
      expect(contrast(look.theme.text, fill)).toBeGreaterThanOrEqual(4.5);
      expect(contrast(color, fill)).toBeGreaterThanOrEqual(3);
      expect(contrast(look.theme.background, fill)).toBeLessThan(1.4);
    }
  },
);

describe('the footer', () => {
  const deck = '---\nevent: Conf\nvenue: {city: Oslo}\n---\n# A\n\nx\n\n---\n\n# Part\n\n---\n\n# B\n\nx';
  const status = (source, options) => only(source, options).lines.at(-2).trim().split(/ {2,}/);
  test('takes any key of the front matter', () =>
    expect(
      status(deck, { footer: { left: '{event}, {venue.city}{absent}', center: '{section}', right: 'p. {slide}' } }),
    ).toEqual(['Conf, Oslo', 'Part', 'p. 3']));
  test("so does the deck's own text, which keeps other braces", () =>
    expect(status('---\nevent: Conf\nfooter: "{event} {x}"\n---\nx')).toEqual(['Conf {x}', '1 / 1']));
});
