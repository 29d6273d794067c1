import { WriteStream } from 'node:tty';
import sixel from 'sixel';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { withPlainLabels } from '../../../src/media/images/foreign-objects.js';
import { scaleImage } from '../../../src/media/images/images.js';
import { missingSharpMessage } from '../../../src/media/images/sharp.js';
import { editorParameters } from '../../../src/present/editor.js';
import { chooseDepth } from '../../../src/terminal/color-depth.js';
import { Probe } from '../../../src/terminal/graphics/probe.js';
import { decodeInput } from '../../../src/terminal/keys.js';
import { flag, inspect } from '../../support/images.js';

test.each([
  [{ STY: '1.a', COLORTERM: 'truecolor', TERM: 'screen' }, '256'],
  [{ STY: '1.a', TERM_PROGRAM: 'iTerm.app', TERM: 'xterm' }, '256'],
  [{ TERM: 'screen.xterm-kitty' }, '256'],
  [{ STY: '1.a', TERM: 'screen' }, '16'],
  [{ TMUX: '1', COLORTERM: 'truecolor', TERM: 'screen-256color' }, 'truecolor'],
])('%j has %s colours', (environment, depth) => expect(chooseDepth('auto', environment, true)).toBe(depth));

test('on Windows, Node says how many colours there are', () => {
  const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
  const bits = vi.spyOn(WriteStream.prototype, 'getColorDepth').mockReturnValueOnce(24).mockReturnValueOnce(8);
  onTestFinished(() => [platform, bits].forEach((spy) => void spy.mockRestore()));
  expect([chooseDepth('auto', {}, true), chooseDepth('auto', {}, true)]).toEqual(['truecolor', '256']);
});

describe('questioning a terminal', () => {
  const KITTY = { '\x1b_Gi=31': '\x1b_Gi=31;OK\x1b\\' };
  const SIXEL = { '\x1b[c': '\x1b[?62;4c' };
  const named = (name) => ({ '\x1b[>q': `\x1bP>|${name}\x1b\\` });
  const ITERM = {
    ...named('iTerm2 3.6.6'),
    '\x1b[14t': '\x1b[4;900;1400t',
    '1337;ReportCellSize': '\x1b]1337;ReportCellSize=17.0;7.5;2.0\x1b\\',
  };

  /** Plays a terminal that gives these answers, in the order that it is asked. */
  function question(environment, own, choice = 'auto') {
    const answers = Object.entries({ '\x1b[c': '\x1b[?1;2c', ...own });
    const probe = new Probe(choice, environment, () => '');
    let sent = '';
    for (let questions = probe.ask(); questions; ) {
      sent += questions;
      const reply = answers
        .filter(([asked]) => questions.includes(asked))
        .sort(([first], [second]) => questions.indexOf(first) - questions.indexOf(second))
        .map(([, answer]) => answer);
      questions = decodeInput(reply.join(''))
        .events.map((event) => probe.hear(event, { columns: 80, rows: 24 }))
        .join('');
    }
    return { probe, sent };
  }

  test.each([
    ['one with no name', {}, KITTY, 'kitty'],
    ['foot', {}, { ...named('foot(1.21.0)'), ...SIXEL }, 'sixel'],
    ['WezTerm over ssh', {}, { ...named('WezTerm 20240203'), ...KITTY }, 'iterm'],
    ['iTerm2', { TERM_PROGRAM: 'iTerm.app' }, { ...ITERM, ...KITTY }, 'kitty'],
    ['an older iTerm2', { TERM_PROGRAM: 'iTerm.app' }, { ...ITERM, ...SIXEL }, 'iterm'],
    ['xterm started from iTerm2', { TERM_PROGRAM: 'iTerm.app' }, named('XTerm(379)'), 'blocks'],
    ['VS Code started from iTerm2', { LC_TERMINAL: 'iTerm2', TERM_PROGRAM: 'vscode' }, {}, 'blocks'],
    ['zellij in iTerm2', { TERM_PROGRAM: 'iTerm.app', ZELLIJ: '0' }, SIXEL, 'sixel'],
  ])('%s', (_, environment, answers, graphics) => expect(question(environment, answers).probe.graphics).toBe(graphics));

  test.each([
    ['tmux', { ...named('tmux 3.4'), ...SIXEL }],
    ['an older tmux', { '\x1b[>c': '\x1b[>84;0;0c' }],
    ['GNU screen', { '\x1b[>c': '\x1b[>83;40900;0c' }],
  ])("%s, beyond ssh, is never sent kitty's query", (_, answers) => {
    const { probe, sent } = question({ TERM: 'xterm-256color', LC_TERMINAL: 'iTerm2' }, answers);
    expect([probe.graphics, sent.includes('\x1b_G')]).toEqual(['blocks', false]);
  });

  test("iTerm2's cell is in pixels, not in points or a share of the window", () => {
    for (const environment of [{ TERM_PROGRAM: 'iTerm.app' }, {}])
      expect(question(environment, ITERM).probe.cell).toEqual({ width: 15, height: 34 });
  });

  test('a chosen protocol stands', () =>
    expect(question({}, { ...ITERM, ...KITTY }, 'iterm').probe.graphics).toBe('iterm'));

  test('the background is noted', () =>
    expect(question({}, { '\x1b]11;?': '\x1b]11;rgb:ffff/ffff/ffff\x1b\\' }).probe.background).toBe('#ffffff'));
});

