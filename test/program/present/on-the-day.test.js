import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, numbered, slides } from '../../support/program.js';
import { KEYS, launch, present, withConfig } from '../../support/session.js';

const DECK = slides('Alpha', '# Beta\n\nSoon\n<!-- pause -->\nLater', '# Cafe\u0301\n\n<!-- Say this -->', '# Omega');
const setUp = (deck = DECK) => ({
  cwd: folderWith({ 'deck.md': deck }),
  env: { XDG_RUNTIME_DIR: folderWith(), XDG_STATE_HOME: folderWith() },
});

async function pair(options = setUp()) {
  const presenter = await launch(['deck.md'], options).sees(/\S/);
  const speaker = await launch(['notes', 'deck.md'], options).sees('clock');
  await speaker.loses('waiting');
  return { presenter, speaker, options };
}

test('the view shows what the next press brings, and the audience sees no timer', async () => {
  const { presenter, speaker } = await pair();
  await speaker.press('l', /Now, step 1 of 2.*Next, step 2 of 2[\s\S]*Later/);
  await presenter.sees('Soon');
  expect(presenter.text).not.toMatch(/Later|\d\d:\d\d/);
});

test('the newest presenter takes the link, and P goes to the other', async () => {
  const { presenter: older, speaker, options } = await pair();
  const newer = launch(['deck.md'], options);
  await speaker.sees('2 presenters, on the newest');
  await speaker.press('G');
  await newer.sees('Omega');
  expect(older.text).toContain('Alpha');
  await speaker.press('P', /1 \/ 4 +2 presenters, on an older/);
  await speaker.press('l');
  await older.sees('Beta');
});

test('keys for a presenter that does not answer are dropped', async () => {
  const { presenter, speaker } = await pair();
  process.kill(presenter.child.pid, 'SIGSTOP');
  try {
    await speaker.press(']]', 'not answering');
    // The list of keys shows that the view has read the key before it.
    await speaker.press(']?', 'Keys');
    await speaker.press(KEYS.escape);
    await speaker.loses('Keys');
  } finally {
    process.kill(presenter.child.pid, 'SIGCONT');
  }
  await speaker.loses('not answering');
  await speaker.press('l', 'Now, step 1 of 2');
  await presenter.sees('Soon');
  expect(presenter.text).not.toContain('Later');
});

test('T pauses the timer, and "timer: false" hides it', async () => {
  const session = await present(DECK);
  await session.press('lT', 'paused');
  for (const hidden of [
    await present(`---\ntimer: false\n---\n${DECK}`),
    await present(DECK, [], withConfig('timer: false')),
  ]) {
    await hidden.press('l', 'Soon');
    expect(hidden.text).not.toMatch(/\d\d:\d\d/);
  }
});

test('--resume opens where a closed terminal left the talk', async () => {
  const options = setUp();
  const first = await launch(['deck.md'], options).sees('Alpha');
  await first.press('ll', /Later[\s\S]*00:(?!00)/);
  first.child.kill('SIGHUP');
  await first.exited;
  const second = await launch(['deck.md', '--resume'], options).sees('Later');
  expect(second.text).toMatch(/00:0[1-9]|00:[1-5]/);
});

test('--resume says that --trust must be given again, to a deck with demos', async () => {
  const options = setUp(`${DECK}\n\n\`\`\`sh +exec\necho hello\n\`\`\``);
  const first = await launch(['deck.md', '--trust'], options).sees('Alpha');
  await first.press('G', 'Omega');
  await first.press('q');
  await first.exited;
  await launch(['deck.md', '--resume'], options).sees('give --trust again');
  const trusted = await launch(['deck.md', '--resume', '--trust'], options).sees('Omega');
  expect(trusted.text).not.toContain('--trust');
});

test('--rehearse prints the time of each slide, and leaves the deck alone', async () => {
  const options = setUp();
  const session = await launch(['deck.md', '--rehearse'], options).sees('Alpha');
  await session.press('l', /00:0[2-9]/);
  await session.press('Gq');
  expect(await session.exited).toBe(0);
  expect(session.text).toMatch(/Beta.*0:0[2-9].*█/);
  expect(readFileSync(join(options.cwd, 'deck.md'), 'utf8')).toBe(DECK);
});

