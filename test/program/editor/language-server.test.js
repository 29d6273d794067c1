import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect } from '../../support/language-client.js';
import { fence, folderWith, NODE, PROGRAM, run, slides } from '../../support/program.js';
import { eventually, present } from '../../support/session.js';

const TALL = `# Tall\n\n${'Line\n\n'.repeat(40)}`;
const top = folderWith({
  'secret.md': '> [!warnign]',
  'work/part.md': '# Part\n\n> [!warnign]\n> a',
  'work/my part.md': '# Mine',
  'work/code/a.js': 'a\nb\nc',
  'work/filter.mjs': `import { writeFileSync } from 'node:fs'; writeFileSync('ran', '');`,
});
const folder = join(top, 'work');
let editor;
let count = 0;
const fresh = () => `${++count}.md`;

beforeAll(async () => {
  // An editor may start the server anywhere.
  editor = await connect([NODE, PROGRAM], folder, { cwd: top });
});
afterAll(async () => expect(await editor.end()).toBe(0));

const coveredIn = (text, { range }) => TextDocument.create('', '', 0, text).getText(range);
const codesOf = (markers) => markers.map(({ code, range }) => `${range.start.line} ${code}`);

describe('findings', () => {
  test("are check's, and follow the unsaved text", async () => {
    const name = fresh();
    for (const lead of ['# One', '# One\n\nMore\n\n---\n\n# New', '# Uno']) {
      const text = slides(lead, TALL, fence('pyton', 'a'), '![](gone.png)');
      const { stdout } = await run(['check', '-', '--format', 'json'], { input: text, cwd: folder });
      const markers = await editor.type(name, text);
      expect(markers.map(({ message, range }) => [message, range.start.line + 1, range.start.character + 1])).toEqual(
        JSON.parse(stdout).map(({ message, line, column }) => [message, line, column]),
      );
      expect(markers).toHaveLength(4);
    }
    writeFileSync(join(folder, 'gone.png'), 'no picture');
    expect((await editor.type(name, slides('a', '![](gone.png)')))[0].message).not.toContain('no such file');
    expect(await editor.type(name, '# Fine')).toEqual([]);
  });

  test.each([
    ['emoji and accents', '👩‍💻 é İİ **bold'],
    ['what is dropped in reading', 'so\u00adft \x1b[31mred\x1b[0m\t**bold'],
    ['a mark and CRLF', '\ufeff# A\r\n\r\n日本語 **bold'],
  ])('have their ranges in UTF-16, after %s', async (_, text) => {
    const [marker] = await editor.type(fresh(), text);
    expect(coveredIn(text, marker)).toMatch(/^\*\*/);
  });

  test('of an include are in that file, and follow its unsaved text', async () => {
    const name = fresh();
    expect(await editor.type(name, slides('# A', '<!-- include: part.md -->'))).toEqual([]);
    expect(codesOf(editor.markersOf('part.md'))).toEqual(['2 unknown-admonition']);
    await editor.type('part.md', '> [!tpi]\n> a');
    await eventually(() => expect(codesOf(editor.markersOf('part.md'))).toEqual(['0 unknown-admonition']));
    await editor.type('part.md', 'Fine');
    await eventually(() => expect(editor.markersOf('part.md')).toEqual([]));
  });

  test.each([
    ['README.md', slides(TALL, TALL), false],
    ['notes.md', TALL, false],
    ['empty.md', '', false],
    ['monday.md', slides('# A', TALL), true],
    ['talk.md', TALL, true],
    ['tuesday.md', `---\ntheme: nord\n---\n\n${TALL}`, true],
  ])('of size are for decks alone: %s', async (name, text, isDeck) =>
    expect((await editor.type(name, text)).map(({ code }) => code)).toEqual(isDeck ? ['overflow', 'screen'] : []),
  );

  test('come from nothing that runs, and from no file outside the root', async () => {
    const text = `---\nfilters: [filter.mjs]\n---\n\n<!-- include: ../secret.md -->\n\n${fence('sh +auto_exec', 'touch ran')}`;
    const name = fresh();
    expect(codesOf(await editor.type(name, text))).toEqual(['1 untrusted', '4 missing-include']);
    expect(await editor.ask('definition', name, { position: { line: 4, character: 20 } })).toBe(null);
    expect([top, folder].some((place) => existsSync(join(place, 'ran')))).toBe(false);
  });
});

