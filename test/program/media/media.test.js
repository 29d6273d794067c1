import sixel from 'sixel';
import { describe, expect, test } from 'vitest';
import { crookedEdges } from '../../support/drawing.js';
import { Emulator } from '../../support/emulator.js';
import { colorName, flag, inspect } from '../../support/images.js';
import { fence, run, runWith, slides } from '../../support/program.js';
import { eventually, present } from '../../support/session.js';

const PNG = await flag().png().toBuffer();
const nameOf = (hex) => colorName([1, 3, 5].map((start) => Number.parseInt(hex.slice(start, start + 2), 16)));

/** The half blocks on a snapshot: their extent, and the colours of the first and last. */
async function blocks(files) {
  const emulator = new Emulator(80, 25, { convertEol: true });
  await emulator.feed((await runWith(files, ['export', 'deck.md', '--size', '80x24'])).stdout);
  const rows = emulator.cells
    .map((cells) => cells.filter(({ text }) => text === '▀'))
    .filter((cells) => cells.length > 0);
  return {
    size: `${rows[0]?.length}x${rows.length}`,
    corners: [rows[0]?.[0].color, rows.at(-1)?.at(-1).background].map((hex) => hex && nameOf(hex)),
    emulator,
  };
}

describe('half blocks', () => {
  test.each([
    ['png', () => PNG],
    ['jpg', () => flag().jpeg().toBuffer()],
    ['gif', () => flag().gif().toBuffer()],
    ['webp', () => flag().webp().toBuffer()],
    [
      'svg',
      () =>
        '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="200"><path fill="red" d="M0 0h200v200H0z"/><path fill="blue" d="M200 0h200v200H200z"/></svg>',
    ],
  ])('draw a %s in proportion', async (extension, make) => {
    expect(
      await blocks({ 'deck.md': `![](my%20flag.${extension})`, [`my flag.${extension}`]: await make() }),
    ).toMatchObject({ size: '40x10', corners: ['red', 'blue'] });
  });

  test("follow a JPEG's EXIF rotation", async () => {
    expect(
      await blocks({
        'deck.md': '![](a.jpg)',
        'a.jpg': await flag().withMetadata({ orientation: 8 }).jpeg().toBuffer(),
      }),
    ).toMatchObject({ size: '20x20', corners: ['blue', 'red'] });
  });

  test('take the space that the text leaves, inside a box, from the file that names them', async () => {
    const files = {
      'deck.md': '# Title\n\n> [!tip]\n> <!-- include: sub/a.md -->\n\nBelow',
      'sub/a.md': '![](a.png)',
      'sub/a.png': await flag(2000, 2000).png().toBuffer(),
    };
    const { size, emulator } = await blocks(files);
    expect([size, crookedEdges(emulator.lines), emulator.find('Below')[0]]).toEqual(['28x14', [], 20]);
  });
});

