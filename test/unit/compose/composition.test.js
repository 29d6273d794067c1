import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compositionOf } from '../../../src/compose/composition.js';
import { plainText } from '../../../src/deck/walk.js';
import { BASE_DESIGN, changeDesign } from '../../../src/design/design.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { lookOf } from '../../support/drawing.js';
import { bullets, frames, only, placeOf, STAGE } from '../../support/frames.js';
import { decks, settings } from '../../support/generators.js';
import { fence, numbered, slides } from '../../support/program.js';

const steps = (count) => fence('', numbered(count, (number) => `step ${number}`).join('\n'));
const pagesOf = (source, options) => frames(source, options)[0];

function composed(source, design = STAGE) {
  const { deck } = parseDeck(source);
  const look = lookOf('dark', { design: changeDesign(design, deck.look?.design ?? {}), slides: deck.slides });
  const { kind, title, leadIns } = compositionOf(deck.slides.at(-1), look);
  return [kind, plainText(title ? [title] : []), ...leadIns.map((line) => plainText([line]))];
}

describe('titles', () => {
  test.each([
    ['### Tip one\n# Sleep\n\nEight hours.', ['content', 'Sleep', 'Tip one']],
    ['Part one\n\n## Why\n\n### Because\n\nText', ['content', 'Why', 'Part one']],
    ['Intro\n\n## A\n\na\n\n## B\n\nb', ['content', '']],
    ['### A\n\na\n\n## B\n\nb', ['content', 'A']],
    [`${'A long sentence. '.repeat(6)}\n\n## A\n\na`, ['content', '']],
    ['# Part\n## Sub\n### More', ['section', 'Part']],
    ['## Summary\n### Fruit\n#### Apples\n#### Pears', ['content', 'Summary']],
  ])('%j', (slide, wanted) => expect(composed(slides('First', slide))).toEqual(wanted));

  test('a lead-in goes with its title in a deck that splits at headings, and names no slide', () =>
    expect(parseDeck('# A\n\na\n\n### Tip\n# B\n\nb').deck.slides.map(({ title, line }) => [title, line])).toEqual([
      ['A', 1],
      ['B', 5],
    ]));

  test('classic has no lead-ins', () =>
    expect(composed(slides('First', '### Tip\n# Sleep\n\nText'), BASE_DESIGN)).toEqual(['content', 'Tip']));

  test.each([
    ['marp', '# Talk\n\nKim\n\n![](a.png)', 'cover'],
    ['slidev', '# Talk\n\nKim', 'cover'],
    ['marp', '# Talk\n\n- a point', 'content'],
    ['footlight', '# Talk\n\nKim', 'content'],
  ])('the first slide from %s, %j, is a %s', (from, slide, kind) =>
    expect(composed(`---\nfrom: ${from}\n---\n${slide}`)[0]).toBe(kind),
  );

  test('a long title stays large where there is room, and only there', () => {
    const title = `# ${'long '.repeat(12)}\n\n`;
    expect([only(`${title}x`).large.length, only(title + bullets(22)).large.length]).toEqual([2, 0]);
  });

  test('equal headings of a title slide are drawn alike', () => {
    const { large } = only(slides('First', '# Short\n# A little longer'));
    expect(large.map(({ scale, text }) => [scale, text[0].style.color])).toEqual(
      [large[0], large[0]].map(({ text }) => [3, text[0].style.color]),
    );
  });

  test("presenterm's title stays up when the body jumps to the middle, and goes with it when it comes later", () => {
    const rowsOf = (slide) => ['Title', 'Body'].map((text) => placeOf(only(`${slide}\n<!-- end_slide -->`), text)[0]);
    expect(rowsOf('Title\n===\n\n<!-- jump_to_middle -->\nBody\n')).toEqual([1, 15]);
    expect(rowsOf('<!-- jump_to_middle -->\nTitle\n===\n\nBody\n')).toEqual([12, 15]);
  });

  test('a large item has a large bullet on its own rows', () => {
    const { large } = only('T\n===\n\n<!-- font_size: 3 -->\n- item\n\n<!-- end_slide -->');
    const [bullet, words] = large.slice(1);
    expect([bullet.scale, bullet.top, bullet.left + 6]).toEqual([3, words.top, words.left]);
  });
});

