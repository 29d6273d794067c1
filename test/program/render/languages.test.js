import { expect, test } from 'vitest';
import { fence, runWith } from '../../support/program.js';

const check = (...languages) =>
  runWith({ 'deck.md': languages.map((name) => fence(name, 'x')).join('\n\n') }, ['check', '--strict', 'deck.md']);

test.each(['lean', 'zig', 'typst', 'd2', 'hcl', 'beancount'])(
  '%s is a real language, and gets one note',
  { tags: 'broad' },
  async (name) => {
    const { status, stdout, stderr } = await check(name, name);
    expect(status).toBe(0);
    expect((stdout + stderr).match(/"\w+" code is shown without colours.*/g)).toEqual([
      `"${name}" code is shown without colours (2 times)`,
    ]);
  },
);

test("other highlighters' names are coloured", async () => {
  const { status, stdout, stderr } = await check('rust-script', 'racket', 'objective-c');
  expect([status, /colours|unknown/.test(stdout + stderr)]).toEqual([0, false]);
});

test.each([
  ['pyhton', 'python'],
  ['jav', 'java'],
  ['terrafrom', 'terraform'],
])('%s is a slip for %s', async (slip, name) => {
  const { stdout, stderr } = await check(slip);
  expect(stdout + stderr).toContain(`did you mean "${name}"?`);
});

test.each(['dot', 'graphviz'])(
  'a %s block is a diagram, and not code without colours',
  { tags: 'broad' },
  async (name) => {
    const { stdout, stderr } = await runWith({ 'deck.md': fence(name, 'digraph { a -> b }') }, ['check', 'deck.md']);
    expect(stdout + stderr).not.toContain('colours');
  },
);
