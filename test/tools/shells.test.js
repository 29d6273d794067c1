import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, run } from '../support/program.js';
import { COMMAND, Session } from '../support/session.js';

const SHELLS = {
  bash: [['--norc'], 'source <(footlight completions bash)'],
  zsh: [['-f'], 'autoload -U compinit; compinit -u; source <(footlight completions zsh)'],
  fish: [
    ['--no-config', '-i'],
    'source /usr/share/fish/config.fish; set fish_autosuggestion_enabled 0; footlight completions fish | source',
  ],
};

describe.each(Object.entries(SHELLS))('%s', (shell, [parameters, setUp]) => {
  test('completes commands, flags, values, themes, designs and decks', async () => {
    const bin = folderWith({ footlight: `#!/bin/sh\nexec ${COMMAND} "$@"\n` });
    chmodSync(join(bin, 'footlight'), 0o755);
    const cwd = folderWith({ 'keynote.md': '', 'unrelated.png': '' });
    const env = { PATH: `${bin}:${process.env.PATH}`, HOME: folderWith(), TERM: 'xterm' };
    const session = new Session(shell, parameters, { cwd, env, columns: 200 });
    await session.press(`${setUp}; printf 'set%s\\n' up\r`, 'setup');
    for (const [typed, whole] of [
      ['expo', 'export'],
      ['--rehe', '--rehearse'],
      ['export --format pd', 'export --format pdf'],
      ['print --theme nor', 'print --theme nord'],
      ['--design cla', '--design classic'],
      ['check key', 'check keynote.md'],
    ])
      await session.press(`\x15footlight ${typed}\t`, `footlight ${whole}`);
    // A hang-up that comes as a completion ends does not always end bash.
    await session.press('\x15exit\r');
    await session.exited;
  });
});

test("the man page has each of export's flags", async () => {
  // npm links a package's man pages only if they are a list.
  const [path] = JSON.parse(readFileSync('package.json', 'utf8')).man;
  const page = execFileSync('pandoc', ['-f', 'man', '-t', 'plain', path], { encoding: 'utf8' });
  const flags = (await run(['help', 'export'])).stdout.match(/(?<=^ +(-\w, )?)--(?!help)[\w-]+/gm);
  expect(flags.length).toBeGreaterThan(10);
  for (const flag of flags) expect(page).toContain(flag);
});
