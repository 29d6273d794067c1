import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseDeck } from '../../../src/index.js';

const found = (source, options) =>
  parseDeck(source, options)
    .diagnostics.filter(({ code }) => ['markup', 'bad-flag', 'bad-command'].includes(code))
    .map(({ file, line, severity, message }) => `${file ? `${file}:` : ''}${line} ${severity}: ${message}`);
/** The text starts on line 7, on a slide that is not the first. */
const later = (text) => `# One\n\n---\n\n# Two\n\n${text}\n`;
const fenced = (info) => `\`\`\`${info}\na\nb\n\`\`\``;

describe.each([
  [
    'warning',
    [
      ['{% chart kind="bar" %}', 'template tag'],
      ['{%- if draft -%}', 'template tag'],
      ['{% include foot.html', 'template tag'],
      ["{{ $clicks > 1 ? 'yes' : 'no' }}", 'template tag'],
      ['{{< tweet id="1" >}}', 'template tag'],
      ['{{#each rows}}', 'template tag'],
      ['## {{title}}', 'template tag'],
      ['- <%= name %>', 'template tag'],
      ['{#if ready}', 'template tag'],
      ['{# later #}', 'template tag'],
      ['| a | b |\n|---|---|\n| c | d |\n| words | {{ n }} |', 'template tag', 10],
      ['.. image:: plot.png', 'directive'],
      ['#+TITLE: Trees', 'directive'],
      ['@[youtube](abc)', 'directive'],
      ['::video{src="a"}', 'directive'],
      ['[color=red]Hot[/color]', "another tool's"],
      ['Some words {.lead}', 'attributes'],
      ['Some words\n{: .wide}', 'attributes', 8],
      ['- item {#first .big}', 'attributes'],
      ['Some **bold**{.red} words', 'attributes'],
      ['## Head {.big', 'attributes'],
      ['- \\alpha', 'TeX'],
      ['$$\nx^2 + \\alpha', '"$$" at both ends'],
      ['$ x^2 + y^2 $', '"$" at both ends'],
      ['$\\frac{a}{b}', '"$" at both ends'],
      ['![cat](my cat.png)', '"![cat](<my cat.png>)"'],
      ['See [the plan](my plan.pdf).', '"[the plan](<my plan.pdf>)"'],
      ['See [the docs](https://example.org for more', 'half a link'],
      ['See [the docs](docs/start.md', 'half a link'],
      ['See the docs](https://example.org) now', 'half a link'],
      ['See [the docs(https://example.org)', 'half a link'],
      ['See [the docs] (https://example.org)', 'did you mean "[the docs]('],
      ['See (the docs)[https://example.org]', 'did you mean "[the docs]('],
      ['![cat](cat.png', 'half a picture'],
      ['![cat(cat.png)', 'half a picture'],
      ['![cat] (cat.png)', '"![cat](cat.png)"'],
      ['!(cat.png)', '"![](cat.png)"'],
      ['![[cat.png]', '[[name]]'],
      ['One\nand **two words', '"**" has no partner', 8],
      ['**Bold **', '"**" has no partner'],
      ['** Bold**', '"**" has no partner'],
      ['Bold:** words', '"**" has no partner'],
      ['Some **bold* words', '"*" has no partner'],
      ['Some ~~old words', '"~~" has no partner'],
      ['One<br>two<br>three **four', '"**" has no partner'],
      ['``js\nlet a', 'three backticks'],
      ["'''python\nlet a", 'three backticks'],
      ['<<<<<<< HEAD\ntea\n\nmilk', 'conflict'],
      ['<<<code/a.rb', "another tool's"],
      ['<<[code/a.rb]', "another tool's"],
      ['!INCLUDE "a.md"', "another tool's"],
      ['tea\n\n>>>>>>> drinks', 'conflict', 9],
      ['<div class="a>\n\nwords', 'tag cannot be read'],
      ['<img src="a.png"', 'tag cannot be read'],
      ['</div', 'tag cannot be read'],
      ['<!- pause ->', '"<!--"'],
      ['<-- pause -->', '"<!--"'],
      ['<!— pause —>', '"<!--"'],
      ['-->', 'ends no comment'],
      ['Some words :::', '":::"'],
      [':: note\nwords', '"::: note"'],
      ['!! warning', '"!!! warning"'],
      ...['--', '—-', '––', '-_-', '===', '+++', '---.'].map((line) => [line, 'did you mean "---"']),
      ['    ---', 'indented'],
      ['--- # Three', 'line of its own'],
      ...['[NOTE]', '[note]', '![NOTE]', '[! NOTE]', '[NOTE!]', '[!NOTE', '!NOTE', '(!NOTE)', '[!NOTE}'].map(
        (marker) => [`> ${marker}\n> Mind the step.`, '"[!NOTE]"'],
      ),
      ['> [WARNIGN] Mind the step.', '"[!WARNING]"'],
      ['[!TIP]\nMind the step.', '"> [!TIP]"'],
      ['> Words\n> [!TIP]\n> More', '"> [!TIP]"', 8],
      ['> [!TIP]\n- first', 'with ">"'],
      ['> [!TIP]\n\nFirst', 'with ">"'],
      ['!!! note\n\nFirst', 'indent'],
      ['- a\n- b\n—-', 'did you mean "---"', 9],
      ['- -', 'did you mean "---"'],
      ['- a\n\n  ---\n\n# Three', 'indented', 9],
      ['> **[!NOTE]**\n> Words', '"[!NOTE]"'],
      ['- > [!NOTE]\n  - a', 'with ">"'],
      ['![cat](my cat (1).png "Tom")', '(<my cat (1).png> "Tom")'],
      ['![cat]', 'half a picture'],
      ['[the docs]https://example.org)', 'half a link'],
      ['include: part.md', '"<!-- include: part.md -->"'],
      ['!-- pause -->', '"<!--"'],
      ['<!-- @include: part.md -->', '"include: part.md"'],
      ['<!-- include(part.md) -->', '"include: part.md"'],
      ['<!-- pause: true -->', '"pause"'],
      ['<!-- incremental_lists -->', '"incremental_lists: '],
      [fenced('bash+exec'), '"bash +exec"'],
      [fenced('bash +exec +expect:fial'), '"+expect:failure"'],
      ['##Three', '"## Three"'],
      ['| a | b | c |\n|---|---|\n| 1 | 2 | 3 |', 'table', 8],
      ['<!-- include part.md -->', '"include: part.md"'],
      ['<!-- inculde = "part.md" -->', '"include: "part.md""'],
      ['<!-- column_layout [1, 2] -->', '"column_layout: [1, 2]"'],
      ['<!-- column layout: [1, 2] -->', '"column_layout: [1, 2]"'],
      ['<!-- alignment center -->', '"alignment: center"'],
      ['<!-- end slide -->', '"end_slide"'],
      ['<!-- pause; -->', '"pause"'],
      ['<!-- speaker_note say hello -->', '"speaker_note: '],
      [fenced('bash +exce'), '"+exec"'],
      [fenced('bash +execute'), '"+exec"'],
      [fenced('bash exec'), '"+exec"'],
      [fenced('bash +line-numbers'), '"+line_numbers"'],
      [fenced('bash +exec+line_numbers'), '"+exec +line_numbers"'],
      [fenced('bash {1}+exce'), '"+exec"'],
      [fenced('bash titel="a"'), '"title="'],
      [fenced('bash {12-14}'), 'line 12 is marked, but this block has 2 lines'],
      [fenced('bash {1|3}'), 'line 3 is marked'],
      [fenced('bash {1..2}'), 'marks no lines'],
      [fenced('bash {1-2'), 'marks no lines'],
    ],
  ],
  [
    'note',
    [
      ['Templates write {{ name }} for a name.', 'template tag'],
      ['In TeX, \\textbf{this} is bold.', 'TeX'],
      ['A claim[^2] of mine', '"[^2]:"'],
      ['See [the docs][start].', '"[start]: address"'],
      ['Run `make first', 'backtick'],
      ['—', '"---"'],
      ['Words\n--\nMore', '"---"', 8],
      ['Words ---', 'line of its own'],
      ['> [!NOTE]\n> Words\n- a', 'outside the callout', 9],
      ['-first\n-second', '"- first"'],
      ['Some more words -->', 'ends no comment'],
      ['#Three', '"# Three"'],
      [fenced('bash {1-3}'), 'up to 3'],
      [fenced('bash +sparkle'), 'ignored'],
    ],
  ],
])('one %s, at its line', (severity, rows) => {
  test.each(rows)('%j', (...[text, words, line = 7]) => {
    const findings = found(later(text));
    expect(findings).toEqual([expect.stringContaining(words)]);
    expect(findings[0].split(':')[0]).toBe(`${line} ${severity}`);
  });
});

