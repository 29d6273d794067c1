import { expect, test } from 'vitest';
import { parseCodeFlags } from '../../../src/parse/markdown/code/code-flags.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstBlock, reading, showInlines, sketch } from '../../support/tree.js';

test.each([
  ['*a* **b** ~~c~~ `d` ==e==', '{emphasis:a} {strong:b} {delete:c} {inlineCode:d} {mark:e}'],
  ['a  \nb\\\nc \n d', 'a{break:}b{break:}c\nd'],
  ['&copy; &#65; &amp;lt; \\* `&amp;` &nope;', '© A &lt; * {inlineCode:&amp;} &nope;'],
  [
    '[a](/b?c&amp;d) <https://e.org> www.e.org',
    '{link /b?c&d:a} {link https://e.org:https://e.org} {link http://www.e.org:www.e.org}',
  ],
  [':tada::tada: at 10:100:5, a::x::b :nope:', '🎉🎉 at 10:100:5, a::x::b :nope:'],
  ['[[Page#Part]] [[Page|here]] [[1, 2]]', '{link Page#Part:Page > Part} {link Page:here} [[1, 2]]'],
  ['$a_1 * b_2$ for $5 or $10, $HOME/$USER', '{inlineMath:a_1 * b_2} for $5 or $10, $HOME/$USER'],
  ['the $n$th of $a+$b', 'the {inlineMath:n}th of $a+$b'],
  ['a == b == c', 'a == b == c'],
  [
    '<b>a<i>b</i></b><br><kbd>c</kbd><sub>d</sub><a href="/e">f</a>',
    '{strong:a{emphasis:b}}{break:}{keyboard:c}{subscript:d}{link /e:f}',
  ],
  ['Vec<T>, Box<B>, <your name>, <path> and <x-y>z</x-y><carbon:edit />', 'Vec<T>, Box<B>, <your name>, <path> and z'],
  ['a <script>alert(1)</script>b<!-- c -->', 'a b'],
  ['a &#27;[2J \x1b]0;b\x07 \x9b', 'a \ufffd[2J \ufffd]0;b\ufffd \ufffd'],
])('the inline text %j', (source, wanted) => expect(showInlines(firstBlock(source))).toBe(wanted));

test.each([
  ['![image:width:50%](a.png)', { alt: '', width: '50%' }],
  ['![w:300 Cat](a.png "T")', { alt: 'Cat', width: '300px', title: 'T' }],
  ['<img src="a.png" alt="Cat" width="120">', { alt: 'Cat', width: '120px' }],
  ['<img data-src="a.png" width="120">', { width: '120px' }],
  ['<img data-src="a.png" src="blank.gif">', {}],
  ['![[a.png|200]]', { width: '200px' }],
  ['![Cat](a.png){width=40%}', { alt: 'Cat', width: '40%' }],
])('the image %s', (source, wanted) =>
  expect(firstBlock(source).children).toMatchObject([{ type: 'image', url: 'a.png', ...wanted }]),
);

test.each([
  ['no-break spaces after markers, and pasted colour codes', '#\u00a0A\n-\u00a0\x1b[32mB\x1b[0m', '#A <list: * B>'],
  ['indented code', '    a\n\n    b', '<code: a\n\nb>'],
  ['heading attributes', '# A {#a .b}\n\n## Set {x}', '#A ##Set {x}'],
  [
    "pandoc's definitions",
    'A\n: one\n: two\n\nB\n\n:   three',
    '<definitionList: A = <definitionDescription: one> <definitionDescription: two> B = <definitionDescription: three>>',
  ],
  ["MDN's definitions", '- `a`\n  - : one', '<definitionList: a = <definitionDescription: one>>'],
  ['display maths', 'A\n$$\n- x\n$$', 'A <math: - x>'],
  ['HTML lists and headings', '<h2>T</h2>\n<ol><li>A<li>B<ul><li>C</ul></ol>', '##T <list: * A * B <list: * C>>'],
  [
    'an HTML table',
    '<table>\n  <tr><th>A</th><th>B</th></tr>\n\n    <tr><td rowspan=2>1</td><td>2</td></tr>\n<tr><td>3</td></tr>\n</table>',
    '<table: A|B / 1|2 / |3>',
  ],
  ['an HTML table with no header', '<table><tr><td># of</td><td>- x</td></tr></table>', '<table: | / # of|- x>'],
  ['pre', '<pre><code>a &lt; b\n\nc</code></pre>', '<code: a < b\n\nc>'],
  ['style and centring', '<style>\na {}\n\n---\n</style>\n<center>\n**A**\n</center>\nB', '<aligned center: A> B'],
  ['markdown indented under a tag', '<div>\n    - A\n    - B\n</div>', '<list: * A * B>'],
  ['a picture made of box characters', '┌─┐\n└─┘', '<code: ┌─┐\n└─┘>'],
])('%s', (_, source, wanted) => expect(sketch(source, { split: 'comments' })).toEqual([wanted]));

