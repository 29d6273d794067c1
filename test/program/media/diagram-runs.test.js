import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fence, folderWith, NODE, numbered, run, runWith } from '../../support/program.js';
import { eventually, present } from '../../support/session.js';

const TALL = `## Talk\n\n${fence('mermaid', `sequenceDiagram\n${numbered(30, (number) => `Anna->>Bert: word ${number}`).join('\n')}`)}`;
const SMALL = fence('mermaid', 'graph LR\none --> two');

describe('a diagram that is too tall as text', () => {
  test('takes one frame in a picture, and check says so', async () => {
    const { stdout, cwd } = await runWith({ 'deck.md': TALL }, ['check', 'deck.md', '--size', '100x30']);
    expect(stdout).toContain('as text; where there are pixels, its diagram is scaled to fit');
    await run(['export', 'deck.md', '--size', '100x30', '--format', 'svg', '-o', 'out/'], { cwd });
    expect(readdirSync(join(cwd, 'out')).filter((name) => name.endsWith('.svg'))).toHaveLength(1);
    expect((await run(['check', 'deck.md', '--size', '100x16'], { cwd })).stdout).toContain('under half the size');
  });

  test('is one image in a terminal with pixels, and pages in any other', { tags: 'broad' }, async () => {
    const kitty = await present(TALL, ['--image-protocol', 'kitty', '--large-text', 'none']);
    await eventually(() => expect(kitty.output).toContain('a=T'));
    await kitty.loses('more');
    await (await present(TALL, ['--image-protocol', 'blocks'])).sees(/word 1 [\s\S]*more/);
  });
});

test("a diagram's fault is at its own line", async () => {
  const { stdout } = await runWith({ 'deck.md': `# A\n\n${fence('mermaid', 'graph LR\na --> b\nb -> c')}` }, [
    'check',
    'deck.md',
  ]);
  expect(stdout).toMatch(/^deck.md:6:/);
});

test("the same holds under a Quarto chunk's options", async () => {
  const deck = `## A\n\n${fence('{mermaid}', '%%| label: fig-a\n%%| echo: false\n\ngraph LR\nb -> c')}`;
  expect((await runWith({ 'deck.qmd': deck }, ['check', 'deck.qmd'])).stdout).toMatch(/^deck.qmd:8:/m);
});

test("a label's maths has the deck's macros", async () => {
  const deck = `$$\\newcommand{\\rate}{\\lambda_1}$$\n\n---\n\n${fence('mermaid', 'graph LR\na["$$\\rate^2$$"]')}`;
  expect((await run(['print', '-'], { input: deck })).stdout).toContain('│ λ₁² │');
});

describe('time', () => {
  /** The helper's time limit passes at once. */
  const nodeFlags = ['--require', './impatient.cjs'];
  const files = {
    'deck.md': SMALL,
    'impatient.cjs':
      'const { setTimeout: own } = globalThis; globalThis.setTimeout = (task, time) => own(task, time === 8000 ? 0 : time);',
  };
  const exporting = ['export', 'deck.md', '-o', 'deck.txt'];

  test('a kept drawing needs none, and a damaged one is drawn again', async () => {
    const env = { XDG_CACHE_HOME: folderWith() };
    const { stdout, cwd } = await runWith(files, ['print', 'deck.md'], { env });
    expect(stdout).toContain('│ one ├');
    expect((await run(['print', 'deck.md'], { cwd, env, nodeFlags })).stdout).toBe(stdout);
    const folder = join(env.XDG_CACHE_HOME, 'footlight', 'drawings');
    writeFileSync(join(folder, readdirSync(folder)[0]), 'junk');
    expect((await run(['print', 'deck.md'], { cwd, env })).stdout).toBe(stdout);
  });

  test('an export that runs out of it says so, and --check does not call the slide changed', async () => {
    const { cwd } = await runWith(files, exporting);
    const hurried = { cwd, nodeFlags, env: { XDG_CACHE_HOME: folderWith() } };
    expect(await run([...exporting, '--check'], hurried)).toMatchObject({
      status: 1,
      stdout: 'not compared: the drawing at deck.md:1 was given up, as it took over 8 seconds to draw\n',
    });
    expect((await run(exporting, hurried)).stderr).toContain('a faster or less busy machine may give another export');
  });
});

describe('a +render block', () => {
  const TOOL = `const { readFileSync, writeFileSync } = require('node:fs');
    const source = readFileSync(0, 'utf8');
    writeFileSync('seen.txt', source);
    if (source.includes('bad')) throw process.exit(console.error('<stdin>:2:1: error: no such shape') ?? 3);
    console.log(source.includes('none') ? 'words' : '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="80"/>');`;

  function withTool(deck, parameters, command = `"${NODE}" tool.cjs`) {
    const home = folderWith({ 'footlight/config.yaml': `renderers:\n  sketch: ${JSON.stringify(command)}` });
    return runWith({ 'deck.md': deck, 'tool.cjs': TOOL }, parameters, { env: { XDG_CONFIG_HOME: home } });
  }

  test.each([
    ['its flag', fence('sketch +render +width:40%', 'circle')],
    [
      "presenterm's option",
      `---\nfrom: presenterm\noptions:\n  auto_render_languages: [sketch]\n---\n\n${fence('sketch +width:40%', 'circle')}`,
    ],
  ])("is drawn by the config file's command, by %s", async (_, deck) => {
    const { stdout, cwd } = await withTool(deck, ['export', 'deck.md', '--format', 'html', '--trust']);
    expect(stdout).toMatch(/<img alt="A sketch drawing" style="width:40%[^>]*data:image\/svg/);
    expect(readFileSync(join(cwd, 'seen.txt'), 'utf8')).toBe('circle\n');
  });

  test('runs nothing without --trust', async () => {
    const { stdout, cwd } = await withTool(fence('sketch +render', 'circle'), ['check', 'deck.md']);
    expect(stdout).toMatch(/note: a sketch block is shown as its source: pass --trust/);
    expect(existsSync(join(cwd, 'seen.txt'))).toBe(false);
  });

  test.each([
    ['circle\nbad', undefined, /^deck.md:3:\d+ warning: .* failed: no such shape/],
    ['none', undefined, /wrote no SVG, PNG or JPEG picture/],
    ['circle', 'absent-sketcher --svg', /note: .* install absent-sketcher to have it drawn/],
  ])('%j with the command %s is source, with the reason', async (source, command, wanted) => {
    expect((await withTool(fence('sketch +render', source), ['check', 'deck.md', '--trust'], command)).stdout).toMatch(
      wanted,
    );
  });
});
