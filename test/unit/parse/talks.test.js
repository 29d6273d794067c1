import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renderSlide } from '../../../dist/index.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { settings } from '../../support/generators.js';
import { runWith } from '../../support/program.js';
import { talks } from '../../support/talks.js';

/** Wide enough that no cell wraps, so that reading order is the order of the rows. */
const WIDTH = 600;

function firstMissing(words, text) {
  let position = 0;
  return words.find((word) => {
    position = text.indexOf(word, position) + word.length;
    return position < word.length;
  });
}

test("a talk's words are drawn in order, and its hidden ones are not", { tags: 'broad' }, async () => {
  await fc.assert(
    fc.asyncProperty(talks, async ({ source, shown }) => {
      const { deck } = parseDeck(source);
      const options = { width: WIDTH, color: 'never' };
      const drawn = (await Promise.all(deck.slides.map((_, index) => renderSlide(deck, index, options)))).join('\n');
      expect(drawn).not.toMatch(/secret|\*\*|~~|<!--|\ufffd/);
      const words = JSON.stringify(deck.slides.map(({ children }) => children));
      expect(firstMissing(shown, words)).toBeUndefined();
      // A row may wrap in the middle of a word, and a cell's rows lie between its neighbour's.
      const numbers = shown.flatMap((word) => /\d+q$/.exec(word) ?? []);
      expect(numbers.filter((number) => !drawn.includes(number))).toEqual([]);
      if (!source.includes('|-|')) expect(firstMissing(shown, drawn.replace(/[\s│]/g, ''))).toBeUndefined();
    }),
    settings(200),
  );
});

test.each(['ansi', 'text', 'svg', 'html', 'json', 'cast'])(
  'no hidden word is in the %s export',
  { tags: 'broad' },
  async (format) => {
    const sample = fc.sample(talks, { ...settings(12), numRuns: 12 });
    const files = { 'talk.md': sample.map(({ source }) => source).join('\n\n---\n\n') };
    const { status, stdout } = await runWith(files, ['export', 'talk.md', '--format', format, '--steps']);
    expect(status).toBe(0);
    expect(files['talk.md']).toContain('secret');
    expect(stdout).toContain('0q');
    expect(stdout).not.toMatch(/secret|736563726574/);
  },
);
