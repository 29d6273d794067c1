import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { sketch } from '../../support/tree.js';

const findings = (source, options) =>
  parseDeck(source, options)
    .diagnostics.filter(({ code }) => code !== 'dialect' && code !== 'left-out')
    .map(({ line, severity }) => `${line} ${severity}`);

describe('a code fence with no closer', () => {
  test.each([
    ['notes', '```sh\nls\n\n::: notes\nN\n:::\n\n---\n\nB', ['<code: ls> (notes: N)', 'B'], '1 error'],
    ['a break right under it', '~~~\nls\n---\nB', ['<code: ls>', 'B'], '1 error'],
    ['a remark', '```\nls\n\nA %% N %%', ['<code: ls> A'], '1 error'],
    ['a command that ends the slide', '```\nls\n<!-- end_slide -->\nB', ['<code: ls>', 'B'], '1 error'],
    ['the next heading', '## A\n```sh\n# a\nls\n\n## B\nb', ['##A <code: # a\nls>', '##B b'], '2 error'],
    ["its box's closer", '::: tip\n```\nls\n:::\n\nB', ['<tip "Tip": <code: ls>> B'], '2 error'],
    ['a note in its item', '- ```\n  ls\n  <!-- notes: N -->\n- B', ['<list: * <code: ls> * B> (notes: N)'], '1 error'],
    ['a later block', '```js\na\n\n---\n\n```py\nb\n```', ['<code: a>', '<code: b>'], '1 warning'],
    [
      'a later bare block',
      '```js\na\n\n<!-- notes: N -->\n\n```\nb\n```',
      ['<code: a> <code: b> (notes: N)'],
      '1 warning',
    ],
  ])('ends before %s', (_, source, slides, finding) => {
    expect([sketch(source), findings(source)]).toEqual([slides, [finding]]);
  });

  test.each([
    ['reveal', 'Note: N'],
    ['remark', '???\nN'],
    ['deckset', '^ N'],
    ['beamer', '\\note{N}'],
  ])("ends before %s's notes", (from, note) =>
    expect(sketch(`\`\`\`\nls\n\n${note}`, { from })).toEqual(['<code: ls> (notes: N)']),
  );

  test('leaves later lines their numbers', () =>
    expect(parseDeck('```\nls\n---\n# B').deck.slides.map(({ line }) => line)).toEqual([1, 4]));

  test('ends with its item, and later private text stays private', () =>
    expect(sketch('- A\n  ```sh\n  make\n- B\n\n---\n\nC %% N %%\n\n<div hidden>N</div>').at(-1)).toBe('C'));

  test.each([
    ['`````\n\n```\naaa', '\n```\naaa'],
    ['```\n``` aaa\n```', '``` aaa'],
  ])('that takes nothing from anyone is as CommonMark has it: %j', (source, value) => {
    expect([sketch(source), findings(source)]).toEqual([[`<code: ${value}>`], ['1 note']]);
  });

  test.each(['````md\n```js\na\n```\n\n---\n\n::: notes\nN\n:::\n````', '```yaml\na\n---\nb\n\n```\nA\n\n```\nc\n```'])(
    'is not seen in the sample %j',
    (source) => expect([sketch(source).length, findings(source)]).toEqual([1, []]),
  );
});

describe('front matter with a slip', () => {
  const read = (source) => {
    const { deck, diagnostics } = parseDeck(source);
    return [
      deck.meta.title,
      sketch(source).slice(1),
      diagnostics.map(({ line, message }) => `${line}: ${message}`).join(),
    ];
  };

  test.each([
    ['---\ntitle: T\n\n# One\n\nGoal: ship\n\n---\n\nB', ['#One Goal: ship', 'B']],
    ['---\ntitle: T\n\n# One\n\n---\n\nB', ['#One', 'B']],
    ['---\ntitle: T\n# One\n- a\nSome words\n---\nB', ['#One <list: * a Some words>', 'B']],
    ['---\ntitle: T\ntags:\n- a\n\nWords\n\n---\n\nB', ['Words', 'B']],
    ['---\ntitle: T\n\nWords', ['Words']],
    ['+++\ntitle = "T"\n\n# One', ['#One']],
  ])('that is never closed leaves slide one: %j', (source, slides) =>
    expect(read(source)).toEqual(['T', slides, expect.stringMatching(/^1: the front matter is never closed/)]),
  );

  test.each(['---\ntitle: T\n\n# Output\n\nlang: en\n---\nB', '---\ntitle: T\n\n# lang: en\n\n---\nB'])(
    'is not seen in the comments of %j',
    (source) => expect(read(source)).toEqual(['T', ['B'], '']),
  );

  test.each([
    [
      'title: Rust: the good parts',
      'Rust: the good parts',
      /^3: .*has a colon in it, so quote it: title: "Rust: the good parts"$/,
    ],
    ['title: @home', '@home', /^3: .*starts with @, so quote it/],
    ['title: "Plums', 'Plums', /^3: .*no closing quote mark/],
    ['title Plums', 'Plums', /^3: .*no colon after it/],
  ])('keeps its settings: %s', (line, title, message) =>
    expect(read(`---\nlang: en\n${line}\nauthor: A\n---\nB`)).toEqual([title, ['B'], expect.stringMatching(message)]),
  );
});
