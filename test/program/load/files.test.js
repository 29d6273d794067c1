import { spawnSync } from 'node:child_process';
import {
  chownSync,
  copyFileSync,
  existsSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { flag } from '../../support/images.js';
import { fence, folderWith, NODE, PROGRAM, run, runWith, slides } from '../../support/program.js';

const DECK = slides('# One', '# Two\n\nน้ำ 日本語 [a](https://example.org)', '# Three');
const PHOTO = await flag().png().toBuffer();
const MANIFEST = '.footlight-frames';
const EXTENSIONS = { ansi: 'ans', text: 'txt', svg: 'svg', png: 'png' };
const read = (...path) => readFileSync(join(...path), 'utf8');
const list = (...path) => readdirSync(join(...path)).sort();
const shell = (script, cwd) =>
  spawnSync('bash', ['-c', `footlight() { "${NODE}" "${PROGRAM}" "$@"; }; ${script}`], { cwd, encoding: 'utf8' });

describe('a folder export', () => {
  test('refuses a name that is taken, and with --force replaces that name alone', async () => {
    const names = ['001.png', '004.png', '042.png', '100.png'];
    const cwd = folderWith({ 'd.md': DECK, ...Object.fromEntries(names.map((name) => [`photos/${name}`, PHOTO])) });
    const command = ['export', 'd.md', '--format', 'png', '--size', '40x12', '-o', 'photos/'];
    const kept = () => list(cwd, 'photos').filter((name) => readFileSync(join(cwd, 'photos', name)).equals(PHOTO));
    expect(await run(command, { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/photos\/001\.png is .*--force/),
    });
    expect([list(cwd, 'photos'), kept()]).toEqual([names, names]);
    expect(await run([...command, '--force'], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('replaced photos/001.png'),
    });
    expect(kept()).toEqual(names.slice(1));
    expect(await run([...command, '--check'], { cwd })).toMatchObject({ status: 0, stdout: '' });
  });

  test.each([
    ['text', 'hello\n'],
    ['text', 'id   name  \n1    Kim   \n2    Lee   \n'],
    ['text', ''],
    ['ansi', '\x1b[31mart\x1b[0m\n'],
    ['svg', '<svg xmlns="http://www.w3.org/2000/svg" width="960" height="600"><title>slide 1</title></svg>'],
    ['png', flag().resize(1920, 1200).ensureAlpha().png().toBuffer()],
    [
      'png',
      sharp(Buffer.from('<svg width="1920" height="1200"><rect width="1920" height="1200" fill="red"/></svg>'))
        .png()
        .toBuffer(),
    ],
  ])('does not take a look-alike for a frame: %s %#', { tags: 'broad' }, async (format, content) => {
    const name = `001.${EXTENSIONS[format]}`;
    const { status, cwd } = await runWith({ 'd.md': DECK, [name]: await content }, [
      'export',
      'd.md',
      '--format',
      format,
      '-o',
      '.',
    ]);
    expect([status, list(cwd)]).toEqual([1, [name, 'd.md']]);
  });

  test.each(Object.entries(EXTENSIONS))(
    'knows %s frames that have no manifest, and says what it removed',
    { tags: 'broad' },
    async (format, extension) => {
      const command = ['export', 'd.md', '--format', format, '-o', 'snap/'];
      const { cwd } = await runWith({ 'd.md': DECK }, command);
      rmSync(join(cwd, 'snap', MANIFEST));
      copyFileSync(join(cwd, `snap/001.${extension}`), join(cwd, `snap/042.${extension}`));
      const { status, stderr } = await run([...command, '--slides', '1', '--size', '40x12'], { cwd });
      expect([status, list(cwd, 'snap')]).toEqual([0, [MANIFEST, `001.${extension}`, `042.${extension}`]]);
      expect(stderr).toContain(`removed snap/002.${extension}, snap/003.${extension}`);
    },
  );

  test('knows frames of any size by the manifest, but not a file that took the place of one', async () => {
    const command = ['export', 'd.md', '--format', 'text', '--size', '9x4', '-o', 'snap/'];
    const { cwd } = await runWith({ 'd.md': DECK }, command);
    writeFileSync(join(cwd, 'snap/002.txt'), 'mine\n');
    expect((await run(command, { cwd })).status).toBe(1);
    expect((await run([...command, '--slides', '1'], { cwd })).status).toBe(0);
    expect(list(cwd, 'snap')).toEqual([MANIFEST, '001.txt', '002.txt']);
  });

  test('neither replaces nor removes a frame that the deck shows', async () => {
    const command = ['export', 'd.md', '--format', 'svg', '-o', 'snap/', '--force'];
    const { cwd } = await runWith({ 'd.md': DECK }, command);
    writeFileSync(join(cwd, 'd.md'), `${DECK}\n\n<!-- ![](snap/003.svg) -->`);
    expect((await run(command, { cwd })).status).toBe(2);
    await run([...command, '--slides', '1'], { cwd });
    expect(list(cwd, 'snap')).toEqual([MANIFEST, '001.svg', '003.svg']);
  });
});

test.each(['text', 'ansi', 'html', 'json', 'svg', 'cast'])(
  'a markdown file is replaced only by force, or if it is an export: %s',
  { tags: 'broad' },
  async (format) => {
    const cwd = folderWith({ 'd.md': DECK, 'Other.MD': '# Mine\n' });
    symlinkSync('Other.MD', join(cwd, 'link'));
    const status = async (...flags) =>
      (await run(['export', 'd.md', '--format', format, '-o', ...flags], { cwd })).status;
    expect([await status('link'), read(cwd, 'Other.MD')]).toEqual([1, '# Mine\n']);
    expect([await status('Other.MD', '--force'), await status('Other.MD')]).toEqual([0, 0]);
  },
);

describe('an input is not written over, even by force', async () => {
  // An export of our own, so that only its part in the deck can protect it.
  const picture = (await run(['export', '-', '--format', 'svg'], { input: 'Old' })).stdout;

  test.concurrent.each([
    '![](<art/a b.svg>)',
    '<!-- skip_slide -->\n![a [b]](art/a%20b.svg?raw=1 "Title")',
    '---\nhide: true\n---\n![](./art/../art/a%20b.svg)',
    '<div hidden><img src="art/a b.svg"></div>',
    '::: notes\n![[art/a b.svg|200]]\n:::',
    '<!-- ![](soft.svg) -->',
    '%% ![](hard.svg) %%',
    '%% ![[a b.svg]] %%',
    '::: hidden\n<!-- ![[A B.svg|200]] -->\n:::',
    'Text [![](hard.svg)]{.hidden}',
    '---\nthumbnail: hard.svg\n---\nText',
    '[unused]: art/a%20b.svg',
    "<!-- backgroundImage: url('art/a b.svg') -->",
    '---\nbackground: /art/a b.svg\n---\nText',
    '---\nhide: true\n---\n<!-- include: art/part.md -->',
    `<!-- skip_slide -->\n${fence('xml file=hard.svg#L1', '')}`,
    `<!-- skip_slide -->\n${fence('file', 'path: hard.svg')}`,
  ])('%j', { tags: 'broad' }, async (text) => {
    const cwd = folderWith({
      'd.md': `# One\n\n${text.startsWith('---') ? '' : '---\n\n'}${text}`,
      'art/a b.svg': picture,
      'art/part.md': '<!-- ![](a%20b.svg) -->',
    });
    symlinkSync('art/a b.svg', join(cwd, 'soft.svg'));
    linkSync(join(cwd, 'art/a b.svg'), join(cwd, 'hard.svg'));
    const { status } = await run(['export', 'd.md', '--slides', '1', '--force', '-o', 'art/a b.svg'], { cwd });
    expect([status, read(cwd, 'art/a b.svg')]).toEqual([2, picture]);
  });

  test.each([
    ['d.md -o none/../d.md', 'd.md'],
    ['- -o d.md < d.md', 'd.md'],
    ['d.md --filter f.mjs -o f.mjs', 'f.mjs'],
    ['d.md -o own.mjs', 'own.mjs'],
    ['d.md --theme nord -o t.yaml', 't.yaml'],
    ['d.md -o data.txt', 'data.txt'],
  ])('export %s', { tags: 'broad' }, (flags, name) => {
    const files = {
      'd.md': '---\ntheme: t.yaml\nfilters:\n  - own.mjs\n---\n[Data](data.txt)',
      'f.mjs': 'export default (deck) => deck',
      'own.mjs': 'export default (deck) => deck',
      't.yaml': read('themes/nord.yaml'),
      'data.txt': '1, 2',
    };
    const cwd = folderWith(files);
    expect([shell(`footlight export --format text --force ${flags}`, cwd).status, read(cwd, name)]).toEqual([
      2,
      files[name],
    ]);
  });

  test.each(['html', 'svg', 'png', 'txt', 'json', 'cast'])(
    'but a deck may speak of its own talk.%s',
    { tags: 'broad' },
    async (extension) => {
      const name = `talk.${extension}`;
      const deck = `---\ndownload: ${name}\n---\nThe file: ${name}\n\n[Get](${name}), [it][1] or \`![](${name})\`\n\n${fence('sh', `footlight export d.md -o ${name}`)}\n\n[1]: ${name}`;
      const { cwd } = await runWith({ 'd.md': deck }, ['export', 'd.md', '-o', name]);
      expect(await run(['export', 'd.md', '-o', name], { cwd })).toMatchObject({ status: 0, stderr: '' });
    },
  );
});

describe('links', () => {
  test.each([
    ['export d.md -o link.txt', 'link.txt', 'new/a'],
    ['export d.md --format text -o link/', 'link', 'new/a/001.txt'],
    ['export d.md --format text -o .', '001.txt', 'new/a'],
    ['init link.md', 'link.md', 'new/a'],
  ])('%s writes through a dangling one', (command, link, written) => {
    const cwd = folderWith({ 'd.md': 'Words' });
    symlinkSync('new/a', join(cwd, link));
    expect([shell(`footlight ${command}`, cwd).status, lstatSync(join(cwd, link)).isSymbolicLink()]).toEqual([0, true]);
    expect(read(cwd, written)).toMatch(/Words|title/);
  });

  test.each(['mkdocs', 'obsidian'])('convert --write --to %s keeps hard links and the owner', async (dialect) => {
    const cwd = folderWith({ 'a.md': '::: tip\nBody\n:::\n' });
    linkSync(join(cwd, 'a.md'), join(cwd, 'b.md'));
    if (process.getuid() === 0) chownSync(join(cwd, 'a.md'), 1234, 1234);
    const { uid, gid, ino } = statSync(join(cwd, 'a.md'));
    const { stdout } = await run(['convert', 'a.md', '--to', dialect], { cwd });
    await run(['convert', 'a.md', '--to', dialect, '--write'], { cwd });
    expect([read(cwd, 'b.md'), statSync(join(cwd, 'a.md'))]).toMatchObject([stdout, { uid, gid, ino }]);
  });

  test('-o /dev/stdout adds to a file that the shell opened for that', () => {
    const cwd = folderWith({ 'd.md': 'Words', log: 'Earlier\n' });
    shell('footlight export d.md --format text -o /dev/stdout >> log', cwd);
    expect(read(cwd, 'log')).toMatch(/^Earlier\n[\s\S]*Words/);
  });
});

describe('a full disk', () => {
  test
    .runIf(existsSync('/dev/full'))
    .each([
      'print d.md',
      'export d.md',
      'export d.md --format html -o /dev/full',
      'check d.md --format json',
      'convert d.md --to mkdocs',
      'init -',
      'themes',
      '--help',
    ])('is named by %s', { tags: 'broad' }, (command) => {
    expect(shell(`footlight ${command} > /dev/full`, folderWith({ 'd.md': DECK }))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^footlight: cannot write .*: the disk is full\n$/),
    });
  });

  // A limit on the size of files cuts a write short as a full disk does.
  test.each(['export d.md > out', 'export d.md -o old.html', 'convert d.md --to mkdocs --write'])(
    'fails %s, and loses nothing',
    (command) => {
      const files = { 'd.md': `::: tip\n${'Body\n'.repeat(180)}:::\n`, 'old.html': 'Old' };
      const cwd = folderWith(files);
      linkSync(join(cwd, 'd.md'), join(cwd, 'e.md'));
      const { status, stderr } = shell(`ulimit -f 1; footlight ${command}`, cwd);
      expect([status, read(cwd, 'd.md'), read(cwd, 'old.html')]).toEqual([1, ...Object.values(files)]);
      expect([stderr, list(cwd).filter((name) => name.startsWith('.'))]).toEqual([
        expect.stringContaining('cannot write'),
        [],
      ]);
    },
  );
});

