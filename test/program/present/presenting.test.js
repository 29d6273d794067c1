import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { folderWith, numbered, slides } from '../../support/program.js';
import { COMMAND, eventually, KEYS, launch, present, Session, withConfig } from '../../support/session.js';

const DECK = slides(
  ...numbered(15, (number) => `# Title ${number}\n\nBody ${number}.\n\n::: notes\n**Say** ${number}\n:::`),
);
const LIGHT_REPLY = '\x1b]11;rgb:ffff/ffff/ffff\x1b\\';

test('the tour runs from its first slide to its last, with a clicker, and leaves the terminal as it was', async () => {
  const session = await launch([], { env: { CI: 'true', DEV: 'true' } }).sees('Press → to begin');
  expect(session.isAlternate).toBe(true);
  await session.press(KEYS.pageDown.repeat(40), '14 / 14');
  await session.press(KEYS.pageUp.repeat(40), 'Press → to begin');
  await session.press('q');
  expect([await session.exited, session.isAlternate, session.text.trim()]).toEqual([0, false, '']);
  expect(session.output).not.toMatch(/\x1b\[[23]J|\x1bc/);
});

test('keys, several in one read, and unknown ones', async () => {
  const session = await present(DECK);
  await session.press('\x1b[1;5P\x1b[24~x\x00éll', 'Body 3.');
  await session.press('14', 'Go to slide 14');
  await session.press('\r', 'Body 14.');
  await session.press('gg', 'Body 1.');
  await session.press(KEYS.end, 'Body 15.');
  await session.press('\x7f', 'Body 14.');
  await session.press(`${KEYS.escape}${KEYS.escape}${KEYS.home}`, 'Body 1.');
});

test('the footer has the title, author, paging, timer and progress', async () => {
  const session = await present(
    `---\ntitle: A *talk*\nauthor: Kim\npaging: Page %d of %d\n---\n${slides('One', 'Two', 'Three')}`,
    ['--slide', '2'],
  );
  expect(session.lines[22]).toMatch(/^ {2}A talk · Kim +00:\d\d {3}Page 2 of 4$/);
  expect(session.lines[23]).toBe(` ${'━'.repeat(38)}╸${'─'.repeat(39)}`);
  expect([session.cell(0, 0).background, session.cell(23, 79).background]).toEqual(['#14161f', '#14161f']);
});

test('a step writes only its own row, and the counter counts slides', async () => {
  const session = await present(slides('Always\n<!-- pause -->\nLater', 'Next'));
  session.output = '';
  await session.press(' ', 'Later');
  expect(session.output).not.toMatch(/Always|━/);
  expect(session.text).toContain('1 / 2');
});

test('when idle, only the timer is written', async () => {
  const session = await present(DECK);
  await session.press('l', /00:0[1-9]/);
  session.output = '';
  await eventually(() => expect(session.output).toMatch(/\d\d:\d\d[\s\S]*\d\d:\d\d.*2026l$/));
  expect(session.output.replace(/\x1b\[[?\d;]*[hlmH]/g, '')).toMatch(/^(\d\d:\d\d)+$/);
});

test('a tall slide pages, and follows a resize', async () => {
  const session = await present(numbered(30, (number) => `Item ${number}`).join('<br>'));
  await session.sees('▼ more');
  await session.press(' ', 'Item 30');
  expect(session.text).not.toContain('▼');
  session.resize(50, 44);
  await session.sees(/Item 1\n[\s\S]*Item 30/);
});

test('a resize keeps the words that were on screen, and not the number of their page', async () => {
  const session = await present(numbered(100, (number) => `Line ${number}.`).join('<br>'));
  await session.press(' ', '2 of');
  await session.press(' ', '3 of');
  const [first] = session.text.match(/Line \d+\./);
  session.resize(80, 12);
  await session.sees(/of 1\d/);
  expect(session.text).toContain(first);
  session.resize(80, 24);
  await session.sees('3 of');
});

test('a piped deck still takes keys', async () => {
  const session = new Session('sh', ['-c', `cat deck.md | ${COMMAND} -`], { cwd: folderWith({ 'deck.md': DECK }) });
  await session.sees('Body 1.');
  await session.press('l', 'Body 2.');
});

test('an empty deck says so', async () => expect((await present('')).text).toContain('This deck is empty'));

describe('the terminal is restored', () => {
  test.each([
    ['SIGTERM', 143],
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ])('on %s', async (signal, status) => {
    const session = await present(DECK);
    session.child.kill(signal);
    expect([await session.exited, session.isAlternate]).toEqual([status, false]);
    expect(session.output).toMatch(/\x1b\[\?7h\x1b\[\?25h/);
  });

  test('on a crash, and a stray error does not end the talk', async () => {
    const fault = `let count = 0; process.on('SIGUSR2', () => { if (++count > 1) process.exit(9); throw new Error('boom'); });`;
    const session = await present(DECK, [], {
      files: { 'fault.cjs': fault },
      env: { NODE_OPTIONS: '--require ./fault.cjs' },
    });
    session.child.kill('SIGUSR2');
    await session.sees('Something went wrong: boom');
    await session.press('l', 'Body 2.');
    session.child.kill('SIGUSR2');
    expect([await session.exited, session.isAlternate]).toEqual([9, false]);
  });

  test('on Ctrl+Z, and taken again at fg', async () => {
    const session = await new Session('bash', ['--norc', '-i'], {
      cwd: folderWith({ 'deck.md': DECK }),
      env: { PS1: 'ready> ', HISTFILE: '' },
    }).sees('ready>');
    await session.press(`${COMMAND} deck.md\r`, 'Body 1.');
    await session.press('\x1a', 'Stopped');
    expect(session.isAlternate).toBe(false);
    session.resize(60, 20);
    await session.press('fg\r', 'Body 1.');
    await session.press('l', 'Body 2.');
    await eventually(() => expect(session.lines[18]).toMatch(/2 \/ 15$/));
  });
});

test('search jumps as you type, marks matches, and reveals them', async () => {
  const session = await present(
    slides('Start', '# Plums', 'Hidden\n<!-- pause -->\nA ripe plum', 'End\n\n::: notes\nplum\n:::'),
  );
  await session.press('/PLU', 'match 1 of 2');
  expect([session.cellAt('Plums').inverse, session.cellAt('ms').inverse]).toEqual([true, false]);
  await session.press('\r\x0e', 'A ripe plum');
  await session.press('\x10', 'Plums');
  await session.press('h', 'Start');
  expect(session.text).not.toContain('/PLU');
  await session.press('/quince', 'no match');
});

test('the overview lists titles and jumps', async () => {
  const session = await present(DECK);
  await session.press('ojj', /▸ +3 +Title 3[\s\S]*15 +Title 15/);
  await session.press('\r', 'Body 3.');
});

test('the notes panel draws markdown, and scrolls', async () => {
  const session = await present(
    `Body\n\n::: notes\n**Say** this\n\n${numbered(9, (number) => `- Point ${number}`).join('\n')}\n:::`,
  );
  expect(session.text).not.toContain('Say');
  await session.press('N', /Body[\s\S]*Notes +▼ J K to scroll[\s\S]*Say this/);
  expect(session.cellAt('Say').bold).toBe(true);
  await session.press('JJ', 'Point 9');
});

test('b blanks the screen, and the next press only brings it back', async () => {
  const session = await present(DECK);
  await session.press('b', /^\s*$/);
  await session.press(KEYS.pageDown, 'Body 1.');
});

test('t goes from dark to light first', async () => {
  const session = await present(DECK);
  await session.press('t', 'Theme: light');
  expect(session.cell(0, 0).background).toBe('#fcfbf8');
});

test('with a duration, the timer shows the pace', async () => {
  const session = await present(`---\nduration: 1s\n---\n${DECK}`);
  await session.press('l', /00:0\d behind/);
  await (await present(`---\nduration: 30m\n---\n${DECK}`, ['--slide', '10'])).press('l', /(20:00|19:\d\d) ahead/);
});

test('--auto and --loop go round', async () => {
  const session = await present(slides('First', 'Second'), ['--auto', '0.1', '--loop']);
  await eventually(() => expect(session.output).toMatch(/First[\s\S]*Second[\s\S]*First/));
});

describe("the terminal's background", () => {
  test('picks the light theme', async () => {
    const session = await present(DECK, [], {
      onOutput: (text, { child }) => text.includes('\x1b]11;?') && child.write(LIGHT_REPLY),
    });
    await eventually(() => expect(session.cell(0, 0).background).toBe('#fcfbf8'));
  });

  test('may come late and in pieces, and is not taken for keys', async () => {
    const session = await present(DECK);
    await session.press(`l${LIGHT_REPLY.slice(0, 7)}`, 'Body 2.');
    await session.press(LIGHT_REPLY.slice(7));
    await eventually(() => expect(session.cell(0, 0).background).toBe('#fcfbf8'));
    await session.sees('Body 2.');
  });

  test('is not asked for when a theme is chosen', async () =>
    expect((await present(DECK, ['--theme', 'dark'])).output).not.toContain(']11;?'));
});

describe('the config file', () => {
  test('sets the theme, width, footer and keys, and help shows them', async () => {
    const session = await present(
      DECK,
      [],
      withConfig('theme: nord\nwidth: 30\nfooter: "Room 4, {total} slides"\nkeys:\n  next: [x, f5]'),
    );
    expect([session.cell(0, 0).background, session.find('Body 1.')[1]]).toEqual(['#2e3440', 25]);
    await session.press('lx', /Body 2\.[\s\S]*Room 4, 15 slides/);
    await session.press('?', /x F5 +next/);
  });

  test('names a bad line', async () => {
    const session = launch(['decks/tour.md'], { ...withConfig('theme: nord\nwidht: 3'), columns: 200 });
    expect(await session.exited).toBe(1);
    expect(session.text).toMatch(/config\.yaml:2:1 error: unknown setting "widht"; did you mean "width"/);
  });
});

test('without colour, no colour is written', async () => {
  const session = await present(readFileSync('decks/admonitions.md', 'utf8'), ['--slide', '2'], {
    env: { NO_COLOR: '1' },
  });
  expect(session.text).toContain('⚠  Warning');
  expect(session.output).not.toMatch(/\x1b\[[\d;]*;[349]\d[;m]/);
});
