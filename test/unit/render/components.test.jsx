import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { planSteps } from '../../../src/deck/steps.js';
import { Stack } from '../../../src/render/blocks/stack.js';
import { createScene, Stage } from '../../../src/render/ink/draw-to-rows.js';
import { decodeLines } from '../../../src/terminal/decode.js';
import { crookedEdges, lookOf, slideOf } from '../../support/drawing.js';

function frame(source, width, look, parts) {
  const { children } = slideOf(source);
  const scene = createScene(look, { plan: planSteps(children), title: children[0], ...parts });
  const { lastFrame, unmount } = render(
    <Stage scene={scene} width={width}>
      <Stack blocks={children} slot={{ width }} />
    </Stage>,
  );
  const output = lastFrame();
  unmount();
  return output;
}

const plain = (output) => stripVTControlCharacters(output.replace(/\x1b\]8;[^\x07]*\x07/g, '')).replace(/ +$/gm, '');
const screen = (source, width = 24, options = {}, parts = {}) =>
  `\n${plain(frame(source, width, lookOf('dark', { depth: 'plain', ...options }), parts))}`;
const styleOf = (output, text) =>
  decodeLines(output, true)
    .flat()
    .find((span) => span.text.includes(text)).style;

test('admonitions nest', () => {
  expect(screen('> [!warning] Hot\n> Use two dry oven mitts.\n> > [!tip]\n> > Or one.')).toBe(`
╭─ ⚠ Hot ──────────────╮
│ Use two dry oven     │
│ mitts.               │
│                      │
│ ╭─ ✦ Tip ──────────╮ │
│ │ Or one.          │ │
│ ╰──────────────────╯ │
╰──────────────────────╯`);
});

test('a long title wraps inside its box', () => {
  expect(screen('> [!note] A title that is far too long\n> Body')).toBe(`
╭─ ⓘ ──────────────────╮
│ A title that is far  │
│ too long             │
│ Body                 │
╰──────────────────────╯`);
});

test('a title, and lists that hang', () => {
  expect(screen('# Jam\n\n9. Boil the fruit until it is soft\n   - Stir\n10. [x] Pour')).toBe(`
Jam
━━━

 9.   Boil the fruit
      until it is soft
      ◦ Stir
10. ✓ Pour`);
});

test('tables honour alignment and wrap their cells', () => {
  expect(screen('| n | Name |\n|--:|:-:|\n| 10 | a b |\n| 2 | a name that is too long |')).toBe(`
╭────┬─────────────────╮
│  n │      Name       │
├────┼─────────────────┤
│ 10 │       a b       │
├────┼─────────────────┤
│  2 │ a name that is  │
│    │    too long     │
╰────┴─────────────────╯`);
});

test('a table with too many columns becomes records', () => {
  expect(screen('a|b|c|d|e|f\n-|-|-|-|-|-\n11|22|33|44|55|66', 20)).toBe('\na: 11\nb: 22\nc: 33\nd: 44\ne: 55\nf: 66');
});

test('code has a title, numbers and marks, and wraps', () => {
  expect(screen('```js {2} +line_numbers [a.js]\nlet a;\n\tcall(first, second);\n```')).toBe(`
┌─ a.js ───────────────┐
│ 1  let a;            │
▌ 2      call(first,   │
▌↪   second);          │
└──────────────────────┘`);
});

test('columns share the width by weight, and stack when narrow', () => {
  const source = '<!-- column_layout: [2, 1] -->\n<!-- column: 0 -->\nLeft\n<!-- column: 1 -->\nRight';
  expect(screen(source, 63)).toBe(`\n${'Left'.padEnd(43)}Right`);
  expect(screen(source, 30)).toBe('\nLeft\n\nRight');
});

