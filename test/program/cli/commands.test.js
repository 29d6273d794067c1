import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Emulator } from '../../support/emulator.js';
import { fence, folderWith, numbered, run, runWith, slides, start } from '../../support/program.js';

const DECK = { 'deck.md': slides('# One\n\nAlpha\n\n::: notes\nSecret\n:::', '# Two\n\nBeta', '# Three\n\nGamma') };
const NORD = readFileSync('themes/nord.yaml', 'utf8');

describe('golden output', () => {
  test.each([
    ['admonitions.txt', ['print', 'decks/admonitions.md', '--width', '72']],
    ['admonitions-ascii.txt', ['print', 'decks/admonitions.md', '--width', '40', '--ascii', '--slides', '2,9']],
    ['tour.txt', ['export', 'decks/tour.md', '--format', 'text', '--size', '80x24']],
    ['admonitions-classic.txt', ['print', 'decks/admonitions.md', '--width', '72', '--design', 'classic']],
    ['showcase.txt', ['print', 'decks/showcase.md']],
    ['nord.ans', ['export', 'decks/admonitions.md', '--theme', 'nord', '--size', '50x8', '--slides', '4']],
    ['starter.json', ['export', 'decks/starter.md', '--format', 'json', '--notes', '--slides', '2-3']],
  ])('%s', async (name, parameters) => {
    const { stdout, stderr, status } = await run(parameters);
    expect([status, stderr]).toEqual([0, '']);
    await expect(stdout).toMatchFileSnapshot(`../../golden/${name}`);
  });

  test('the shipped decks are clean, and fit 80x24', { tags: 'broad' }, async () => {
    expect(
      await run([
        'check',
        '--strict',
        '--size',
        '80x24',
        ...['tour', 'admonitions', 'showcase', 'starter'].map((name) => `decks/${name}.md`),
      ]),
    ).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('print', () => {
  test('chooses slides, and leaves notes out unless asked', async () => {
    expect(
      (await runWith(DECK, ['print', 'deck.md', '--slides', '1,3-'])).stdout.match(/Alpha|Beta|Gamma|Secret|─ \d ─/g),
    ).toEqual(['Alpha', '─ 3 ─', 'Gamma']);
    expect((await runWith(DECK, ['print', 'deck.md', '--notes'])).stdout).toContain('Secret');
  });

  test('is what happens when stdout is no terminal', async () => {
    expect((await run([], { input: 'Piped words' })).stdout).toContain('Piped words');
    expect((await run([])).stdout).toContain('A talk is one markdown file');
  });

  test('is quiet when the pipe closes', async () => {
    const { child, done } = start(['print', '-'], { input: slides(...numbered(2000, (number) => `Slide ${number}`)) });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await done).toMatchObject({ status: 0, stderr: '' });
  });

  test.each([
    [['--color', 'truecolor'], {}, /^[\s\S]*38;2;/],
    [['--color', '256'], {}, /^(?![\s\S]*38;2;)[\s\S]*38;5;/],
    [['--color', '16'], {}, /^(?![\s\S]*[34]8;)[\s\S]*;94m/],
    [[], { FORCE_COLOR: '3', NO_COLOR: '1' }, /^[^\x1b]*$/],
  ])('with %j and %j', async (flags, env, wanted) =>
    expect((await run(['print', '-', ...flags], { input: '> [!note]', env })).stdout).toMatch(wanted),
  );
});

describe('themes', () => {
  async function background(frontMatter, flags, env, config) {
    const home = folderWith({
      'footlight/themes/mine.yml': NORD.replace('#2e3440', '#102030'),
      ...(config ? { 'footlight/config.yaml': config } : {}),
    });
    const emulator = new Emulator(80, 5);
    const files = { 'deck.md': `${frontMatter}Hi`, 'own.yaml': NORD.replace('#2e3440', '#112233') };
    await emulator.feed(
      (
        await runWith(files, ['print', 'deck.md', '--color', 'truecolor', ...flags], {
          env: { XDG_CONFIG_HOME: home, ...env },
        })
      ).stdout.slice(0, 200),
    );
    return emulator.cell(0, 0).background;
  }

  test.each([
    ['#112233', '---\ntheme: nord\n---\n', ['--theme', 'light', '--theme-file', 'own.yaml'], {}],
    ['#102030', '---\ntheme: nord\n---\n', ['--theme', 'mine'], {}],
    ['#2e3440', '---\ntheme: nord\n---\n', [], { FOOTLIGHT_THEME: 'light' }],
    ['#112233', '---\ntheme: own.yaml\n---\n', [], {}],
    ['#fcfbf8', '', [], { FOOTLIGHT_THEME: 'light' }, 'theme: nord'],
    ['#2e3440', '', [], {}, 'theme: nord'],
    ['#14161f', '---\ntheme: seriph\n---\n', [], {}],
    ['default', '', ['--theme', 'terminal'], {}],
  ])('the background is %s: %#', { tags: 'broad' }, async (wanted, ...choices) =>
    expect(await background(...choices)).toBe(wanted),
  );

  test('are listed, and shown', async () => {
    expect((await run(['themes'])).stdout.trim().split('\n')).toHaveLength(24);
    expect((await run(['themes', 'nord'])).stdout).toMatch(/nord[\s\S]*Warning/);
  });
});

test('init writes a deck, and never overwrites', async () => {
  const { cwd, status } = await runWith({ 'mine.md': 'Mine' }, ['init']);
  expect([status, readFileSync(join(cwd, 'slides.md'), 'utf8')]).toEqual([0, readFileSync('decks/starter.md', 'utf8')]);
  expect((await run(['init', 'mine.md'], { cwd })).status).toBe(1);
  expect(readFileSync(join(cwd, 'mine.md'), 'utf8')).toBe('Mine');
});

/** Node's flags to run a statement for each part of the bundle that is loaded. */
function onEachScript(statement) {
  const spy = `const vm = require('vm');
    vm.Script = class extends vm.Script { constructor(source, options) { super(source, options); ${statement}; } };`;
  return ['--require', join(folderWith({ 'spy.cjs': spy }), 'spy.cjs')];
}

test('help and version load neither Ink nor marked', async () => {
  const nodeFlags = onEachScript(`if (/ink-box|lheading/.test(source)) console.error('heavy')`);
  for (const flag of ['--help', '--version'])
    expect(await run([flag], { nodeFlags })).toMatchObject({
      status: 0,
      stderr: '',
      stdout: expect.stringMatching(/^Usage|^\d/),
    });
  expect((await run(['print', '-'], { nodeFlags, input: 'x' })).stderr).toContain('heavy');
});

test('a slide loads only the libraries that it needs', async () => {
  const nodeFlags = onEachScript(`console.error(/libraries.(.+).cjs$/.exec(options.filename)?.[1] ?? '')`);
  const loaded = async (input) => (await run(['print', '-'], { nodeFlags, input })).stderr.trim().split(/\s+/);
  expect(await loaded('# Plain\n\n> [!tip]\n> - Words')).toEqual(['designs', 'themes']);
  expect(await loaded(fence('rust', 'fn main() {}'))).toEqual([
    'designs',
    'themes',
    'languages',
    'highlight',
    'grammars/rust',
  ]);
});

test.each([
  [['print', 'gone.md'], 1, /gone\.md: no such file/],
  [['print', 'folder'], 1, /it is a folder/],
  [['print', 'binary.md'], 1, /binary file/],
  [['print', 'empty.md'], 1, /empty\.md is empty/],
  [['print', 'deck.md', '--theme', 'nrod'], 2, /unknown theme "nrod"; did you mean "nord"/],
  [['print', 'deck.md', '--theme-file', 'bad.yaml'], 1, /^bad\.yaml:6:\d+ error: "base00" is not a colour/],
  [['print', 'deck.md', '--widht', '3'], 2, /Did you mean --width/],
  [['print', 'deck.md', '--slides', '9'], 2, /no slide 9: the deck has 3/],
  [['export', 'deck.md', '--size', 'big'], 2, /such as 100x30/],
  [['export', 'deck.md', '-o', 'out.docx'], 2, /add --format/],
  [['export', 'deck.md', '--format', 'png'], 2, /-o slides\.png/],
  [['prnit', 'deck.md'], 2, /did you mean "print"/],
  [['print', 'a\x1b[2J.md'], 1, /a\ufffd\[2J\.md/],
])('%j is refused', async (parameters, status, message) => {
  const files = {
    ...DECK,
    'folder/a': '',
    'binary.md': Buffer.from([137, 80, 0, 0, 0, 1, 2, 3, 0, 0]),
    'empty.md': '\n---\n',
    'bad.yaml': NORD.replace('#2e3440', 'dark'),
  };
  const result = await runWith(files, parameters);
  expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toMatch(/\x1b|\n +at /);
});

describe('files as people save them', () => {
  const clean = '---\ntitle: Café\n---\n:::tip\n- a\n  - b\n:::\n\n---\n\n```js\nx\n```\n<!-- include: part.md -->\n';
  const tree = (encode, name = 'deck.md') =>
    runWith({ [name]: encode(clean), 'part.md': encode('Très bien\n') }, ['export', name, '--format', 'json']);

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => iconv.encode(text.replaceAll('\n', '\r\n'), 'utf16')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['trailing blanks', (text) => text.replace(/^(---|:::.*|```.*)$/gm, '$1 \t')],
    ['no final newline', (text) => text.trimEnd()],
    ['tabs', (text) => text.replace('  - b', '\t- b')],
    ['an odd path', (text) => text, 'mön deck.md'],
  ])('%s', async (_, encode, name) =>
    expect(await tree(encode, name)).toMatchObject({ stderr: '', stdout: (await tree((text) => text)).stdout }),
  );

  test('a legacy encoding is named, for each file', async () => {
    const { stdout, stderr } = await tree((text) => iconv.encode(text, 'win1252'));
    expect(stdout).toBe((await tree((text) => text)).stdout);
    expect(stderr).toMatch(/deck\.md:2:11 warning: .*Windows-1252[\s\S]*part\.md:1:3 warning/);
  });
});

describe('check', () => {
  test('points at the place', async () => {
    expect(await runWith({ 'talk.md': '# T\n\n> [!warnign]' }, ['check', 'talk.md'])).toMatchObject({
      status: 0,
      stdout:
        'talk.md:3:5 warning: unknown admonition "warnign"; did you mean "warning"?\n  3 │ > [!warnign]\n    │     ^^^^^^^\n',
    });
    expect((await runWith({ 'talk.md': '> [!warnign]' }, ['check', 'talk.md', '--strict'])).status).toBe(1);
  });

  test('lists each kind of finding as JSON, across files', async () => {
    const files = {
      'a.md': `---\ntheme: nrod\n---\n${numbered(9, (number) => `- ${number}`).join('\n')}\n\n---\n<!-- include: sub/b.md -->\n\n---\n<!-- include: gone.md -->`,
      'sub/b.md': `![x](gone.png)\n\n---\n${fence('pyhton', 'x')}\n\n---\n${fence('mermaid', 'pie')}`,
      'bad.yaml': 'base00: "#000000"',
    };
    const { stdout, status } = await runWith(files, [
      'check',
      'a.md',
      'bad.yaml',
      'none.md',
      '--size',
      '40x10',
      '--format',
      'json',
    ]);
    const findings = JSON.parse(stdout);
    expect(findings.map(({ file, line, code }) => `${file}:${line} ${code}`)).toEqual([
      'a.md:2 unknown-theme',
      'a.md:4 overflow',
      'a.md:18 missing-include',
      'sub/b.md:1 missing-image',
      'sub/b.md:4 unknown-language',
      'sub/b.md:9 diagram',
      'a.md:1 screen',
      'bad.yaml:1 theme',
      'none.md:1 unreadable',
    ]);
    expect([status, findings[1].message]).toEqual([1, expect.stringContaining('overflows 40x10 by 1 row')]);
  });
});

describe('convert', () => {
  test.each(['utf16-le', 'win1252', 'utf8'])('--write keeps %s, and a symbolic link', async (encoding) => {
    const encode = (text) => iconv.encode(text, encoding, { addBOM: true });
    const cwd = folderWith({ 'real.md': encode('Café\r\n\r\n:::tip Thé\r\nOui\r\n:::') });
    symlinkSync('real.md', join(cwd, 'link.md'));
    expect(await run(['convert', 'link.md', '--to', 'obsidian', '--write'], { cwd })).toMatchObject({
      status: 0,
      stdout: '',
    });
    expect(readFileSync(join(cwd, 'real.md'))).toEqual(encode('Café\r\n\r\n> [!tip] Thé\r\n> Oui'));
  });

  test('says on stderr what was lost', async () => {
    expect(await run(['convert', '-', '--to', 'github'], { input: '\n:::bug\nA\n:::\n' })).toMatchObject({
      status: 0,
      stdout: '\n> [!CAUTION]\n> **Bug**\n>\n> A\n',
      stderr: expect.stringContaining('<stdin>:2:1 warning: GitHub has no "bug"'),
    });
  });
});
