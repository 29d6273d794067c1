import { readFileSync } from 'node:fs';
import { Marked } from 'marked';
import { expect, test } from 'vitest';
import { admonitions } from '../../../dist/marked.js';
import { KINDS } from '../../../src/deck/admonitions.js';
import { findAll } from '../../../src/deck/walk.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { run } from '../../support/program.js';
import { ADMONITIONS } from '../../support/syntax.js';

const html = (source, options) => new Marked(admonitions(options)).parse(source).replaceAll('\n', '');
const BOX = /<(?:div|details) class="admonition (\w+)" data-name="([^"]*)"/g;
const boxesIn = (markup) => Array.from(markup.matchAll(BOX), ([, kind, name]) => `${kind} ${name}`);

const manual = readFileSync('docs/admonitions.md', 'utf8');
const spellings = [
  .../## Dialects[^#]*?\| ---.*\n((?:\|.*\n)+)/.exec(manual)[1].matchAll(/^\| .*? \| `+ ?(.*?) ?`+ \| (.*?) \|/gm),
].map(([, opens, ends]) => {
  const closer = ends === 'The code fence' ? '```' : /^`(.*?)`/.exec(ends)?.[1];
  const lead = ends === 'The quote' ? '\n> ' : ends === 'The paragraph' ? ' ' : /indent/.test(ends) ? '\n    ' : '\n';
  return `${opens}${lead}*Steam*${closer ? `\n${closer}` : ''}`;
});

test.each([...spellings, ...ADMONITIONS.map((sample) => sample.replaceAll('BODY', '*Steam*'))])(
  'it finds the boxes that footlight does in %j',
  (box) => {
    const indented = box.replaceAll('\n', '\n  ');
    for (const source of [
      box,
      `Before\n${box}\n\nAfter`,
      `- a\n${box}`,
      `- a\n\n  ${indented}\n- b`,
      `\`\`\`\`\`\n${box}\n\`\`\`\`\``,
    ]) {
      const own = parseDeck(source).deck.slides.flatMap(({ children }) => findAll(children, 'admonition'));
      expect(boxesIn(html(source)), source).toEqual(own.map(({ kind, name }) => `${kind} ${name}`));
      for (const word of source.match(/Before|After|Steam/g) ?? []) expect(html(source)).toContain(word);
    }
  },
);

test("it writes the HTML export's markup", async () => {
  const source = '> [!TIP] A *b*\n> Hello\n\n> [!bug]-\n> :::lemma Sums\n> Even\n> :::';
  const { stdout } = await run(['export', '-', '--format', 'html'], { input: source });
  const exported = /<div class="admonition.*<\/details>/s.exec(stdout)[0];
  expect(html(source)).toBe(exported.replace(/ (style|data-step)="[^"]*"|\n/g, ''));
});

test("the caller's marked reads what is inside, with its links and its extensions", () => {
  const seen = [];
  const marked = new Marked(admonitions(), {
    walkTokens: ({ type }) => void seen.push(type),
    renderer: { codespan: () => 'CODE' },
  });
  expect(marked.parse(':::tip `a`\n[b]\n:::\n\n[b]: /c')).toMatch(/CODE<\/div><p><a href="\/c">b<\/a>/);
  expect(seen).toEqual(expect.arrayContaining(['admonition', 'codespan', 'link']));
});

test('markdown without a box is as it was, and default titles take a language', () => {
  const plain = readFileSync('docs/reference.md', 'utf8');
  expect(new Marked(admonitions()).parse(plain)).toBe(new Marked().parse(plain));
  expect(html('> [!WARNING]\r\n> a', { lang: 'de' })).toContain('>Warnung</div>');
});

test('it imports nothing, and its style sheet has each kind', () => {
  expect(readFileSync('dist/marked.js', 'utf8').match(/\bimport\s*[("{*]|\brequire\(|\bprocess\.|\bBuffer\b/)).toEqual(
    null,
  );
  const sheet = readFileSync('dist/admonitions.css', 'utf8');
  for (const kind of Object.keys(KINDS))
    expect(sheet).toMatch(new RegExp(`\\.${kind} \\{ --hue: light-dark\\(#\\w{6}, #\\w{6}\\)`));
});
