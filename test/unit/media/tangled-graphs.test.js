import { describe, expect, test } from 'vitest';
import { checkDotSize } from '../../../src/media/diagrams/dot-guards.js';
import { drawDiagram } from '../../../src/media/diagrams/index.js';

const draw = (body, deck) => drawDiagram({ language: 'mermaid', source: `flowchart LR\n${body}`, deck });
const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
/** A path, and edges from its start to its end. */
const leaping = (nodes, leaps) =>
  `${lines(nodes, (at) => `n${at} --> n${at + 1}`)}\n${`n0 --> n${nodes}\n`.repeat(leaps)}`;

test('a huge graph is drawn in one form', { tags: 'broad' }, async () => {
  expect((await draw(leaping(30, 10))).figures).toHaveLength(1);
});

test.each([
  ['too many edges for its nodes', 'a --> b\n'.repeat(83), 'over the limit of 80 more edges than nodes'],
  ['many edges past many layers', leaping(100, 20), 'too tangled to lay out'],
  ['groups within groups', `${lines(100, (at) => `subgraph g${at}`)}\na\n${'end\n'.repeat(100)}`, 'nested too deeply'],
  ['a line of 5,000 characters', `a --> b\n${'c'.repeat(5000)}`, 'its line 3 is over the limit of 4000 characters'],
])('a graph with %s is refused', async (_, body, reason) => {
  await expect(draw(body)).rejects.toThrow(reason);
});

test("huge graphs share their deck's limit, which leaves ordinary graphs and other decks alone", {
  tags: 'broad',
}, async () => {
  const huge = leaping(50, 20);
  await draw(huge, 1);
  await expect(draw(huge, 1)).rejects.toThrow('all the work that a deck is allowed');
  expect((await draw('a --> b', 1)).width).toBeGreaterThan(0);
  expect((await draw(huge, 2)).width).toBeGreaterThan(0);
});

describe('before Graphviz reads a source', () => {
  const names = (prefix, count) => lines(count, (at) => prefix + at);

  test.each([
    ['groups', `{${names('a', 60)}} -> {${names('b', 60)}}`],
    ['lists', `${names('a', 60).replaceAll('\n', ',')} -> ${names('b', 60).replaceAll('\n', ',')}`],
    ['a subgraph that is opened again', `subgraph s {${names('a', 60)}} subgraph s {} -> subgraph "s" {}`],
  ])('the edges between %s are counted', (_, body) => {
    expect(() => checkDotSize(`digraph {${body}}`)).toThrow('300 edges');
  });

  test('deep nesting is refused in plain words', () => {
    expect(() => checkDotSize(`digraph ${'{'.repeat(20_000)}`)).toThrow('64 nested groups');
  });

  test('braces in strings, labels and comments are no groups', async () => {
    const braces = '{'.repeat(70);
    const source = `digraph { /* ${braces} */ // ${braces}\n a [tooltip="\\"]${braces}", xlabel=<<b>]${braces}</b>>] a -> b }`;
    expect((await drawDiagram({ language: 'dot', source })).width).toBeGreaterThan(0);
  });

  test('its own choice of layout is not run', async () => {
    expect(
      (await drawDiagram({ language: 'dot', source: 'graph { layout=none_such; a -- b }' })).width,
    ).toBeGreaterThan(0);
  });
});