test.each([
  ['#ffffff', [255, 255, 255, 255]],
  [undefined, [0, 0, 0, 0]],
])('sixel padding on the background %s', async (background, corner) => {
  const source = await flag().png().toBuffer();
  const { bytes } = await scaleImage({ source, format: 'sixel', width: 200, height: 48, background });
  const { data8 } = sixel.decode(/q([^\x1b]*)/.exec(bytes.toString())[1], { fillColor: 0 });
  expect([[...data8.subarray(0, 4)], data8[4 * 100 + 3]]).toEqual([corner, 255]);
});

describe("an SVG's HTML labels", () => {
  const svg = (content) =>
    Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="100" height="48">${content}</svg>`);
  const label = (html, height = 48) =>
    `<foreignObject width="100" height="${height}"><div>${html}</div></foreignObject>`;
  const linesOf = (content) =>
    [...String(withPlainLabels(svg(content))).matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);

  test.each([
    [label('<p>Tea &amp; <b>cake</b><br>é&nbsp;&lt;x&gt;</p>'), ['Tea &amp; cake', '&#233; &lt;x&gt;']],
    [label('boil the water first'), ['boil the', 'water first']],
    [label('boil the water first', 24), ['boil the water first']],
    [label('<style>p{}</style>'), []],
    [`<switch>${label('Tea')}<text>Own</text></switch>`, ['Own']],
  ])('%s', (content, lines) => expect(linesOf(content)).toEqual(lines));

  test('are drawn in their colour', async () => {
    const source = svg(label('<span style="color: red">███</span>'));
    const { at } = await inspect((await scaleImage({ source, format: 'png', width: 100, height: 48 })).bytes);
    expect(at(0.5, 0.5)).toEqual([255, 0, 0]);
  });
});

test.each([
  ['open -t', ['a.md']],
  ['my-own-editor', ['a.md']],
  ['zeditor --wait', ['a.md:7']],
  ['/Applications/Sublime\\ Text.app/bin/subl -w', ['a.md:7']],
  ['"/opt/JetBrains IDEs/idea.sh" --wait', ['--line', '7', 'a.md']],
  ['env TERM=xterm emacsclient -t', ['+7', 'a.md']],
  ['nvim', ['+7', 'a.md']],
])('the editor %s gets %j', (editor, parameters) => expect(editorParameters(editor, 'a.md', 7)).toEqual(parameters));

test('a Node that is too old for sharp is named as the cause', () => {
  expect(['20.8.1', '20.9.0', '22.0.0'].map((version) => missingSharpMessage(version).includes('Node 20.9'))).toEqual([
    true,
    false,
    false,
  ]);
});
