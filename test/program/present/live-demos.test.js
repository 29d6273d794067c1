import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { flag } from '../../support/images.js';
import { isAlive } from '../../support/processes.js';
import { fence, folderWith, numbered, slides } from '../../support/program.js';
import { eventually, KEYS, launch, present } from '../../support/session.js';

const RELEASE = '\x1d';
const ECHO = 'while read line; do echo "heard <$line>"; done';
const deckOf = (flags, code, above = '## Title') => slides(`${above}\n\n${fence(`sh ${flags}`, code)}`, 'Next slide');

async function demo(flags, code, above) {
  const session = await present(deckOf(flags, code, above), ['--trust']);
  await session.press(KEYS.run);
  return session;
}

describe('a terminal on the slide', () => {
  test('has the keys until Ctrl+] takes them back', async () => {
    const session = await (await demo('+exec +pty', ECHO)).sees('has the keys');
    await session.press('q 日本\r', /heard <q 日 ?本 ?>/);
    await session.press(RELEASE, 'gives it the keys');
    await session.press(KEYS.run, /heard[\s\S]*has the keys/);
    await session.press(`${RELEASE}l`, 'Next slide');
  });

  test('keeps colours, and lets nothing else out of its box', async () => {
    const session = await demo(
      '+exec +pty',
      String.raw`/// printf '\033[2J\033]0;x\007\033]52;c;eA==\007\033[1;1H\033[32mGreen\033[999;999H#'`,
    );
    await session.sees(/Title[\s\S]*│ Green[\s\S]*# │\n.*exit 0/);
    expect(session.cellAt('Green').color).toBe('#000002');
    expect(session.output).not.toMatch(/\x1b\](0|52);/);
  });

  test('shows the end of a long output', async () => {
    await (await demo('+exec +pty', 'seq 1 $((2*2000))')).sees(/│ 4000 [\s\S]*exit 0/);
  });

  test('stands by at its size, and follows the window without one', async () => {
    const sized = await present(deckOf('+exec +pty:standby:30:4', 'stty size'), ['--trust']);
    await sized.sees(/runnable[\s\S]*starts it/);
    await sized.press(KEYS.run, '│ 4 30 ');
    const session = await (await demo('+exec +pty', 'while read line; do stty size; done')).sees('has the keys');
    await session.press('\r', /│ \d+ \d+ /);
    const before = Number(/│ (\d+) \d+ /.exec(session.text)[1]);
    session.resize(80, 34);
    await eventually(async () => {
      await session.press('\r', /\S/);
      expect(Number([...session.text.matchAll(/│ (\d+) \d+ /g)].at(-1)[1])).toBeGreaterThan(before);
    });
  });

  test('is not started without --trust', async () => {
    const session = await present(deckOf('+exec +pty +auto_exec', 'touch ran'));
    await session.press(KEYS.run, 'start footlight with --trust');
    expect(existsSync(join(session.cwd, 'ran'))).toBe(false);
  });
});

test('+acquire_terminal has the whole terminal, and comes back to the slide', async () => {
  const session = await (await demo('+exec +acquire_terminal', 'echo "Is $((1+1))?"; read word; exit $word')).sees(
    'Is 2?',
  );
  expect(session.isAlternate).toBe(false);
  await session.press('3\r', /Title[\s\S]*ended with exit 3/);
});

test.each(['+exec +pty', '+exec +acquire_terminal'])('no process of %s outlives footlight', async (flags) => {
  const session = await (await demo(flags, "trap '' HUP TERM; sleep 300 & echo child $! $$ .; wait")).sees(
    /child \d+ \d+ \./,
  );
  const pids = /child (\d+) (\d+)/.exec(session.text).slice(1).map(Number);
  session.child.kill('SIGTERM');
  await session.exited;
  await eventually(() => expect(pids.map(isAlive)).toEqual([false, false]));
});

test('output that replaces its code comes by itself', async () => {
  const session = await (await present(deckOf('+exec_replace', 'echo $((6*7)) it is'), ['--trust'])).sees('42 it is');
  expect(session.text).not.toContain('echo');
});

