import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { fence, folderWith, run, slides } from '../../support/program.js';
import { eventually, present, withConfig } from '../../support/session.js';

const DIAGRAM = fence('mermaid', 'flowchart LR\n  a["Tom &lt;script&gt;"] --> b[Jerry]');
const KITTY = ['--image-protocol', 'kitty', '--large-text', 'none'];
const count = (text, part) => text.split(part).length - 1;

async function exported(deck, format) {
  const cwd = folderWith({ 'deck.md': deck });
  const { stderr } = await run(['export', 'deck.md', '-o', `out.${format}`], { cwd });
  return { stderr, text: readFileSync(join(cwd, `out.${format}`), 'utf8') };
}

/** The clock in the footer is the measure of time. */
async function twoTicks(session) {
  // Pausing and going on starts the timer without a move.
  await session.press('TT');
  const seconds = Number(/00:(\d\d)/.exec(session.text)[1]);
  await eventually(() => expect(Number(/00:(\d\d)/.exec(session.text)[1])).toBeGreaterThan(seconds + 1));
}

describe('exports', () => {
  test.each(['html', 'svg'])('%s has vectors, and the text of labels stays text', async (format) => {
    const { text, stderr } = await exported(`${DIAGRAM}\n\n$$x^2$$`, format);
    expect(text).toMatch(/<text[^>]*>Tom &#60;script&#62;<\/text>/);
    expect(text).toContain('scale(.001)');
    expect(text).not.toMatch(/²<|┌/);
    expect(stderr).not.toContain('warning');
  });

  test('a page names its drawings, and typesets inline maths', async () => {
    const { text } = await exported(`${DIAGRAM}\n\nSo $x^2$.`, 'html');
    expect(text).toMatch(/role="img" aria-label="Diagram: [^"]*Jerry/);
    expect(text).toMatch(/So <svg class="formula" role="img" aria-label="x²"[^>]*vertical-align/);
  });

  test.each(['html', 'svg'])('"pictures: text" keeps the text form in %s', { tags: 'broad' }, async (format) => {
    const { text } = await exported(`---\npictures: text\n---\n\n${DIAGRAM}\n\n$$x^2$$`, format);
    expect(text).toContain('²');
    expect(text).not.toMatch(/scale\(\.001\)|stroke-linejoin/);
  });

  test.each([
    '\\href{https://example.org}{x}',
    '\\style{color:red}{x}',
    '\\require{html}',
    '\\mmlToken{mi}[href="https://example.org"]{x}',
    '\\frac{1',
  ])('%s keeps its text form, with a finding', { tags: 'broad' }, async (tex) => {
    const { text, stderr } = await exported(`# Title\n\n$$${tex}$$`, 'html');
    expect(text).toContain('<pre class="math"');
    expect(stderr).toMatch(/deck.md:3.*this formula is not typeset/);
  });

  test('+width: sizes diagrams and formulas', async () => {
    const deck = `${fence('mermaid +render +width:70%', 'graph LR\na-->b')}\n\n${fence('latex +render +width:30%', 'x')}`;
    expect((await exported(deck, 'html')).text).toMatch(/style="width:70%".*style="width:30%"/s);
  });
});

describe('in a terminal with pixels', () => {
  test('a drawing comes with its step, and gives way to a search', async () => {
    const session = await present(`# Title\n\n<!-- pause -->\n\n${DIAGRAM}`, KITTY);
    await twoTicks(session);
    expect(session.output).not.toContain('a=T');
    await session.press('l');
    await eventually(() => expect(session.output).toContain('a=T'));
    await session.loses('Jerry');
    await session.press('/Jer', 'Jerry');
    expect(count(session.output, 'a=d')).toBe(count(session.output, 'a=T'));
  });

  test('"pictures: text" in the config file keeps the text form', { tags: 'broad' }, async () => {
    const session = await present(DIAGRAM, KITTY, withConfig('pictures: text'));
    await session.sees('Jerry');
    await twoTicks(session);
    expect(session.output).not.toContain('a=T');
  });
});

describe('an animation', () => {
  /** Red, then green, then blue. */
  function lights(format, loop) {
    const data = Buffer.alloc(3 * 40 * 40 * 3);
    for (let pixel = 0; pixel < 3 * 1600; pixel++) data[3 * pixel + Math.floor(pixel / 1600)] = 255;
    const raw = { width: 40, height: 120, channels: 3, pageHeight: 40 };
    return sharp(data, { raw })
      .toFormat(format, { delay: [100, 100, 100], loop, lossless: true })
      .toBuffer();
  }

  async function play(protocol, format = 'gif', loop = 0) {
    const files = { [`a.${format}`]: await lights(format, loop) };
    const flags = ['--image-protocol', protocol, '--large-text', 'none'];
    return present(slides(`![](a.${format})`, 'Still'), flags, { files });
  }

  test.each([
    ['kitty', 'gif', 'a=T'],
    ['kitty', 'webp', 'a=T'],
    ['iterm', 'gif', '1337;File'],
    ['sixel', 'gif', '\x1bP0;1'],
    ['blocks', 'gif', '38;2;0;255;0'],
  ])('plays in %s from a %s, only while it is showing', { tags: 'broad' }, async (protocol, format, mark) => {
    const session = await play(protocol, format);
    await eventually(() => expect(count(session.output, mark)).toBeGreaterThan(4));
    await session.press('l', 'Still');
    const before = count(session.output, mark);
    await twoTicks(session);
    expect(count(session.output, mark)).toBe(before);
  });

  test('stays on its last frame after its last round', async () => {
    const session = await play('blocks', 'gif', 1);
    await eventually(() => expect(session.output).toContain('38;2;0;0;255'));
    const before = count(session.output, '▀');
    await twoTicks(session);
    expect(count(session.output, '▀')).toBe(before);
  });
});
