import { stripVTControlCharacters } from 'node:util';
import { Box, Text } from 'ink';
import { render } from 'ink-testing-library';
import { createElement as h } from 'react';
import { expect, test } from 'vitest';
import { parseDeck, renderSlide } from '../../../dist/index.js';
import { Admonition } from '../../../dist/ink.js';

function drawn(element) {
  const { lastFrame, unmount } = render(element);
  const frame = lastFrame();
  unmount();
  return stripVTControlCharacters(frame).split('\n');
}
const box = (props, ...children) => drawn(h(Admonition, { width: 24, ...props }, ...children));

test('it draws the box around any children', () =>
  expect(
    box({ kind: 'warning', title: 'Hot' }, h(Box, { gap: 1 }, h(Text, null, 'Mind'), h(Text, null, 'the pan'))),
  ).toEqual(['╭─ ⚠  Hot ─────────────╮', '│  Mind the pan        │', '╰──────────────────────╯']));

test.each(['stage', 'classic', 'marquee', 'quiet', 'workshop'])(
  'it has the shape that a slide gives it in %s',
  async (design) => {
    const slide = await renderSlide(parseDeck('> [!hint] Rest\n> A while'), 0, { design, width: 60, color: 'never' });
    const rows = slide
      .split('\n')
      .map((row) => row.trim())
      .filter((row) => /[^\s│┃]/.test(row));
    const own = box(
      { kind: 'hint', title: 'Rest', design, width: rows[0].length < 20 ? 40 : rows[0].length },
      'A while',
    );
    expect(own.map((row) => row.trim())).toEqual(rows);
  },
);

test('a long title wraps inside the edges', () =>
  expect(box({ title: 'A title that goes on for too long', ascii: true }, 'a')).toEqual([
    '+- i  A title that    -+',
    '|  goes on for too     |',
    '|  long                |',
    '|  a                   |',
    '+----------------------+',
  ]));

test('it fills its parent, nests, and needs no title', () => {
  const rows = drawn(
    h(
      Box,
      { width: 30, flexDirection: 'column' },
      h(Admonition, { title: '', icon: false }, h(Admonition, { kind: 'lemma' })),
    ),
  );
  expect(rows[0]).toBe(`╭${'─'.repeat(28)}╮`);
  expect(rows[1]).toMatch(/^│ {2}╭─ ∴ {2}Lemma ─+╮ {2}│$/);
});

test("it takes the theme's colour", () => {
  const colorIn = (theme) => Admonition({ kind: 'danger', theme }).props.children[1].props.borderColor;
  expect(colorIn('nord')).toMatch(/^#/);
  expect(colorIn('nord')).not.toBe(colorIn('light'));
  expect(() => colorIn('nrod')).toThrow(/unknown theme/);
});