test('a file caught half written leaves the talk where it was', async () => {
  const deck = slides(...numbered(15, (number) => `# Slide ${number}.\n\nThe words of part ${number}`));
  const session = await present(deck, ['--slide', '12']);
  session.save(deck.slice(0, 230));
  await session.sees(/\d \/ [1-9]\b/);
  session.save(deck);
  await session.sees('12 / 15');
  await session.press('l', 'Slide 13.');
});

test('no save moves the talk while a view is linked', async () => {
  const { presenter, speaker } = await pair();
  presenter.save(`${DECK.replace('Omega', 'Last')}\n\n---\n\n# More\n`);
  await speaker.sees('1 / 5');
  await presenter.sees(/Alpha[\s\S]*1 \/ 5/);
});

test('letters work under other layouts, and a search ignores accents', async () => {
  const session = await present(DECK);
  await session.press('д', 'Soon');
  await session.press('４\r', 'Omega');
  await session.press('/caf\u00e9\r', '3 / 4');
});

test('the mouse moves only when asked for', async () => {
  const plain = await present(DECK);
  await plain.press('\x1b[<0;5;5MT', /paused[\s\S]*1 \/ 4/);
  expect(plain.output).not.toContain('\x1b[?1000h');
  const session = await present(DECK, ['--mouse']);
  await session.press('\x1b[<0;5;5M', 'Soon');
  await session.press('\x1b[<64;5;5M', 'Alpha');
});

test('the overview shows the highlighted slide beside the list', async () => {
  const session = await present(DECK);
  await session.press('oj', /Omega[\s\S]*Later|Later[\s\S]*Omega/);
});

test('--resume opens where a killed presenter was', async () => {
  const options = setUp();
  const first = await launch(['deck.md'], options).sees('Alpha');
  await first.press('G', /Omega[\s\S]*00:0[2-9]/);
  first.child.kill('SIGKILL');
  await first.exited;
  await launch(['deck.md', '--resume'], options).sees('Omega');
});

test('pace follows the rehearsal, after a slide is added before it', async () => {
  const options = setUp(`---\nduration: 60m\n---\n\n${DECK}`);
  const rehearsal = await launch(['deck.md', '--rehearse'], options).sees('Alpha');
  await rehearsal.press('G', /00:0[2-9]/);
  await rehearsal.press('q');
  await rehearsal.exited;
  // Omega took all the time. The new slide and the two that were skipped get as much, so it starts three quarters in.
  rehearsal.save(`---\nduration: 60m\n---\n\n${DECK.replace('# Beta', '# New\n\n---\n\n# Beta')}`);
  await (await launch(['deck.md'], options).sees('Alpha')).press('G', /(45:00|44:\d\d) ahead/);
});

test.each(['SIGKILL', 'SIGHUP'])('a rehearsal that ends with %s keeps its times', async (signal) => {
  const options = setUp(`---\nduration: 60m\n---\n\n${DECK}`);
  const rehearsal = await launch(['deck.md', '--rehearse'], options).sees('Alpha');
  await rehearsal.press('G', /00:0[3-9]/);
  rehearsal.child.kill(signal);
  await rehearsal.exited;
  await (await launch(['deck.md'], options).sees('Alpha')).press('G', /(40:00|39:\d\d) ahead/);
});

test("pace follows a slide's own time", async () => {
  const session = await present(`---\nduration: 10m\n---\n\n${slides('Alpha\n\n<!-- time: 8m -->', 'Beta', 'Gamma')}`);
  await session.press('l', /(08:00|07:\d\d) ahead/);
});

test('a save of a note alone moves nothing', async () => {
  const deck = slides('Alpha', 'Beta\n\n::: notes\nSay this\n:::');
  const session = await present(deck);
  session.save(
    `---\nauthor: Saved\n---\n\n${deck.replace('Say this', 'Say that')}`.replace('author: Saved', 'footer: Saved'),
  );
  await session.sees(/Alpha[\s\S]*Saved/);
});

test.each([
  ['Greek', 'λ'],
  ['Hebrew', 'ך'],
  ['an input method', '\u3000'],
])('the key for next works under %s', async (_, key) => void (await (await present(DECK)).press(key, 'Soon')));

test('a click picks in the overview', async () => {
  const session = await present(DECK, ['--mouse']);
  await session.press('o', 'Overview');
  const row = session.lines.findIndex((line) => line.includes('Omega'));
  await session.press(`\x1b[<0;${session.lines[row].indexOf('Omega') + 1};${row + 1}M`, '4 / 4');
  expect(session.text).not.toContain('Overview');
});
