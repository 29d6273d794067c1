import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { findAll, plainText } from '../../src/deck/walk.js';
import { parseDeck } from '../../src/parse/read-deck.js';
import { run } from '../support/program.js';

const textOf = (node) =>
  node?.t === 'Str'
    ? node.c
    : node?.t === 'Code'
      ? node.c[1]
      : node?.t === 'Space'
        ? ' '
        : typeof node === 'object' && node
          ? Object.values(node).map(textOf).join('')
          : '';

/** Each div whose first child is a title div, as its class and its title. */
function titledDivs(node) {
  if (typeof node !== 'object' || node === null) return [];
  const [first] = node.t === 'Div' ? node.c[1] : [];
  const own = first?.t === 'Div' && first.c[0][1].includes('title') ? [[node.c[0][1].join(), textOf(first.c[1])]] : [];
  return [...own, ...Object.values(node).flatMap(titledDivs)];
}

test.each([
  ['every dialect', readFileSync('decks/admonitions.md', 'utf8')],
  [
    'tight places',
    'Text\n> [!tip] 1. Mix\n> - a\n\n- Item\n  > [!bug]- # of moths\n  > b\n- Next\n\n> Quote\n> !!! note\n>     c',
  ],
])('pandoc reads the intended divs: %s', async (_, input) => {
  const { stdout } = await run(['convert', '-', '--to', 'pandoc'], { input });
  const document = JSON.parse(execFileSync('pandoc', ['--from', 'markdown-smart', '--to', 'json'], { input: stdout }));
  const wanted = parseDeck(input).deck.slides.flatMap(({ children }) => findAll(children, 'admonition'));
  expect(titledDivs(document.blocks)).toEqual(wanted.map(({ name, title }) => [name, plainText(title)]));
});