test('quotes, definitions, footnotes, placeholders and alignment', () => {
  expect(screen('> Said[^a]\n\nTerm\n: Meaning\n\n![Cat](c.png)\n\n<p align="right">End</p>\n\n[^a]: Foot')).toBe(`
┃ Said¹

Term
   Meaning

       ┌───────┐
       │ ▣ Cat │
       └───────┘

                     End

¹ Foot`);
});

test('--ascii draws with nothing else', () => {
  const source =
    '# T\n> [!tip]\n> - [ ] a[^b] <sup>2</sup> <kbd>k</kbd> $x^2$\n>   - b\n>\n> > q\n\na|b\n-|-\n1|2\n\n```js {1}\na very long line that has to wrap\n```\n\n![c](c.png)\n\n***\n\n[^b]: c';
  for (const depth of ['plain', 'truecolor']) expect(screen(source, 24, { ascii: true, depth })).toMatch(/^[ -~\n]+$/);
});

test("a box takes its kind's colour from the theme", () => {
  const output = frame('> [!danger] Stop\n> Body', 30, lookOf('nord'));
  for (const text of ['╭', '⊘', 'Stop', '│', '╰'])
    expect(styleOf(output, text).color).toBe(lookOf('nord').theme.hues.red);
  expect(styleOf(output, 'Body').color).toBeUndefined();
});

test('a deck restyles a name', () => {
  const look = lookOf('dark', {}, { admonitions: { spoiler: { icon: '§', color: 'purple' } } });
  expect(styleOf(frame('> [!spoiler]', 30, look), '§').color).toBe(look.theme.hues.purple);
});

test("code takes the theme's colours, and unmarked lines are dimmed", () => {
  const look = lookOf('nord');
  const source = '```py {1|2}\nreturn "s" # c\nimport os\n```';
  const first = frame(source, 30, look, { step: 0 });
  expect(styleOf(first, 'return')).toEqual({ ...look.theme.syntax.keyword, background: look.theme.panel });
  expect(styleOf(first, '"s"').color).toBe(look.theme.syntax.string.color);
  expect(styleOf(first, 'import').color).toBe(look.theme.dim.color);
  expect(styleOf(frame(source, 30, look, { step: 1 }), 'import').color).toBe(look.theme.syntax.keyword.color);
});

test('a diff is tinted by line', () => {
  const look = lookOf();
  const output = frame('```diff\n-old\n+new\n same\n```', 30, look);
  expect([styleOf(output, 'old').color, styleOf(output, 'new').color]).toEqual([
    look.theme.hues.red,
    look.theme.hues.green,
  ]);
  expect(new Set(['old', 'new', 'same'].map((text) => styleOf(output, text).background)).size).toBe(3);
});

test('links show their address, and only safe ones are live', () => {
  const output = frame('[Docs](https://e.org/é) [bad](javascript:x)', 60, lookOf());
  expect(plain(output)).toBe('Docs (https://e.org/é) bad (javascript:x)');
  expect([styleOf(output, 'Docs').link, styleOf(output, 'bad').link]).toEqual(['https://e.org/%C3%A9', undefined]);
});

test('edges stay straight and no character is lost, at every width from 20', { tags: 'broad' }, () => {
  const source =
    '> [!note] 日本語のタイトル 🎭\n> - 한국어 👩‍👩‍👧 ⚠️ e\u0301 supercalifragilistic\n>\n> :::tip\n> 漢|b\n> -|-\n> 字字字|🇩🇪\n> ```\n> \tx\t= "長い長い長い長い"\n> ```\n> :::';
  for (let width = 20; width <= 70; width++) {
    const lines = screen(source, width).split('\n').slice(1);
    expect(lines.map((line) => stringWidth(line))).toEqual(lines.map(() => width));
    expect(crookedEdges(lines)).toEqual([]);
    expect(lines.join('').replace(/[\s─│╭╮╰╯┌┐└┘↪]/g, '')).toMatch(
      /日本語のタイトル🎭•한국어👩‍👩‍👧⚠️e\u0301supercalifragilistic.*x="長い長い長い長い"/,
    );
  }
});