describe('when the root holds the home folder', () => {
  function print(text, { deck = 'Downloads/s.md', flags = [], from = 'home' } = {}) {
    const top = folderWith({
      [`home/${deck}`]: text,
      'home/.token': 'Secret',
      'home/.ssh/key': 'Secret',
      'home/.photo.png': PHOTO,
      'home/.theme.yaml': read('themes/nord.yaml'),
      'home/dotfiles/netrc': 'Secret',
      'home/open.md': 'Open',
      'home/Downloads/.parts/own.md': 'Own',
    });
    symlinkSync('../.token', join(top, 'home/Downloads/soft.md'));
    symlinkSync('dotfiles/netrc', join(top, 'home/.netrc'));
    symlinkSync('../.netrc', join(top, 'home/Downloads/chain.md'));
    symlinkSync('home', join(top, 'alias'));
    return run(['print', join(top, 'home', deck), ...flags], {
      cwd: join(top, from),
      env: { HOME: join(top, 'alias') },
    });
  }

  test.concurrent.each([
    ['<!-- include: ../.token -->'],
    ['<!-- include: ../.token -->', { from: '.' }],
    ['<!-- include: .token -->', { deck: 's.md' }],
    ['<!-- include: soft.md -->'],
    ['<!-- include: chain.md -->'],
    [fence('text file=../.ssh/key', '')],
    ['![](../.photo.png)'],
    ['---\ntheme: ../.theme.yaml\n---\nText'],
  ])('%j needs --trust', { tags: 'broad' }, async (text, options) => {
    const { stdout, stderr } = await print(text, options);
    expect([stdout.includes('Secret'), stderr]).toEqual([false, expect.stringMatching(/hidden.*home folder.*--trust/)]);
    expect((await print(text, { ...options, flags: ['--trust'] })).stderr).toBe('');
  });

  test("plain files, and hidden ones in the deck's own folder, do not", async () => {
    const { stdout } = await print('<!-- include: ../open.md -->\n\n<!-- include: .parts/own.md -->');
    expect(stdout).toMatch(/Open\s+Own/);
  });
});

test('a file: address is read, under the rule of the root', async () => {
  const top = folderWith({
    'talk/d.md': '<!-- include: parts/a.md -->',
    'talk/parts/a.md': '',
    'talk/a b.png': PHOTO,
    'far.png': PHOTO,
  });
  const addresses = [
    pathToFileURL(join(top, 'talk/a b.png')),
    pathToFileURL(join(top, 'far.png')),
    'file://example.invalid/a.png',
  ];
  writeFileSync(join(top, 'talk/parts/a.md'), addresses.map((address) => `![](${address})`).join('\n\n'));
  const { stdout, stderr } = await run(['export', 'd.md', '--format', 'html'], { cwd: join(top, 'talk') });
  expect([stdout.match(/<img/g).length, stderr.match(/outside the deck's root|it is remote/g)]).toEqual([
    1,
    ["outside the deck's root", 'it is remote'],
  ]);
});