test.each([
  ['> [!warnign]\n> a', '> [!warning]\n> a'],
  ['> [NOTE]\n> a', '> [!NOTE]\n> a'],
  [':::tpi A tpi\na\n:::', ':::tip A tpi\na\n:::'],
  ['---\ntitel: titel\n---\n\na', '---\ntitle: titel\n---\n\na'],
  ['---\ntheme: nrod\n---\n\na', '---\ntheme: nord\n---\n\na'],
  ['---\nfrom: quatro\n---\n\na', '---\nfrom: quarto\n---\n\na'],
  ['---\ndesign: marque\n---\n\na', '---\ndesign: marquee\n---\n\na'],
  ['---\ndesign:\n  title: { allign: left }\n---\n\na', '---\ndesign:\n  title: { align: left }\n---\n\na'],
  ['---\ndesign:\n  title:\n    align: rigth\n---\n\na', '---\ndesign:\n  title:\n    align: right\n---\n\na'],
  ['---\nauthor: A\nfooter: "By {auhtor}"\n---\n\na', '---\nauthor: A\nfooter: "By {author}"\n---\n\na'],
  ['a\n\n<!-- pasue -->\n\nb', 'a\n\n<!-- pause -->\n\nb'],
  ['a\n\n<!-- end slide -->\n\nb', 'a\n\n<!-- end_slide -->\n\nb'],
  ['a\n\n<!-- speaker_note Say hello -->', 'a\n\n<!-- speaker_note: Say hello -->'],
  [fence('pyton', 'a'), fence('python', 'a')],
  [fence('sh +exce', 'a'), fence('sh +exec', 'a')],
  [fence('sh+exec', 'a'), fence('sh +exec', 'a')],
  [fence('js titel="a"', 'a'), fence('js title="a"', 'a')],
  ['See (the docs)[https://a.example/b] now', 'See [the docs](https://a.example/b) now'],
  ['See [the docs] (https://a.example/b) now', 'See [the docs](https://a.example/b) now'],
  ['See [a](my file.md) now', 'See [a](<my file.md>) now'],
  ['##Title of it', '## Title of it'],
  ['a\n\n--\n\nb', 'a\n\n---\n\nb'],
  ['$$a \\label{energy}$$\n\nSo,\nby \\eqref{enrgy}', '$$a \\label{energy}$$\n\nSo,\nby \\eqref{energy}'],
  [slides(':::tip\na', 'b'), slides(':::tip\na\n:::', 'b')],
  [slides('{% hint style="info" %}\na', 'b'), slides('{% hint style="info" %}\na\n{% endhint %}', 'b')],
  ['- a\r\n  :::tip\r\n  b\r\n- c', '- a\r\n  :::tip\r\n  b\r\n  :::\r\n- c'],
  [slides('````js\na\n\n<!-- notes: b -->', 'c'), slides('````js\na\n````\n\n<!-- notes: b -->', 'c')],
  ['```js\na\n\n```py\nb\n```', '```js\na\n```\n\n```py\nb\n```'],
])('a quick fix mends %j', async (text, mended) => {
  const name = fresh();
  const diagnostics = await editor.type(name, text);
  const [{ edit }] = await editor.ask('codeAction', name, { range: diagnostics[0].range, context: { diagnostics } });
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, text), edit.changes[editor.uriOf(name)])).toBe(mended);
});