test.each([
  'It was $5, then $10, or US$ 7 and $$$.',
  'Set $HOME or $PATH, and pay $5 for x^2 apples.',
  'a*b*c and 2 ** 3, 2**8, x**y, 5 * 3 * 2 and p < 0.01**',
  'Pass *args and **kwargs, or char **argv; match src/**/*.js and **/test.',
  'Use ** for bold, and __init__ or snake__case.',
  'See [1] or [the list], m[i][j], f[0](x), [a, b) and [sic] (really).',
  'See C:\\new\\file, C:\\Users\\{name}, \\\\server\\share, .\\item and a \\n or \\t.',
  'x < y > z, a --> b, a <-- b, Vec<T>, <your name> and std::io::Read.',
  'The set {1, 2}, {{1, 2}, {3}}, {x | x > 0}, {x=1}, {"a": {"b": 1}}.',
  'Write `{{ name }}`, `:::`, `**` or <code>{% raw %}</code> in code.',
  '\\{\\{ name }} and {\\% tag %} and \\*\\*stars and \\[half](a b.png) and \\\\alpha',
  '&#123;&#123; name }} and &lt;div class="a"&gt;',
  '*Right* and \\**wrong*',
  '\\-\\-',
  '> [Quote] as he wrote it',
  '> \\[NOTE]',
  '> [!TIP] All in the title\n\nWords',
  '> [!TIP]\n\n> [!NOTE]',
  '| a | b |\n|---|---|\n| -- | — |',
  '- —\n- a -- b',
  '#1 in sales, and #rust',
  'About ~5 or ~~ so, and [^a-z]+ matches.',
  '<!-- include more examples -->\n<!-- Column 1 -->\n<!-- pause here for questions -->',
  '::: notes\n{{ private }}\n:::',
  '<< back',
  '<< either/or >>',
  '```\n<<<<<<< HEAD\n{{ a }}\n```',
  fenced('bash {1|2} +exec +id:a +line_numbers title="+x"'),
  fenced('js twoslash {all}'),
])('quiet: %j', (text) => {
  expect(found(later(text))).toEqual([]);
});

