import fc from 'fast-check';
import { expect, test } from 'vitest';
import { picturesOf } from '../../../src/parse/named-files.js';
import { readDeck } from '../../../src/parse/read-deck.js';
import { settings } from '../../support/generators.js';

const USES = [
  '![](F.png)',
  '![[F.png|200]]',
  '<img src="F.png">',
  '- A ![a](<F b.png> "Title")',
  '> [!tip]\n> ![](F.png)',
  '```js file=F.js\n```',
  '![[F]]',
  '<!-- include: F.md -->',
  '<!-- background: F.png -->',
];
const HIDING = [
  '%%\nBODY\n%%',
  '<!--\nBODY\n-->',
  '<div hidden>\n\nBODY\n\n</div>',
  '::: hidden\nBODY\n:::',
  '::: notes\nBODY\n:::',
  '## Draft {.hidden}\n\nBODY',
  '<!-- skip_slide -->\n\nBODY',
  '---\nhide: true\n---\n\nBODY',
];

function filesOf(source, from) {
  const asked = [];
  const readFile = (path) => asked.push(path) && { text: `![](in-${path}.png)` };
  const { deck, unseenPictures } = readDeck(source, {
    from,
    readFile,
    findFile: (name) => `vault/${name.replace('vault/', '')}`,
  });
  const pictures = [...deck.slides.flatMap(picturesOf), ...unseenPictures()];
  return new Set([...asked, ...pictures]);
}

test('a deck names the same files however they are hidden', { tags: 'broad' }, () => {
  const hidings = fc.uniqueArray(fc.constantFrom(...HIDING), { minLength: 1, maxLength: 2 });
  // Named, because `hide: true` would have the deck taken for Slidev's, which looks for no picture in a vault.
  const dialects = fc.constantFrom('footlight', 'obsidian', 'slidev');
  fc.assert(
    fc.property(fc.uniqueArray(fc.constantFrom(...USES), { minLength: 1 }), hidings, dialects, (uses, layers, from) => {
      const body = uses.map((use, index) => use.replaceAll('F', `file${index}`)).join('\n\n');
      const hidden = layers.reduce((inner, layer) => layer.replace('BODY', inner), body);
      const shown = filesOf(`# A\n\n---\n\n${body}`, from);
      expect(shown.size).toBeGreaterThanOrEqual(uses.length);
      expect(filesOf(`# A\n\n---\n\n${hidden}`, from)).toEqual(shown);
    }),
    settings(300),
  );
});
