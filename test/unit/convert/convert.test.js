import { expect, test } from 'vitest';
import { convertDocument } from '../../../src/convert/convert.js';

const NESTED = 'Before\n\n> [!faq]- Why "so"?\n> Because.\n>\n> > [!tip]\n> > Ask.\n\nAfter';

test.each([
  ['obsidian', NESTED],
  ['fence', 'Before\n\n::::faq[Why "so"?]{collapse=true}\nBecause.\n\n:::tip\nAsk.\n:::\n::::\n\nAfter'],
  [
    'pandoc',
    'Before\n\n::::: {.faq collapse="true"}\n::: title\nWhy "so"?\n:::\n\nBecause.\n\n:::: tip\n::: title\nTip\n:::\n\nAsk.\n::::\n:::::\n\nAfter',
  ],
  [
    'quarto',
    'Before\n\n:::: {.callout-note title="Why \\"so\\"?" collapse="true" kind="faq"}\nBecause.\n\n::: {.callout-tip}\nAsk.\n:::\n::::\n\nAfter',
  ],
  ['mkdocs', 'Before\n\n??? faq "Why "so"?"\n\n    Because.\n\n    !!! tip\n\n        Ask.\n\nAfter'],
  ['github', 'Before\n\n> [!NOTE]\n> **Why "so"?**\n>\n> Because.\n>\n> > **Tip:**\n> >\n> > Ask.\n\nAfter'],
])('to %s', (target, wanted) => expect(convertDocument(NESTED, target).text).toBe(wanted));

test('what GitHub lacks is said, with its line', () => {
  expect(
    convertDocument(NESTED, 'github').losses.map(({ line, message }) => `${line} ${message.split(',')[0]}`),
  ).toEqual([
    '3 GitHub cannot fold',
    '3 GitHub has no "faq"',
    '3 GitHub has no titles',
    '6 GitHub cannot nest an alert',
  ]);
});

test.each([
  [
    'other bytes and line ends',
    '---\r\na:  1\r\n---\r\n*  x  \n\r\n:::tip\r\nA  \r\nB\r\n:::\r\n\r\n```\r:::tip\r```',
    '---\r\na:  1\r\n---\r\n*  x  \n\r\n> [!tip]\r\n> A  \r\n> B\r\n\r\n```\r:::tip\r```',
  ],
  [
    'a list item',
    '1. A\n   !!! bug\n       B\n2. :::tip\n   C\n   :::\n',
    '1. A\n   > [!bug]\n   > B\n2. > [!tip]\n   > C\n',
  ],
  ['neighbours stay apart', ':::tip\nA\n:::\n:::bug\nB\n:::\nC', '> [!tip]\n> A\n\n> [!bug]\n> B\n\nC'],
  ['columns and notes', '::: notes\n:::tip\nA\n:::\n:::', '::: notes\n> [!tip]\n> A\n:::'],
  ['an unclosed fence', ':::tip\nA\n\n---\n\nB', '> [!tip]\n> A\n\n---\n\nB'],
  ['a rule under text', ':::tip\nA\n---\nB\n:::', '> [!tip]\n> A\n>\n> ---\n> B'],
  [
    'HTML on one line',
    '<details><summary>A</summary>B</details><details>C</details> D',
    '> [!details]- A\n> B\n\n> [!details]-\n> C\n\n D',
  ],
  ['a bold label', '> **Hinweis:** A\n> B', '> [!note] Hinweis\n> A\n> B'],
])('%s', (_, source, wanted) => expect(convertDocument(source, 'obsidian').text).toBe(wanted));

test('a name that means something else in a fence keeps its text on the slide', () => {
  expect(convertDocument('> [!notes]\n> A', 'fence').text).toBe(':::note Notes\nA\n:::');
});

test('a heading underlined in a quote stays a heading in a fence', () => {
  expect(convertDocument('> [!tip]\n> A\n> ---', 'fence').text).toBe(':::tip\nA\n----\n:::');
});