test('the outline, the folds and a hover go by slide', async () => {
  const name = fresh();
  await editor.type(
    name,
    slides(
      '# One\n\n:::tip\nRest\n:::',
      '<!-- include: my part.md -->',
      `Words\n\n${fence('', '`````').replaceAll('```\n', '~~~\n').replace(/```$/, '~~~')}`,
    ),
  );
  const symbols = await editor.ask('documentSymbol', name);
  expect(symbols.map(({ name, range }) => [name, range.start.line])).toEqual([
    ['One', 0],
    ['Mine', 8],
    ['Words', 12],
  ]);
  expect((await editor.ask('foldingRange', name))[0]).toMatchObject({ startLine: 0, endLine: 4 });
  const hover = async (line) => (await editor.ask('hover', name, { position: { line, character: 0 } })).contents.value;
  expect(await hover(3)).toMatch(/^Slide 1 of 3\n\n```text\n[\s\S]*╭─ ✦ +Tip[\s\S]*Rest/);
  expect(await hover(8)).toContain('Mine');
});

/** Opens a text with a cursor, written `|`. */
async function at(method, marked) {
  const name = fresh();
  const text = marked.replace('|', '');
  await editor.type(name, text);
  return [
    await editor.ask(method, name, { position: TextDocument.create('', '', 0, text).positionAt(marked.indexOf('|')) }),
    text,
    name,
  ];
}

test.each([
  ['> [!wa|', 'warning', '> [!warning'],
  ['> [!CA|]', 'CAUTION', '> [!CAUTION]'],
  ['::: |', 'notes', '::: notes'],
  ['---\nadmonitions: { spoiler: {} }\n---\n\n:::sp|', 'spoiler', ':::spoiler'],
  ['<!-- inc| -->', 'include:', '<!-- include:  -->'],
  ['```py|', 'python', '```python'],
  ['```sh +e|\n```', '+exec', '```sh +exec'],
  ['---\nsub|\n---', 'subtitle', 'subtitle: '],
  ['---\ntheme:|\n---', 'nord', 'theme: nord'],
  ['---\ndesign: q|', 'quiet', 'design: quiet'],
  ['---\ndesign:\n  admonition:\n    box: |\n---', 'heavy', 'box: heavy'],
  ['```js file=code/|', 'a.js', 'file=code/a.js'],
  ['![](|)', 'my part.md', '![](my%20part.md)'],
  ['# The costs\n\n[a](#|)', 'the-costs', '(#the-costs)'],
])('completion in %j offers %s', async (marked, label, result) => {
  const [items, text] = await at('completion', marked);
  const { textEdit } = items.find((item) => item.label === label);
  expect(TextDocument.applyEdits(TextDocument.create('', '', 0, text), [textEdit])).toContain(result);
});

test.each(['Plain words|', '```js\n<!-- |\n```', '```js\na\n```|', '![](../|)', '![](/|)'])(
  'completion in %j offers nothing',
  async (marked) => expect((await at('completion', marked))[0]).toEqual([]),
);

test.each([
  ['<!-- inc|lude: my part.md -->', 'my part.md', 0],
  ['```js file=code/a|.js:2-3\n```', 'code/a.js', 1],
  [slides('[a](part.md) and [the co|sts](#costs)', '# Costs'), undefined, 4],
  [slides('[a](#|2)', '<!-- include: my part.md -->'), 'my part.md', 0],
])('the definition in %j is found', async (marked, file, line) => {
  const [{ uri, range }, , name] = await at('definition', marked);
  expect([uri, range.start.line]).toEqual([editor.uriOf(file ?? name), line]);
});

test('its command moves the preview', async () => {
  const preview = await present(slides('One', 'Two'));
  const uri = new URL(`file://${preview.cwd}/deck.md`).href;
  const send = () =>
    editor.connection.sendRequest('workspace/executeCommand', {
      command: 'footlight.goto',
      arguments: [{ textDocument: { uri }, position: { line: 4 } }],
    });
  await eventually(async () => expect(await send()).toEqual({ moved: true }));
  await preview.sees('Two');
});
