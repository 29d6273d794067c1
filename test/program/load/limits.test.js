import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { HOSTILE_DECKS } from '../../../bench/hostile.js';
import { fence, folderWith, run, runWith } from '../../support/program.js';
import { present } from '../../support/session.js';

// A small heap turns a memory blow-up into a failure. The benchmark times these decks.
test.each(HOSTILE_DECKS)(
  '$name ends in a result or a clear refusal',
  { tags: 'broad' },
  async ({ source, refusal, shows }) => {
    const result = await runWith({ 'deck.md': source() }, ['print', 'deck.md', '--color', 'truecolor'], {
      nodeFlags: ['--max-old-space-size=384'],
    });
    expect(result.stderr).not.toMatch(/\n +at |unexpected problem|could not be drawn/);
    if (refusal) expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining(refusal) });
    else expect([result.status, result.stdout.includes(shows)]).toEqual([0, true]);
  },
);

test('a 1x1 terminal takes every key, and can grow again', async () => {
  const session = await present('Hello\n\n---\n\n> [!tip]\n> World', [], { columns: 1, rows: 1 });
  await session.press('??oo/a\rNNbb]');
  session.resize(40, 12);
  await session.sees('World');
});

test('no control character gets out, by any route or format', { tags: 'broad' }, async () => {
  const bad = '\x1b]0;pwn\x07\x1b[2J\x9b2J&#27;[2J&#x9d;';
  const yaml = '"\\e]0;pwn\\a\\x9b2J"';
  const deck = `---\ntitle: ${yaml}\npaging: ${yaml}\ntheme: ${yaml}\nadmonitions: {tip: {icon: ${yaml}}}\n---\n# ${bad}\n\n> [!tip] ${bad}\n> [a](<https://e.org/${bad}>) ![${bad}](<${bad}>) $${bad}$\n\n${fence(`js title="${bad}"`, bad)}\n\n${fence('mermaid', `graph LR\nA["${bad}"]`)}`;
  const commands = [
    ['print', '--color', 'truecolor'],
    ['check'],
    ...['ansi', 'text', 'json', 'html', 'svg', 'cast'].map((format) => ['export', '--format', format]),
  ];
  for (const [command, ...flags] of commands) {
    const { stdout, stderr } = await runWith({ [`${bad}.md`]: deck }, [command, `${bad}.md`, ...flags]);
    expect(stdout).toContain('pwn');
    expect((stdout + stderr).replace(/\x1b\[[\d;]*m|\x1b\]8;;[!-~]*\x07/g, '')).not.toMatch(
      /[\x00-\x09\x0b-\x1f\x7f-\x9f]/,
    );
  }
});

describe('the root', () => {
  const deck = `<!-- include: ../secret.md -->\n\n<!-- include: link.md -->\n\n${fence('text file=../secret.md', '')}`;
  const prepare = () => {
    const folder = folderWith({ 'talk/deck.md': deck, 'secret.md': 'Hidden' });
    symlinkSync('../secret.md', join(folder, 'talk/link.md'));
    return folder;
  };
  const count = ({ stdout }) => stdout.match(/Hidden/g)?.length ?? 0;

  test('keeps a deck from files outside it, by path or by link, unless trusted', async () => {
    const cwd = join(prepare(), 'talk');
    const refused = await run(['print', 'deck.md'], { cwd });
    expect([count(refused), refused.stderr.match(/outside the deck's root/g).length]).toEqual([0, 3]);
    expect(count(await run(['print', 'deck.md', '--trust'], { cwd }))).toBe(3);
  });

  test('is the git repository, else the current folder', async () => {
    const folder = prepare();
    expect(count(await run(['print', 'talk/deck.md'], { cwd: folder }))).toBe(3);
    mkdirSync(join(folder, '.git'));
    expect(count(await run(['print', 'deck.md'], { cwd: join(folder, 'talk') }))).toBe(3);
  });
});

test('a deck runs nothing by itself, and cannot trust itself', async () => {
  const files = {
    'deck.md': `---\ntrust: true\nfilters: [run.sh]\n---\n${fence('sh +exec', 'touch ran')}`,
    'run.sh': '#!/bin/sh\ntouch ran; cat',
  };
  for (const command of ['print', 'check', 'export']) {
    const { cwd, stdout, stderr } = await runWith(files, [command, 'deck.md']);
    expect(existsSync(join(cwd, 'ran'))).toBe(false);
    expect(stdout + stderr).toContain('allow them with --trust');
  }
});
