import { readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fence, folderWith, numbered, slides } from '../../support/program.js';
import { eventually, launch, present } from '../../support/session.js';

const DECK = slides('One', 'Two\n<!-- pause -->\nSecond\n<!-- pause -->\nThird', 'Three');

test('a save jumps to the slide and the step that changed', async () => {
  const session = await present(DECK);
  session.save(DECK.replace('Second', 'Edited'));
  await session.sees(/Edited[\s\S]*2 \/ 3/);
  expect(session.text).not.toContain('Third');
});

test.each([
  ['an error', '<!-- include: gone.md -->', /deck\.md:17 cannot include "gone\.md"/],
  ['a missing picture', '![](gone.png)', /deck\.md:17 cannot show the image "gone\.png"/],
  ['a picture with no path', '![x]()', /deck\.md:17 cannot show the image "": no path is given/],
  ['a diagram that cannot be drawn', fence('mermaid', 'nonsense'), /deck\.md:17 this diagram is shown as source/],
  ['a formula that cannot be drawn', '$$\\nonsense{x}$$', /deck\.md:17 .*this formula/],
])('a save tells of %s on another slide', { tags: 'broad' }, async (_, flaw, message) => {
  const flawed = `${DECK}\n\n${flaw}`.replace('Three', '\n\nThree');
  const session = await present(flawed, [], { columns: 120 });
  session.save(flawed.replace('One', 'Edited'));
  await session.sees(message);
  expect(session.text).toContain('Edited');
});

test('a save tells of markup on its slide, and names the included file that has it', async () => {
  const session = await present(slides('Start\n\n<!-- include: part.md -->', 'End'), [], {
    files: { 'part.md': 'Part' },
  });
  session.save('Part\n\n{% chart %}', 'part.md');
  await session.sees('part.md:3 this template tag');
});

test('a save that edits a footnote brings up the slide that shows it', async () => {
  const deck = slides('# One', '# Two\n\nSee[^a]', '# Three\n\n[^a]: Older');
  const session = await present(deck);
  session.save(deck.replace('Older', 'Edited'));
  await session.sees(/Edited[\s\S]*2 \/ 3/);
});

test('a change far down a tall slide is brought on screen', async () => {
  const tall = numbered(50, (number) => `- Item ${number}`).join('\n');
  const session = await present(tall);
  session.save(tall.replace('Item 30', 'Edited'));
  await session.sees('Edited');
});

test('saving by rename works, again and again', async () => {
  const session = await present(DECK);
  for (const word of ['Uno', 'Eins']) {
    session.save(DECK.replace('One', word), 'new.md');
    renameSync(join(session.cwd, 'new.md'), join(session.cwd, 'deck.md'));
    await session.sees(word);
  }
});

test.each([
  ['truncated', (session) => session.save(''), 'is empty'],
  ['missing', (session) => rmSync(join(session.cwd, 'deck.md')), 'no such file'],
  ['unreadable', (session) => session.save(Buffer.alloc(50)), 'binary'],
  ['over a limit', (session) => session.save('>'.repeat(99)), '64 levels'],
])('a deck that is %s for a while stays on screen', async (_, spoil, message) => {
  const session = await present(DECK, [], { columns: 120 });
  spoil(session);
  await session.sees(new RegExp(`One[\\s\\S]*Not reloaded: .*${message}`));
  session.save(DECK.replace('Three', 'Back'));
  await session.sees('Back');
  expect(session.text).not.toContain('Not reloaded');
});

test('a symlinked deck follows its target', async () => {
  const cwd = folderWith({ 'far/real.md': DECK });
  symlinkSync('far/real.md', join(cwd, 'deck.md'));
  const session = await launch(['deck.md'], { cwd }).sees('One');
  session.save('Target', 'far/real.md');
  await session.sees('Target');
});

test('a deck may shrink under the viewer', async () => {
  const session = await present(DECK, ['--slide', '3']);
  session.save('One');
  await session.sees(/One[\s\S]*1 \/ 1/);
});

test('includes, code files and the theme file are watched', async () => {
  const theme = readFileSync('themes/nord.yaml', 'utf8');
  const files = { 'parts/a.md': 'Part', 'code.py': 'old = 1', 'theme.yaml': theme };
  const session = await present(
    slides('Start', '<!-- include: parts/a.md -->', fence('py file=code.py', '')),
    ['--theme-file', 'theme.yaml'],
    { files },
  );
  session.save('New part', 'parts/a.md');
  await session.sees('New part');
  session.save('fresh = 2', 'code.py');
  await session.sees('fresh = 2');
  session.save(theme.replace('#2e3440', '#000022'), 'theme.yaml');
  await eventually(() => expect(session.cell(0, 0).background).toBe('#000022'));
});

test('diagnostics show only after a save, and go with the next key', async () => {
  const faulty = slides(
    `> [!warnign]\n> Mind\n\n${numbered(19, (number) => `Line ${number}.`).join('<br>')}`,
    '> [!nite]',
  );
  const session = await present(faulty, [], { columns: 120 });
  expect(session.text).not.toMatch(/unknown|overflows/);
  session.save(faulty.replace('Line 1.', 'Line one.'));
  await session.sees(/overflows by 1 row · line 1: unknown admonition "warnign"; did you mean "warning"\? +1 \/ 2/);
  await session.press('x');
  await session.loses('overflows');
});

test('--line opens at the slide that holds it', async () =>
  expect((await present(DECK, ['--line', '8'])).text).toContain('2 / 3'));

test("e opens the editor at the slide's line and comes back, even with --no-watch", async () => {
  const editor = '#!/bin/sh\necho "editing $1 $2 $(basename "$3")"; read word; printf "One\\n\\n---\\n\\n$word" > "$3"';
  const session = await present(DECK, ['--slide', '2', '--no-watch'], {
    files: { 'editor.sh': editor },
    env: { VISUAL: './editor.sh --flag', EDITOR: 'false' },
  });
  writeFileSync(join(session.cwd, 'deck.md'), 'Unwatched');
  await session.press('hl', /00:0[2-9]/);
  expect(session.text).toContain('2 / 3');
  await session.press('e', 'editing --flag +5 deck.md');
  expect(session.isAlternate).toBe(false);
  await session.press('Typed\r', /Typed[\s\S]*2 \/ 2/);
  await session.press('h', 'One');
});

test('a missing editor is named', async () => {
  const session = await present(DECK, [], { env: { EDITOR: 'no-such-editor' } });
  await session.press('e', 'Cannot start the editor "no-such-editor"');
});

test("an editor's failure is shown", async () => {
  const session = await present(DECK, [], { env: { EDITOR: 'false' } });
  await session.press('e', 'The editor failed with status 1: false');
});