test.each([
  ['in the rows that are left', '## Title'],
  ['over the foot of a full slide', `## Title\n\n${numbered(13, (number) => `- Item ${number}`).join('\n')}`],
])('output tails %s, scrolls, and adds no stop', async (_, above) => {
  const session = await (await demo('+exec', 'seq 101 160', above)).sees(/Title[\s\S]*│ 160 +│\n.*exit 0/);
  await session.press('\x15', /\d below/);
  expect(session.text).not.toContain('│ 160');
  await session.press('\x04', '│ 160');
  await session.press(KEYS.pageDown, 'Next slide');
});

test('Esc puts away output that lies over the slide', async () => {
  const session = await demo('+exec', 'seq 101 160', numbered(15, (number) => `Item ${number}`).join('<br>'));
  await session.sees('Esc hides it');
  expect(session.text).not.toContain('Item 15');
  await session.press(KEYS.escape, 'Item 15');
});

test('JavaScript in a terminal can read the keys', async () => {
  const code = "process.stdin.on('data', (line) => console.log('length', line.length))";
  const session = await present(fence('js +exec +pty', code), ['--trust']);
  await session.press(KEYS.run, 'has the keys');
  await session.press('four\r', /length .*5/);
});

test('a save keeps a demo whose code is unchanged, and ends one that changed once it gives the keys back', async () => {
  const code = `echo process $$ .; ${ECHO}`;
  const session = await (await demo('+exec +pty', code)).sees(/process \d+ \./);
  const pid = Number(/process (\d+)/.exec(session.text)[1]);
  session.save(deckOf('+exec +pty', code, '## Renamed'));
  await session.sees('Renamed');
  await session.press('still\r', 'heard <still>');
  expect(isAlive(pid)).toBe(true);
  session.save(deckOf('+exec +pty', 'true'));
  await session.sees('waits until Ctrl+]');
  await session.press(`quit\r`, 'heard <quit>');
  await session.press(RELEASE, /true[\s\S]*runnable/);
  await eventually(() => expect(isAlive(pid)).toBe(false));
});

test('Ctrl+C stops a demo, whose trap cleans up, and then quits', async () => {
  const session = await (await demo('+exec', "trap 'touch cleaned; exit' INT TERM; echo up $((1+1)); sleep 300")).sees(
    'up 2',
  );
  await session.press('\x03', 'stopped after');
  await eventually(() => expect(existsSync(join(session.cwd, 'cleaned'))).toBe(true));
  await session.press('\x03');
  expect(await session.exited).toBe(0);
});

test("the speaker's view shows a demo and types into it", async () => {
  const options = {
    cwd: folderWith({ 'deck.md': deckOf('+exec +pty', ECHO) }),
    env: { XDG_RUNTIME_DIR: folderWith() },
  };
  const presenter = await launch(['deck.md', '--trust'], options).sees('Title');
  const speaker = await launch(['notes', 'deck.md'], options).sees('clock');
  await speaker.loses('waiting');
  await speaker.press(KEYS.run, 'has the keys');
  await speaker.press('afar\r', 'heard <afar>');
  await presenter.sees('heard <afar>');
  await speaker.press(RELEASE, /heard <afar>[\s\S]*gives it the keys[\s\S]*Notes/);
  await speaker.press('\x03', 'stopped after');
});

test('a printed picture takes the place of its code', async () => {
  const files = { 'a.png': await flag().png().toBuffer() };
  const session = await present(deckOf('+image', 'cat a.png'), ['--trust', '--image-protocol', 'blocks'], { files });
  await session.sees('▀▀▀');
  expect(session.text).not.toContain('cat a.png');
});

test('named output shows where the deck asks for it', async () => {
  const deck = `${fence('sh +exec +id:sum', 'echo $((6*7))')}\n\nBetween\n\n<!-- snippet_output: sum -->`;
  await (await present(deck, ['--trust'])).press(KEYS.run, /echo[\s\S]*Between[\s\S]*│ 42 /);
});
