import { expect, test } from 'vitest';
import { folderWith, run, runWith, slides } from '../../support/program.js';
import { eventually, launch, present } from '../../support/session.js';

const ITEMS = Array.from({ length: 60 }, (_, index) => `Paragraph ${index + 1} of the tall one`).join('\n\n');
const DECK = slides(
  '# One',
  'Early\n\n<!-- pause -->\n\nLate\n\n<!-- pause -->\n\nLast',
  '<!-- include: parts/a.md -->',
  ITEMS,
);
const FILES = { 'parts/a.md': slides('Inner', 'Second\n\n<!-- pause -->\n\nMore') };
const lineOf = (text, words) => String(text.split('\n').findIndex((line) => line.includes(words)) + 1);

test('goto moves a preview to the slide, the step and the page, in an include too', async () => {
  const preview = await present(DECK, [], { files: FILES });
  const go = (file, line) => run(['goto', file, '--line', line], { cwd: preview.cwd });
  await eventually(async () =>
    expect(await go('deck.md', lineOf(DECK, 'Late'))).toMatchObject({ status: 0, stdout: '', stderr: '' }),
  );
  await preview.sees('Late');
  expect(preview.text).not.toContain('Last');
  await go('parts/a.md', '5');
  await preview.sees('Second');
  expect(preview.text).not.toContain('More');
  await go('deck.md', lineOf(DECK, 'include'));
  await preview.sees('Inner');
  await go('deck.md', lineOf(DECK, 'Paragraph 57 '));
  await preview.sees('Paragraph 57 ');
});

test("a talk with a speaker's view is not moved", async () => {
  const talk = await present(DECK, [], { files: FILES });
  const view = launch(['notes', 'deck.md'], { cwd: talk.cwd, columns: 120 });
  await view.sees('One');
  await eventually(async () =>
    expect((await run(['goto', 'deck.md', '--line', '1'], { cwd: talk.cwd })).stderr).toContain('is in a talk'),
  );
  expect(await run(['goto', 'deck.md', '--line', '9'], { cwd: talk.cwd })).toMatchObject({ status: 1 });
  await talk.press(']', '2 / ');
  expect(talk.text).not.toContain('Late');
});

test('with no preview, it says how to start one', async () =>
  expect(
    await runWith({ 'a.md': 'A' }, ['goto', 'a.md', '--line', '1'], { env: { XDG_RUNTIME_DIR: folderWith() } }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no preview of a.md is running'),
  }));