test('a conflict is told of where it starts, and where it ends', () => {
  expect(found('<<<<<<< HEAD\ntea\n=======\ncoffee\n>>>>>>> drinks').map((text) => text[0])).toEqual(['1', '5']);
});

test('a finding has the line and the file that it is in, however the file was saved', () => {
  const readFile = () => '\ufeffWords <!-- a\r\nb --> and\r\n日本\r\n語 **more\r\n';
  expect(found('# One\n\n<!-- include: part.md -->', { readFile })).toEqual([expect.stringMatching(/^part\.md:4 /)]);
});

test('an escaped mark does not hide a bare one on a later line', () => {
  expect(found('\\{{ a }}\n{{ a }}')).toEqual([expect.stringMatching(/^2 warning/)]);
});

test('a flag may follow the marked lines without a blank', () => {
  const [code] = parseDeck(fenced('sh {1}+line_numbers +exec')).deck.slides[0].children;
  expect(code).toMatchObject({ firstLine: 1, highlights: [[[1, 1]]], script: 'a\nb' });
});

test("a note in a comment stays a note, though it reads like a command's name", () => {
  const { deck } = parseDeck('# One\n\n<!-- Pause. -->\n\n<!-- column 1 -->', { from: 'marp' });
  expect(deck.slides[0].notes).toHaveLength(2);
});

test('the shipped decks and the manual have nothing that looks like markup', () => {
  const paths = ['decks', 'docs'].flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? `${folder}/${name}` : [])),
  );
  expect(paths.flatMap((path) => found(readFileSync(path)).map((text) => `${path}:${text}`))).toEqual([]);
});
