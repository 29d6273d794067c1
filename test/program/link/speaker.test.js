import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, numbered, slides } from '../../support/program.js';
import { eventually, launch, withConfig } from '../../support/session.js';

const DECK = slides(
  'Alpha\n\n::: notes\nSay hello\n:::',
  'Beta\n<!-- pause -->\nLater',
  numbered(30, (number) => `Item ${number}`).join('<br>'),
  'Omega',
);
const setUp = () => ({
  cwd: folderWith({ 'deck.md': DECK, 'other.md': DECK }),
  env: { XDG_RUNTIME_DIR: folderWith() },
});

async function link(speaker) {
  await speaker.sees('clock');
  await speaker.loses('waiting');
  return speaker;
}

async function pair(options = setUp()) {
  const presenter = await launch(['deck.md'], options).sees('Alpha');
  return { presenter, speaker: await link(launch(['notes', 'deck.md'], options)), options };
}

test('it shows the notes, this slide, the next, a timer and a clock', async () => {
  const { speaker, presenter } = await pair();
  expect(speaker.text).toMatch(
    /Now.*Next[\s\S]*Alpha.*Beta[\s\S]*Notes[\s\S]*Say hello[\s\S]*1 \/ 4 +00:\d\d +· +clock \d\d:\d\d/,
  );
  expect(presenter.text).not.toContain('Say hello');
});

test("keys in either terminal move both, through the audience's pages too", async () => {
  const { speaker, presenter } = await pair();
  await presenter.press('l', 'Beta');
  await speaker.sees('step 1 of 2');
  await speaker.press('lll');
  await presenter.sees('Item 30');
  await speaker.press('b', 'the screen is blank');
  await speaker.press('G', '4 / 4');
  await presenter.sees('Omega');
});

test('the view may start first, and a presenter that crashed resumes past its stale socket', async () => {
  const options = setUp();
  const speaker = await launch(['notes', 'deck.md'], options).sees('waiting for the presenter');
  const first = await launch(['deck.md'], options).sees('Alpha');
  await link(speaker);
  await first.press('G', 'Omega');
  await speaker.sees('4 / 4');
  first.child.kill('SIGKILL');
  await speaker.sees('waiting');
  await launch(['deck.md'], options).sees('Omega');
});

test('a view that restarts joins the talk where it is', async () => {
  const { speaker, presenter, options } = await pair();
  await speaker.press('G');
  await presenter.sees('Omega');
  await speaker.press('q');
  await launch(['notes', 'deck.md'], options).sees('4 / 4');
  expect(presenter.text).toContain('Omega');
});

test('two decks do not cross', async () => {
  const { speaker, presenter, options } = await pair();
  const other = await launch(['other.md'], options).sees('Alpha');
  await speaker.press('G');
  await presenter.sees('Omega');
  // A running timer shows that the view has heard the presenter's answer.
  await speaker.sees(/4 \/ 4 +00:(?!00)/);
  await other.press('l', 'Beta');
  expect(speaker.text).toContain('4 / 4');
});

test("the socket is the user's alone, and goes when the presenter does", async () => {
  const { presenter, options } = await pair({ ...setUp(), env: { XDG_RUNTIME_DIR: '', TMPDIR: folderWith() } });
  const folder = join(options.env.TMPDIR, `footlight-${process.getuid()}`);
  expect([folder, join(folder, readdirSync(folder)[0])].map((path) => statSync(path).mode & 0o777)).toEqual([
    0o700, 0o600,
  ]);
  await presenter.press('q');
  await eventually(() => expect(readdirSync(folder)).toEqual([]));
});

describe("notes stay off the audience's screen", () => {
  const WHERE = "The notes are in the speaker's view";

  test('N says where they are, until the view has gone', async () => {
    const { presenter, speaker } = await pair();
    await presenter.press('N', WHERE);
    await presenter.press('JKo', 'Overview');
    await presenter.press('N', WHERE);
    await presenter.press('/hello', 'no match');
    expect(presenter.output).not.toContain('Say');
    await speaker.press('q');
    await speaker.exited;
    // The timer is back once the presenter knows that the view has gone.
    await presenter.press('\x1b', /00:\d\d/);
    await presenter.press('N', 'Say hello');
  });

  test('a rebound key is no way round it', async () => {
    const options = setUp();
    Object.assign(options.env, withConfig('keys:\n  notes: [s]').env);
    const { presenter } = await pair(options);
    await presenter.press('s', WHERE);
    expect(presenter.output).not.toContain('Say');
  });

  test('an open panel closes when a view links, but not for a second presenter', async () => {
    const options = setUp();
    const presenter = await launch(['deck.md'], options).sees('Alpha');
    await presenter.press('N', 'Say hello');
    const second = await launch(['deck.md'], options).sees('Alpha');
    await second.press('l', /00:0[1-9]/);
    await presenter.sees('Say hello');
    await second.press('q');
    await second.exited;
    await link(launch(['notes', 'deck.md'], options));
    await presenter.loses('Say hello');
  });

  test("the editor opens in the speaker's view only", async () => {
    const options = setUp();
    options.env.EDITOR = 'cat';
    const { presenter, speaker } = await pair(options);
    await presenter.press('e', "Edit from the speaker's view");
    await speaker.press('e');
    await eventually(() => expect(speaker.output).toContain('::: notes'));
    expect(presenter.output).not.toContain('Say');
  });

  test("findings after a save go to the speaker's view", async () => {
    const { presenter, speaker } = await pair();
    presenter.save(DECK.replace('Alpha', 'Saved').replace('Say hello', '<!-- include secret.md -->'));
    await speaker.sees(/line \d+: .*secret/);
    await presenter.sees('Saved');
    presenter.save('');
    await speaker.sees('Not reloaded: deck.md is empty');
    await presenter.sees('Not reloaded');
    expect(presenter.output).not.toMatch(/secret|is empty/);
  });

  test('a save that brings a new error stays out of the room, and the view says why until a good one', async () => {
    const { presenter, speaker } = await pair();
    const broken = DECK.replace('Alpha', 'Broken').replace('Omega', '<!-- include: gone.md -->');
    presenter.save(broken);
    await speaker.sees(/Alpha[\s\S]*Not reloaded: deck\.md:\d+ cannot include "gone\.md"/);
    await speaker.press('l', /2 \/ 4/);
    expect(speaker.text).toContain('Not reloaded');
    await presenter.press('h', 'Alpha');
    expect(presenter.output).not.toMatch(/Broken|gone|reloaded/);
    presenter.save('Found', 'gone.md');
    await presenter.sees('Broken');
    await speaker.sees('Broken');
    await speaker.loses('Not reloaded');
  });

  test('an error that the deck had already holds no save back, and a missing picture is a new one', async () => {
    const flawed = DECK.replace('Omega', '![](old.png)');
    const { presenter, speaker } = await pair({ ...setUp(), cwd: folderWith({ 'deck.md': flawed }) });
    presenter.save(flawed.replace('Alpha', 'Saved\n\nLower'));
    await presenter.sees('Saved');
    presenter.save(flawed.replace('Alpha', 'Broken').replace('Later', '![](new.png)'));
    await speaker.sees(/Not reloaded: .*new\.png/);
    expect(presenter.output).not.toContain('Broken');
  });
});
