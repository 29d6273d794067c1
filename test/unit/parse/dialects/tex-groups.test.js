import { expect, test } from 'vitest';
import { groupAt } from '../../../../src/parse/dialects/pandoc/tex-groups.js';

test('a closed group is found among open ones, and in the next text', () => {
  const text = '{{a}{\\}{b}';
  expect([0, 1, 4, 7].map((start) => groupAt(text, start)?.text)).toEqual([undefined, 'a', undefined, 'b']);
  expect(groupAt('{c}', 0)).toEqual({ text: 'c', end: 3 });
});

test('a group is found that closes beyond the reach of an open one before it', () => {
  const text = `${'{'.repeat(50_000)}${'a'.repeat(19_998)}}`;
  const closed = Array.from({ length: 50_000 }, (_, start) => start).filter((start) => groupAt(text, start));
  expect(closed).toEqual([49_999]);
});
