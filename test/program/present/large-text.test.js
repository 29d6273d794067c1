import { expect, test } from 'vitest';
import { eventually, KEYS, present, withConfig } from '../../support/session.js';

const DECK = '# First title\n\none\n\n---\n\n# Second title\n\ntwo\n\n---\n\n# Third title\n\nthree\n';
const count = (text, part) => text.split(part).length - 1;

/** A terminal with this name and sixel, whose cursor the test of scaled text does not move. */
const answeringAs = (name) => ({
  onOutput(text, { child }) {
    if (text.includes('\x1b[>q')) child.write(`\x1bP>|${name}\x1b\\`);
    child.write('\x1b[2;1R'.repeat(count(text, '\x1b[6n')));
    if (text.includes('\x1b[c')) child.write('\x1b[?62;4c');
  },
});

test('xterm gets double-height rows, which an overlay and quitting restore', async () => {
  const session = await present(DECK, [], answeringAs('XTerm(379)'));
  await eventually(() => expect(session.output).toContain('\x1b#4'));
  await session.press('?', 'Keys');
  expect(count(session.output, '\x1b#5')).toBe(2);
  await session.press(KEYS.escape, 'First title');
  await session.press('q');
  await session.exited;
  expect([count(session.output, '\x1b#3'), count(session.output, '\x1b#5')]).toEqual([2, 4]);
});

test('the config file chooses a way, and the flag overrules it', async () => {
  const scaled = await present(DECK, [], withConfig('large_text: scaled'));
  await eventually(() => expect(scaled.output).toMatch(/\]66;s=2;First/));
  const bold = await present(DECK, ['--large-text', 'none'], withConfig('large_text: scaled'));
  await bold.sees('First title');
  expect(bold.output).not.toContain(']66;');
});

test('a title is bold until its image is ready', async () => {
  const session = await present(DECK, [], answeringAs('foot(1.13)'));
  await eventually(() => expect(session.output).toMatch(/First title[\s\S]*\x1bP[\d;]*q/));
  await session.loses('First title');
});

test('a logo in sixel keeps off the last row, where it would scroll the screen', async () => {
  const logo = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40"/></svg>';
  const session = await present(
    `---\ndesign: { footer: { logo: logo.svg } }\n---\n\n${DECK}`,
    ['--large-text', 'none'],
    {
      ...answeringAs('foot(1.13)'),
      files: { 'logo.svg': logo },
    },
  );
  const image = /\[(\d+);\d+H\x1bP[\d;]*q"1;1;\d+;(\d+)/;
  await eventually(() => expect(session.output).toMatch(image));
  const [, row, pixels] = image.exec(session.output);
  expect(Number(row) - 1 + Math.ceil(pixels / 16)).toBe(23);
});

test.each(['fade', 'slide'])(
  'a key during a %s is obeyed, and the slide ends as it would without one',
  async (kind) => {
    const plain = await present(DECK, ['--slide', '3']);
    await plain.sees('three');
    const session = await present(`---\ndesign: { transition: ${kind} }\n---\n\n${DECK}`);
    await session.press(KEYS.right, '2 / 3');
    await session.press(KEYS.right);
    await eventually(() => expect(session.cells.slice(0, 20)).toEqual(plain.cells.slice(0, 20)));
  },
);