test('task lists, tight and loose', () => {
  for (const gap of ['\n', '\n\n']) {
    expect(firstBlock(`- [x] A${gap}- [ ] B`).children).toMatchObject([
      { checked: true, children: [{ children: [{ value: 'A' }] }] },
      { checked: false },
    ]);
  }
});

test('tables keep their alignment and escaped pipes', () => {
  expect(firstBlock('a|b\n:-:|--:\n`x\\|y`|z')).toMatchObject({
    align: ['center', 'right'],
    children: [{}, { children: [{ children: [{ value: 'x|y' }] }, {}] }],
  });
});

test('footnotes and link definitions hold across slides', () => {
  const source = 'A[^n] [b][r] [^none]\n\n---\n\nC\n\n[^n]: Foot\n[^spare]: Unused\n\n[r]: /r';
  expect(sketch(source)).toEqual(['A b [^none] <footnoteDefinition: Foot>', 'C']);
  expect(parseDeck(source).diagnostics).toMatchObject([{ code: 'unused-footnote', line: 8 }]);
});

test.each([
  [
    'js{1,3-5}',
    {
      lang: 'js',
      highlights: [
        [
          [1, 1],
          [3, 5],
        ],
      ],
    },
  ],
  ['rust +exec {1|all} +line_numbers +odd', { exec: true, firstLine: 1, highlights: [[[1, 1]], []] }],
  ['ts:line-numbers=7 [a b.ts]', { lang: 'ts', firstLine: 7, title: 'a b.ts' }],
  ['c++ title="x {2} +exec"', { lang: 'c++', title: 'x {2} +exec', highlights: undefined, exec: false }],
  ['{.python .numberLines startFrom="4"}', { lang: 'python', firstLine: 4 }],
  ['file=a/b.py#L5-10', { lang: null, file: { path: 'a/b.py', from: 5, to: 10 } }],
  ['bash +executable', { exec: false }],
])('the code flags %s', (info, wanted) => expect(parseCodeFlags(info)).toMatchObject(wanted));

test('set-up lines run but are not shown', () => {
  expect(firstBlock('```py +exec\n/// import os\nos\n```')).toMatchObject({ value: 'os', script: 'import os\nos' });
  expect(firstBlock('```rust +exec\n# use a;\n#[b]\n/// doc\n```')).toMatchObject({
    value: '#[b]\n/// doc',
    script: 'use a;\n#[b]\n/// doc',
  });
});

test('code comes from a file by line range', () => {
  const files = reading({ 'a.py': 'one\r\ntwo\r\nthree\r\n' });
  expect(firstBlock('```file=a.py#L2-3 +line_numbers\n```', files)).toMatchObject({
    lang: 'py',
    value: 'two\nthree',
    firstLine: 2,
  });
  expect(firstBlock('```file\npath: a.py\nlanguage: python\nend_line: 1\n```', files)).toMatchObject({
    lang: 'python',
    value: 'one',
  });
  expect(parseDeck('```py file=a.py#L9\n```', files).diagnostics).toMatchObject([
    { code: 'missing-code', message: expect.stringContaining('3 lines') },
  ]);
});

test('an indented line after an embed that opens the deck is kept', () => {
  const { deck } = parseDeck('![[a]]\n    more');
  expect(JSON.stringify(deck.slides)).toContain('more');
});