test.each([
  ['missing', 'gone.png', 'no such file'],
  ['remote', 'https://example.invalid/a.png', 'it is remote'],
  ['broken', 'broken.png', 'cannot show the image'],
  ['huge', 'huge.svg', '100 megapixels'],
])('a %s image is a placeholder with its alt text', async (_, url, reason) => {
  const files = {
    'deck.md': `![A cat](${url})`,
    'broken.png': PNG.subarray(0, 60),
    'huge.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="11000" height="10000"/>',
  };
  expect(await runWith(files, ['export', 'deck.md'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('▣ A cat'),
    stderr: expect.stringContaining(reason),
  });
});

describe('real pixels', () => {
  const DECK = slides('![](a.png)', 'Words');
  const answer =
    (replies) =>
    (text, { child }) =>
      text.includes('\x1b[16t') && child.write(`\x1b[6;18;9t${replies}`);
  const show = (flags, options) =>
    present(DECK, ['--design', 'classic', ...flags], { files: { 'a.png': PNG }, onOutput: answer(''), ...options });
  const sent = async (session, pattern) =>
    eventually(() => pattern.exec(session.output) ?? expect.unreachable('nothing was sent'));
  const expectFlag = async (bytes) => {
    const { width, height, at } = await inspect(bytes);
    expect([width, height, colorName(at(0.1, 0.5)), colorName(at(0.9, 0.5))]).toEqual([360, 180, 'red', 'blue']);
  };

  test('kitty: found by asking, sent in chunks, and deleted', async () => {
    const noisy = await flag()
      .composite([
        {
          input: {
            create: {
              width: 100,
              height: 200,
              channels: 3,
              background: 'grey',
              noise: { type: 'gaussian', mean: 128, sigma: 60 },
            },
          },
        },
      ])
      .png()
      .toBuffer();
    const session = await show([], { files: { 'a.png': noisy }, onOutput: answer('\x1b_Gi=31;OK\x1b\\\x1b[?62;4c') });
    const [transfer] = await sent(session, /\x1b\[2;21H\x1b_Ga=T,f=100,i=\d+,c=40,r=10,[\s\S]*?m=0;[^\x1b]*\x1b\\/);
    const chunks = [...transfer.matchAll(/m=[01];([^\x1b]*)/g)].map((match) => match[1]);
    expect(chunks.length).toBeGreaterThan(1);
    expect(chunks.slice(0, -1).every((chunk) => chunk.length === 4096)).toBe(true);
    await expectFlag(Buffer.from(chunks.join(''), 'base64'));

    const onScreen = () => {
      const shown = new Set();
      for (const [, action, id] of session.output.matchAll(/_Ga=([Tpd]),(?:f=100,|d=[iI],)?i=(\d+)/g))
        shown[action === 'd' ? 'delete' : 'add'](id);
      return shown.size;
    };
    for (const [keys, count] of [
      ['l', 0],
      ['h', 1],
      ['?', 0],
      ['?', 1],
      ['b', 0],
      ['b', 1],
    ]) {
      await session.press(keys);
      await eventually(() => expect(onScreen()).toBe(count));
    }
    session.resize(60, 24);
    await sent(session, /\x1b\[2;11H\x1b_Ga=T/);
    expect(onScreen()).toBe(1);
    await session.press('q');
    await session.exited;
    expect(onScreen()).toBe(0);
  });

  test('kitty through tmux: wrapped, and placed by placeholder cells', async () => {
    const files = { 'a.png': PNG, 'bin/tmux': '#!/bin/sh\necho "on kitty(0.35.2)"' };
    const session = await show([], { files, env: { TMUX: 'yes', PATH: `bin:${process.env.PATH}` } });
    const [, id, data] = await sent(
      session,
      /\x1bPtmux;\x1b\x1b_Ga=T,f=100,i=(\d+),c=40,r=10,U=1,q=2,m=0;([^\x1b]*)\x1b\x1b\\\x1b\\/,
    );
    await expectFlag(Buffer.from(data, 'base64'));
    await session.feed('');
    expect(session.cell(2, 20)).toMatchObject({
      text: '\u{10eeee}\u030d\u0305',
      color: `#${Number(id).toString(16).padStart(6, '0')}`,
    });
  });

  test('iTerm2', async () => {
    const session = await show([], { env: { TERM_PROGRAM: 'iTerm.app' } });
    const [, size, data] = await sent(
      session,
      /\x1b\[2;21H\x1b\]1337;File=inline=1;size=(\d+);width=40;height=10;[^:]*:([^\x07]*)\x07/,
    );
    expect(Buffer.from(data, 'base64')).toHaveLength(Number(size));
    await expectFlag(Buffer.from(data, 'base64'));
  });

  test('sixel: found by asking, and erased', async () => {
    const session = await show([], { onOutput: answer('\x1b[?62;4c') });
    const [, data] = await sent(session, /\x1b\[2;21H\x1bP[\d;]*q([^\x1b]*)\x1b\\/);
    const { width, height, data8 } = sixel.decode(data);
    expect([width, height, colorName(data8.subarray(0, 3)), colorName(data8.subarray(-4))]).toEqual([
      360,
      180,
      'red',
      'blue',
    ]);
    session.output = '';
    await session.press('l', 'Words');
    expect(session.output.match(/\x1b\[\d+;21H\x1b\[40X/g)).toHaveLength(10);
  });

  test('a terminal that has none, or never answers, gets half blocks', async () => {
    await (await show([], { onOutput: answer('\x1b[?62c') })).sees('▀▀▀');
    await (await show([], { onOutput: undefined })).sees('▀▀▀');
    await (await show(['--image-protocol', 'none'])).sees('▣ a.png');
  });
});

describe('diagrams', () => {
  const draw = (source, ...flags) => run(['print', '-', ...flags], { input: fence('mermaid', source) });

  test.each([
    ['graph LR; Tea-->Cup', 'Tea Cup'],
    ['graph LR\nTea-->|pour|Cup-- sip -->Me', 'Tea pour Cup sip Me'],
    ['sequenceDiagram\nTea->>Cup: pour', 'Tea Cup pour'],
    ['stateDiagram-v2\nTea --> Cup', 'Tea Cup'],
    ['classDiagram\nTea <|-- Cup', 'Tea Cup'],
    ['erDiagram\nTea ||--o{ Cup : pour', 'Tea pour Cup'],
  ])('%j is drawn', { tags: 'broad' }, async (source, words) => {
    const { stdout, stderr } = await draw(source);
    expect([
      stderr,
      stdout
        .match(/\w+/g)
        .filter((word) => word.length > 1)
        .join(' '),
    ]).toEqual(['', words]);
  });

  test('one that cannot be read shows its source', async () => {
    expect(await draw('graph TD\nA[Start --> B')).toMatchObject({
      stdout: expect.stringContaining('A[Start --> B'),
      stderr: expect.stringContaining('[Start --> B'),
    });
  });

  test('wide characters keep their boxes straight', async () => {
    const { stdout } = await draw('flowchart LR\nA[日本語 🎭] --> B[끝]');
    expect([stdout.includes('日本語 🎭'), crookedEdges(stdout.split('\n'))]).toEqual([true, []]);
  });

  test('one that is too wide runs downward before it gives up', async () => {
    const source = 'flowchart LR\nA[Boil the water] --> B[Warm the pot] --> C[Pour the tea]';
    expect(await draw(source, '--width', '24')).toMatchObject({ stderr: '', stdout: expect.stringContaining('▼') });
    expect(await draw(source, '--width', '12')).toMatchObject({
      stderr: expect.stringMatching(/shown as source: it needs \d+ columns and has 12/),
    });
  });
});

test('a displayed formula with an unknown command gets one warning', async () => {
  const { stdout, stderr } = await run(['check', '-'], { input: '# A\n\n$$\n\\nosuch{x}\n$$\n' });
  expect((stdout + stderr).match(/formula is .*/g)).toEqual([expect.stringContaining('\\nosuch')]);
});
