import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { renderSlide } from '../../../../dist/index.js';
import { DESIGN_FIELDS } from '../../../../src/design/design-keys.js';
import { readDesign } from '../../../../src/design/read-design.js';
import { validateDeck } from '../../../../src/load/filters/schema.js';
import { DIALECT_NAMES } from '../../../../src/parse/dialects/index.js';
import { readDeck } from '../../../../src/parse/read-deck.js';
import { settings } from '../../../support/generators.js';
import { CONTROL, damaged, INTERNAL_ERROR, wellFormed } from '../../../support/sampled.js';
import { ADMONITIONS, COMMON, DIALECT_SAMPLES } from '../../../support/syntax.js';

const decks = fc.oneof(
  ...Object.entries(DIALECT_SAMPLES).map(([from, { settings: keys, body }]) =>
    fc
      .tuple(fc.constantFrom(...keys), wellFormed([...COMMON, ...ADMONITIONS, ...body, ...body, ...body], '\n\n'))
      .map(([key, { source, words }]) => ({
        source: `---\nfrom: ${from}\n${key}\n---\n\nStart\n\n${source}\n`,
        words,
      })),
  ),
);
const damagedDecks = damaged(decks.map(({ source }) => source));
const sizes = fc.record({ width: fc.integer({ min: 1, max: 120 }), height: fc.integer({ min: 1, max: 40 }) });

function read(source) {
  const { deck, findings, notes } = readDeck(source);
  const tree = JSON.parse(JSON.stringify(deck));
  return { deck: tree, messages: [...findings(), ...notes()].map(({ message }) => message) };
}

async function expectSoundScreens(deck, options) {
  for (const index of deck.slides.keys()) {
    const lines = (await renderSlide(deck, index, options)).split('\n');
    const runs = lines.map((line) => line.split(/\x1b\[[\d;]*m|\x1b\]8;;[!-~]*\x07/));
    const text = runs.flat().join('');
    expect(text).not.toMatch(CONTROL);
    expect(text).not.toMatch(INTERNAL_ERROR);
    expect(text.replaceAll(' ', '')).not.toContain('couldnotbedrawn');
    const widthOf = (texts) => texts.reduce((total, run) => total + stringWidth(run), 0);
    expect(runs.filter((texts) => widthOf(texts) > options.width)).toEqual([]);
  }
}

test('each dialect has samples', () => {
  expect(Object.keys(DIALECT_SAMPLES).toSorted()).toEqual(DIALECT_NAMES.toSorted());
});

test("no word of a tool's deck is lost", { tags: 'broad' }, () => {
  fc.assert(
    fc.property(decks, ({ source, words }) => {
      const kept = JSON.stringify(read(source));
      // Slidev takes a Hugo shortcode for one, title and all.
      fc.pre(!kept.includes('a Vue expression is not worked out') || !/\{\{.*w\d+z.*\}\}/.test(source));
      expect(words.filter((word) => !kept.includes(word))).toEqual([]);
    }),
    settings(150),
  );
});

test("a tool's damaged deck gives a valid tree, and messages in plain words", { tags: 'broad' }, () => {
  fc.assert(
    fc.property(damagedDecks, (source) => {
      const { deck, messages } = read(source);
      expect(validateDeck(deck)).toMatchObject({ slides: deck.slides });
      expect(messages.filter((message) => INTERNAL_ERROR.test(message))).toEqual([]);
    }),
    settings(150),
  );
});

test("a tool's damaged deck is drawn within the screen, with no control character", { tags: 'broad' }, async () => {
  await fc.assert(
    fc.asyncProperty(damagedDecks, sizes, (source, size) => expectSoundScreens(read(source).deck, size)),
    settings(20),
  );
});

const ODD_VALUES = [0, 1, 3, 20, 45, 1000, -1, 2.5, Infinity, '0%', '45%', '100%', '', true, false, null, [], {}];
const TEXTS = [
  'red',
  '#123',
  '{slide}{total}{constructor}',
  '\x1b[2J\n\u202e',
  '日本語 🎭'.repeat(30),
  { toString: 1 },
];

function designOf(fields) {
  const entries = Object.entries(fields)
    .filter(([key]) => key !== 'extends' && key !== 'logo')
    .map(([key, { fields: inner, choices = [] }]) => {
      const odd = fc.constantFrom(...ODD_VALUES, ...TEXTS);
      const usual = inner ? designOf(inner) : choices.length > 0 ? fc.constantFrom(...choices) : odd;
      return [key, fc.oneof(usual, usual, odd)];
    });
  return fc.record(Object.fromEntries(entries), { requiredKeys: [], noNullPrototype: true });
}

test('any design is read with plain messages, and what is left of it draws within the screen', {
  tags: 'broad',
}, async () => {
  const body =
    '# Part\n\n---\n\n## Title\n\n> [!tip] Hint\n> - a\n\n```js\na\nb\n```\n\n::right::\n\n::: big\nYes\n:::';
  await fc.assert(
    fc.asyncProperty(designOf(DESIGN_FIELDS), sizes, async (design, size) => {
      const source = `---\ntitle: A talk\ndesign: ${JSON.stringify(design)}\n---\n${body}`;
      const { deck } = read(source);
      const { findings } = readDesign(deck.meta.design, source, ['design']);
      expect(findings.filter(({ message }) => INTERNAL_ERROR.test(message))).toEqual([]);
      await expectSoundScreens(deck, size);
    }),
    settings(25),
  );
});