describe('text', () => {
  test('only a wide block grows', () => {
    const frame = only(`# Title\n\nBody\n\n${fence('', 'x'.repeat(88))}`);
    expect(['Title', 'Body', 'xxx'].map((text) => placeOf(frame, text)[1])).toEqual([6, 6, 6]);
    expect(frame.lines.filter((line) => line.includes('x'))).toHaveLength(1);
  });

  test('a tightened slide keeps a clear row under its title and over its footer while it can', () => {
    const { lines } = only(`# Title\n\n${numbered(23, (number) => `- item ${number}`).join('\n\n')}`);
    expect([lines[3], lines[4].trim(), lines[26].trim(), lines[27]]).toEqual(['', '• item 1', '• item 23', '']);
  });

  test.each([
    ['auto', ['(example.org)', '(https://example.org/a)']],
    ['host', ['(example.org)', '(example.org)']],
  ])('with links: %s, addresses show as %j and stay whole as links', (links, shown) => {
    const long = `https://www.example.org/${'path/'.repeat(20)}`;
    const { rows } = only(`# T\n\n- [Long](${long})\n- [Short](https://example.org/a)`, { links });
    const addresses = rows.flat().filter(({ text }) => text.startsWith('('));
    expect(addresses.map(({ text }) => text)).toEqual(shown);
    expect(addresses[0].style.link).toBe(long);
  });

  test.each(['?', ':', '» ?'])('a lone %s stays with its word', (mark) => {
    const { lines } = only(`# T\n\n${'x'.repeat(83)} mois ${mark}`);
    expect(lines.map((line) => line.trim())).toContain(`mois ${mark}`);
  });

  test('only near equals are levelled', () => {
    const bottoms = (count) =>
      only(`::: columns\n::: column\n${steps(count)}\n:::\n::: column\n${steps(12)}\n:::\n:::`, {
        depth: 'plain',
      }).lines.filter((line) => line.includes('└'));
    expect([bottoms(1).length, bottoms(9).length]).toEqual([2, 1]);
  });

  test.each([`# T\n\n${bullets(40)}`, `# T\n\n<div style="columns: 2">\n\n${bullets(4)}\n\n</div>`])(
    'short items flow into two columns',
    (source) =>
      expect(pagesOf(source).map(({ lines }) => lines.some((line) => /item 1 +• item \d/.test(line)))).toEqual([true]),
  );

  test("the footer's author gives way whole", () =>
    expect(only(`---\ntitle: ${'Long '.repeat(15)}\nauthor: Dana Example\ncover: false\n---\nA`).lines[28]).toMatch(
      /Long +1 \/ 1$/,
    ));

  test('a slide whose all was dropped names what it held', () =>
    expect(only('---\nfrom: slidev\n---\nA\n\n---\nlayout: center\n---\n<Quiz :n="1" />').lines.join()).toContain(
      'Not drawn: <Quiz>',
    ));

  test('a grid column that held only an icon gives way', () => {
    const source =
      '---\nfrom: slidev\n---\n# T\n\n<div class="grid grid-cols-2"><div><carbon:add /></div><div>Words</div></div>';
    expect(placeOf(only(source), 'Words')[1]).toBe(6);
  });
});

describe('pages', () => {
  const prose = (count) => numbered(count, (number) => `Line ${number}.`).join('\n\n');
  const filled = ({ layout }) => layout.pages.map(({ top, bottom }) => bottom - top);

  test('are evenly filled', () => {
    const [first, second] = filled(only(`# T\n\n${steps(32)}`));
    expect(Math.abs(first - second)).toBeLessThan(6);
  });

  test.each([8, 9, 10, 11, 12])('keep a label with its block after %i lines', (count) => {
    const page = pagesOf(`# T\n\n${prose(count)}\n\nSample:\n\n${steps(14)}`).find(({ lines }) =>
      lines.join().includes('Sample:'),
    );
    expect(page.lines.join()).toContain('step 14');
  });

  test('check and each export agree on whether a slide fits, with colour and without', {
    tags: 'broad',
    timeout: 400_000,
  }, () => {
    const extra = fc.constantFrom('', steps(3), fence('js title="a.js"', 'a'), fence('sh +exec', 'ls'), bullets(9));
    fc.assert(
      fc.property(
        decks,
        extra,
        fc.integer({ min: 40, max: 120 }),
        fc.integer({ min: 10, max: 40 }),
        ({ source }, more, columns, rows) => {
          const [coloured, plain] = ['truecolor', 'plain'].map((depth) =>
            frames(`# T\n\n${more}\n\n${source}`, { depth, columns, rows }).map(([{ layout }]) => [
              layout.over === 0,
              layout.pages.length === 1,
            ]),
          );
          expect(plain).toEqual(coloured);
          for (const [fits, isOnePage] of coloured) expect(isOnePage).toBe(fits);
        },
      ),
      settings(80),
    );
  });
});
