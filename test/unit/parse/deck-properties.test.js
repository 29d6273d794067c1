import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { renderSlide } from '../../../dist/index.js';
import { convertDocument } from '../../../src/convert/convert.js';
import { TARGETS } from '../../../src/convert/targets.js';
import { findAll, plainText } from '../../../src/deck/walk.js';
import { validateDeck } from '../../../src/load/filters/schema.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { decodeInput } from '../../../src/terminal/keys.js';
import { crookedEdges } from '../../support/drawing.js';
import { decks, settings, soup } from '../../support/generators.js';

const blocksOf = (source) => parseDeck(source).deck.slides.flatMap(({ children }) => children);
const wordsIn = (text) => text.match(/w\d+z/g) ?? [];
const CONTROL = /[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e]/;

test('parsing never throws, and gives a valid tree', { tags: 'broad' }, () => {
  fc.assert(
    fc.property(fc.oneof(soup, soup, fc.string({ unit: 'binary' })), (source) => {
      const { deck, diagnostics } = parseDeck(source);
      expect(validateDeck(JSON.parse(JSON.stringify(deck))).slides).toEqual(deck.slides);
      for (const { line } of diagnostics) expect(line).toBeLessThanOrEqual(source.split(/\r\n?|\n/).length);
    }),
    settings(1500),
  );
});

test('no word of a deck is lost or reordered', { tags: 'broad' }, () => {
  fc.assert(
    fc.property(decks, ({ source, words }) => void expect(wordsIn(plainText(blocksOf(source)))).toEqual(words)),
    settings(300),
  );
});

test('at any width from 20, edges are straight and every word is drawn', { tags: 'broad' }, async () => {
  await fc.assert(
    fc.asyncProperty(decks, fc.integer({ min: 20, max: 130 }), async ({ source, words }, width) => {
      const { deck } = parseDeck(source);
      const lines = (
        await Promise.all(deck.slides.map((_, index) => renderSlide(deck, index, { width, color: 'never' })))
      )
        .join('\n')
        .split('\n');
      expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
      expect(crookedEdges(lines)).toEqual([]);
      // A word may be cut across rows, so its first and last letters are counted.
      expect(
        [/w/g, /z/g]
          .map(
            (letter) =>
              lines
                .join('')

                .match(letter)?.length ?? 0,
          )
          .every((count) => count >= words.length),
      ).toBe(true);
    }),
    settings(150),
  );
});

test('for any text and size, frames are exact and no control character gets out', { tags: 'broad' }, async () => {
  await fc.assert(
    fc.asyncProperty(
      soup,
      fc.integer({ min: 1, max: 90 }),
      fc.integer({ min: 1, max: 30 }),
      async (source, width, height) => {
        const { deck } = parseDeck(source);
        for (const index of deck.slides.keys()) {
          const lines = (await renderSlide(deck, index, { width, height })).split('\n');
          const runs = lines.map((line) => line.split(/\x1b\[[\d;]*m|\x1b\]8;;[!-~]*\x07/));
          expect(lines.length % height).toBe(0);
          expect(runs.flat().join('')).not.toMatch(CONTROL);
          expect(runs.flat().join('').replace(/ /g, '')).not.toContain('couldnotbedrawn');
          expect(runs.filter((texts) => texts.reduce((total, text) => total + stringWidth(text), 0) > width)).toEqual(
            [],
          );
        }
      },
    ),
    settings(400),
  );
});

const admonitionsOf = (source) =>
  findAll(blocksOf(source), 'admonition').map(({ kind, name, title, fold, children }) => [
    kind,
    name,
    plainText(title),
    fold,
    plainText(children),
  ]);

test.each(TARGETS.filter((target) => target !== 'github'))(
  'converting to %s gives the same admonitions back, once and for all',
  { tags: 'broad' },
  (target) => {
    fc.assert(
      fc.property(decks, ({ source }) => {
        const { text } = convertDocument(source, target);
        expect(admonitionsOf(text)).toEqual(admonitionsOf(source));
        expect(convertDocument(text, target).text).toBe(text);
      }),
      settings(120),
    );
  },
);

test('converting to github keeps every word', { tags: 'broad' }, () => {
  fc.assert(
    fc.property(
      decks,
      ({ source, words }) =>
        void expect(wordsIn(plainText(blocksOf(convertDocument(source, 'github').text)))).toEqual(words),
    ),
    settings(120),
  );
});

test('converting any text keeps its words', { tags: 'broad' }, () => {
  fc.assert(
    fc.property(soup, fc.constantFrom(...TARGETS), (source, target) => {
      const count = (text) => text.match(/word/g)?.length ?? 0;
      const shown = count(plainText(blocksOf(source)));
      expect(count(convertDocument(source, target).text)).toBeGreaterThanOrEqual(Math.min(shown, count(source)));
    }),
    settings(800),
  );
});

test('keys are the same however the input is cut into reads', () => {
  const scrap = fc.constantFrom(
    '\x1b',
    '[',
    ']',
    'O',
    'P',
    '_',
    'G',
    'M',
    '\\',
    '\x07',
    '1',
    '11;rgb:f/f/f',
    ';',
    '~',
    'C',
    'q',
    '?',
    'c',
    '200~',
    '201~',
    '\x03',
    'é',
  );
  fc.assert(
    fc.property(fc.array(scrap, { maxLength: 14 }), fc.nat(14), (scraps, cut) => {
      const first = decodeInput(scraps.slice(0, cut).join(''));
      const second = decodeInput(first.rest + scraps.slice(cut).join(''));
      expect({ events: [...first.events, ...second.events], rest: second.rest }).toEqual(decodeInput(scraps.join('')));
    }),
    settings(2000),
  );
});
