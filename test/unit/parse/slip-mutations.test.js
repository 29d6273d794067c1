/** @module-tag broad */
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { settings } from '../../support/generators.js';

const DECKS = readdirSync('decks')
  .filter((name) => name.endsWith('.md'))
  .map((name) => readFileSync(`decks/${name}`, 'utf8'));

const PRIVATE = [
  '::: notes\nP\n:::',
  ':::notes\nP\n\n- P\n:::',
  '::: {.notes}\nP\n:::',
  '::: hidden\nP\n:::',
  '::: {.callout-tip style="display:none"}\nP\n:::',
  '<!-- notes: P -->',
  '<!--\nspeaker_note: P\n\nP\n-->',
  '<!-- P -->',
  '%% P %%',
  '%%\nP\n\nP\n%%',
  '<aside class="notes">P</aside>',
  '<div class="wide speaker-notes" id="a">\n\nP\n\n</div>',
  '<div hidden>P</div>',
  'Seen <span style="display: none">P</span>',
  'Seen [P]{.notes}',
  'Seen [P]{.hidden} too',
  '> [!speaker-notes]\n> P\n> P',
  '---\n\n## P {visibility="hidden"}\n\nP',
  '---\n\n<!-- skip_slide -->\n\n# P',
  '---\n\n<!-- .slide: data-visibility="hidden" -->\n# P',
  '---\nhide: true\ntransition: "fade"\n---\n\n# P',
];
const PUBLIC = [
  '```js\nlet seen\n```',
  '```\nseen\n```',
  '~~~~sh\nseen\n~~~~',
  '- Seen\n  ```sh\n  seen\n  ```',
  'Seen',
];

/** One of our decks, with something public and something private added to the end of some slides. */
const decks = fc
  .tuple(
    fc.constantFrom(...DECKS),
    fc.array(fc.tuple(fc.constantFrom(...PUBLIC), fc.constantFrom(...PRIVATE)), { minLength: 2, maxLength: 6 }),
  )
  .map(([deck, additions]) => {
    const left = [...additions];
    const added = (gap) =>
      left.length > 0 ? `\n\n${left.shift().join('\n\n').replaceAll('P', 'whispered')}${gap}` : gap;
    const starts = parseDeck(deck).deck.slides.map(({ line }) => line);
    const isBreak = (gap, index) => starts.includes(deck.slice(0, index + gap.length).split('\n').length);
    return deck.replace(/\n\n---\n\n(?=#)/g, (gap, index) => (isBreak(gap, index) ? added(gap) : gap));
  });

const without = () => [''];
const swaps = (word) =>
  [...word.slice(1)].map((letter, index) => word.slice(0, index) + letter + word[index] + word.slice(index + 2));

/** Where each kind of slip can be made, and what it may leave there. */
const SLIPS = {
  closer: [
    /^ *(?:`{3,}|~{3,}|:{3,})\n|-->|(?<=\S )%%$|(?<=\w\n)%%\n|<\/\w+>|(?<=\w\n)---\n|(?<=[\w"])[}\]](?!\()|(?<=")>/gm,
    without,
  ],
  'quote mark': [/"|^> /gm, without],
  colon: [/^:(?=::)|(?<=\w):(?!\/\/)/gm, without],
  'swap of letters': [/(?<=::: ?|\[!|[.="_-]|<!-- |<!--\n|<div |display: ?)(?!whispered)[a-z]{4,}|^hide/gim, swaps],
};

const slipped = (kind) =>
  fc.tuple(decks, fc.nat(), fc.nat()).map(([source, which, how]) => {
    const [places, leaves] = SLIPS[kind];
    // Most slips are made where the private text is.
    const all = [...source.matchAll(places)];
    const near = all.filter(({ index }) => source.slice(Math.max(0, index - 50), index + 70).includes('whispered'));
    const among = near.length > 0 && which % 4 > 0 ? near : all;
    const { 0: found, index } = among[Math.floor(which / 4) % among.length];
    const choices = leaves(found);
    const text = source.slice(0, index) + choices[how % choices.length] + source.slice(index + found.length);
    return {
      source,
      text,
      found,
      [fc.toStringMethod]: () =>
        JSON.stringify([found, text.slice(Math.max(0, index - 70), index), text.slice(index, index + 90)]),
    };
  });

function read(source) {
  const { deck, diagnostics } = parseDeck(source);
  const words = (part) => {
    const texts = [];
    JSON.stringify(
      deck.slides.map((slide) => slide[part]),
      (key, value) => {
        if (/^(value|alt|label|url|title|name|meta|lang)$/.test(key) && typeof value === 'string') texts.push(value);
        return value;
      },
    );
    return (
      texts
        .join(' ')
        .toLowerCase()
        .match(/\p{L}{3,}/gu) ?? []
    );
  };
  return {
    count: deck.slides.length,
    shown: words('children'),
    notes: words('notes'),
    findings: diagnostics.map(({ message }) => message),
  };
}

test.each(Object.keys(SLIPS))('one slip of a %s shows nothing private, and loses nothing in silence', (kind) => {
  fc.assert(
    fc.property(slipped(kind), ({ source, text, found }) => {
      const [before, after] = [read(source), read(text)];
      expect(before.shown).not.toContain('whispered');
      expect(after.shown).not.toContain('whispered');
      if (after.findings.some((message) => !before.findings.includes(message))) return;
      expect(after.count).toBeGreaterThanOrEqual(before.count);
      const kept = [...after.shown, ...after.notes];
      const joined = kept.join('');
      expect(before.shown.filter((word) => word !== found.toLowerCase() && !joined.includes(word))).toEqual([]);
      const whispers = (words) => words.filter((word) => word === 'whispered').length;
      expect(whispers(after.notes)).toBeGreaterThanOrEqual(whispers(before.notes));
    }),
    settings(150),
  );
});
