import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { convertDocument } from '../../../src/convert/convert.js';
import { SPELLINGS } from '../../../src/parse/admonitions/spellings.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstBlock, sketch } from '../../support/tree.js';

const manual = readFileSync('docs/admonitions.md', 'utf8');
const rows = [
  .../## Dialects[^#]*?\| ---.*\n((?:\|.*\n)+)/.exec(manual)[1].matchAll(/^\| (.*?) \| `+ ?(.*?) ?`+ \| (.*?) \|/gm),
];

test('the manual lists the spellings of the table', () => {
  expect(rows.map(([, from, opens]) => [from, opens])).toEqual(SPELLINGS.map(({ from, opens }) => [from, opens]));
});

test.each(rows.map(([, ...cells]) => cells))('%s is read as the manual shows it', (_, opens, ends) => {
  const closer = ends === 'The code fence' ? '```' : /^`(.*?)`/.exec(ends)?.[1];
  const lead = ends === 'The quote' ? '\n> ' : ends === 'The paragraph' ? ' ' : /indent/.test(ends) ? '\n    ' : '\n';
  const source = `${opens}${lead}Steam${closer ? `\n${closer}` : ''}`;
  expect(sketch(source).join()).toMatch(/^<\w+( closed)? "[^"]*": Steam>$/);
  expect(parseDeck(source).diagnostics).toEqual([]);
});

const BOXES = [
  ['````{admonition} Mine\n:class: tip dropdown\n\n```js\na\n```\n````', '<tip closed "Mine": <code: a>>'],
  ['```{seealso}\nA\n```', '<note "See also": A>'],
  ['````ad-bug\ntitle: Moth\ncollapse: open\n```ad-tip\nA\n```\n````', '<bug open "Moth": <tip "Tip": A>>'],
  ['>>> [!tip] Rest\nA\n\n---\n\nB\n>>>\nC', '<tip "Rest": A <thematicBreak> B> C'],
  ['//// details | More\n    type: bug\n    open: true\n\n/// tip\nA\n///\n////', '<bug open "More": <tip "Tip": A>>'],
  [
    'A\n{% hint style="danger" %}\n```\n{% endhint %}\n```\n{% endhint %}',
    'A <danger "Danger": <code: {% endhint %}>>',
  ],
  ['{% note primary %}A{% endnote %}', '<note "Note": A>'],
  ['{{< admonition tip "Rest it" false >}}\nA\n{{< /admonition >}}', '<tip closed "Rest it": A>'],
  ['{{% notice tip %}}\n{{% notice bug %}}\nA\n{{% /notice %}}\nB\n{{% /notice %}}', '<tip "Tip": <bug "Bug": A> B>'],
  ['{{% alert color="primary" %}}A\nB{{% /alert %}}', '<note "Note": A B>'],
  ['<Callout\n  type="error"\n  icon={<Star />}\n>\n    - A\n\n    B\n</Callout>', '<danger "Error": <list: * A> B>'],
  ['<Tip>A *b*</Tip>', '<tip "Tip": A b>'],
  ['- A\n  #+BEGIN_TIP\n  B\n  #+END_TIP\n- C', '<list: * A <tip "Tip": B> * C>'],
  ['::alert{type="success" title="Done"}\n- A\n::', '<success "Done": <list: * A>>'],
  ['!!! bug Moth\nA\n!!!', '<bug "Moth": A>'],
  ['.. note:: A\n   B', '<note "Note": A B>'],
  [':::message\nA\n:::\n:::note alert\nB\n:::', '<note "Note": A> <danger "Danger": B>'],
  [':::note[warn]\nA\n:::', '<note "warn": A>'],
  [':::spoiler {state="open"} End\nA\n:::', '<custom open "End": A>'],
  ['::: exampleblock\n## Say\nA\n:::', '<example "Say": A>'],
  ['{: .note-title }\n> Mine\n>\n> A', '<note "Mine": A>'],
  ['A\nB\n{: .notice--danger}', '<danger "Danger": A B>'],
  ['> A\n> - B\n{: .prompt-tip }', '<tip "Tip": A <list: * B>>'],
  ['!> A\nB\n?> C', '<warning "Warning": A B> <tip "Tip": C>'],
  ['> **💡 Tip:** A\n\n> :warning: **Warning**\n> B', '<tip "Tip": A> <warning "Warning": B>'],
  ['> ❗️ Stop\n> A', '<danger "Stop": A>'],
  ['<div class="alert alert-info"><h4 class="alert-heading">Hi</h4>A</div>', '<note "Hi": A>'],
];

describe.each(BOXES)('%j', (source, wanted) => {
  test('is read', () => expect(sketch(source)).toEqual([wanted]));
  test.each(['fence', 'mkdocs', 'obsidian'])('is the same after converting to %s', (target) => {
    const { text } = convertDocument(source, target);
    expect(sketch(text)).toEqual([wanted]);
    if (target === 'obsidian') expect(text).toContain('> [!');
  });
});

test.each([
  '> 👍 We shipped',
  '> ✅ Milk\n> ✅ Eggs',
  '> ⚠️ This sentence is long and\n> goes on',
  '>>> [1, 2]',
  '/// Returns the sum',
  '::before',
  '<Note> is a component',
  '{% if note %}',
  '```{r}\n1\n```',
  '> A\n{: .wide }',
  '.. and so on',
])('%j is no admonition', (source) => expect(JSON.stringify(parseDeck(source).deck)).not.toContain('"admonition"'));

test.each([
  ['{% hint style="tip" %}', '{% endhint %}'],
  ['<Tip>', '</Tip>'],
  ['/// tip', '///'],
  ['::tip', '::'],
  ['#+BEGIN_TIP', '#+END_TIP'],
])('an unclosed %s ends with its slide, and is reported', (opener, closer) => {
  const source = `${opener}\nA\n\n---\n\n${opener}\nB\n${closer}`;
  expect(sketch(source)).toEqual(['<tip "Tip": A>', '<tip "Tip": B>']);
  expect(parseDeck(source).diagnostics).toMatchObject([
    { code: 'unclosed-fence', line: 1, message: expect.stringContaining(closer) },
  ]);
});

test('a body keeps its line numbers', () =>
  expect(firstBlock('```ad-tip\ntitle: T\n\nA\n```').children[0].line).toBe(4));

test('a comment in a block of backticks stays hidden', () =>
  expect(sketch('```ad-tip\nA %% secret %%\n```')).toEqual(['<tip "Tip": A>']));
