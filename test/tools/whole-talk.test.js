import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { castOf } from '../support/casts.js';
import { fence, folderWith, run, slides } from '../support/program.js';
import { COMMAND, eventually } from '../support/session.js';

const TALK = slides(
  '# Welcome',
  `## A shell\n\n${fence('console +exec', '$ cue lights\n$ cue curtain')}\n\n<!-- notes: Say this -->`,
  `## Python\n\n${fence('pycon +exec +session:a', '>>> seats = 6')}`,
  `## It remembers\n\n${fence('python +auto_exec +session:a', 'seats * 7')}`,
  '## A cast\n\n![](bow.cast)',
  '# Thanks',
);
const FILES = {
  'talk.md': TALK,
  'bin/cue': '#!/bin/sh\necho "$1" >> log; echo "$1: go"',
  'bow.cast': castOf([
    [0.1, 'o', 'bow\r\n'],
    [0.1, 'm', ''],
    [0.2, 'o', 'encore\r\n'],
  ]),
};
/** What the room and the speaker see after each press. */
const PRESSES = [
  [/A shell[\s\S]*next types 1 of 2/, /cue lights[\s\S]*Say this/],
  [/lights: go[\s\S]*next types 2 of 2/, /cue curtain/],
  [/curtain: go[\s\S]*done/, /Next, slide 3/],
  [/Python[\s\S]*next types 1 of 1/, /seats = 6/],
  [/>>> seats = 6[\s\S]*done/, /Next, slide 4/],
  [/It remembers[\s\S]*│ 42 /, /│ 42 /],
  [/bow[\s\S]*marker 1 of 1/, /Plays on/],
  [/encore[\s\S]*recorded/, /Next, slide 6/],
  [/6 \/ 6/, /End of the deck/],
];

/** Gives the talk with PgDn alone, pressed in the speaker's view. Returns each screen that the room saw. */
async function give(cwd, flag, path) {
  const env = { ...process.env, LC_ALL: 'C.UTF-8', XDG_RUNTIME_DIR: folderWith() };
  const tmux = (...words) =>
    execFileSync('tmux', ['-f', '/dev/null', '-S', 'socket', ...words], { cwd, env, encoding: 'utf8' });
  const screen = (name) => tmux('capture-pane', '-p', '-t', `${name}:`);
  for (const [name, words] of [
    ['room', `talk.md ${flag}`],
    ['speaker', 'notes talk.md'],
  ])
    tmux('new-session', '-d', '-s', name, '-x', '100', '-y', '30', `PATH='${path}' ${COMMAND} ${words}`);
  onTestFinished(() => tmux('kill-server'));
  await eventually(() => expect(screen('speaker')).toMatch(/1 \/ 6 +\d/));
  const seen = [];
  for (const [room, speaker] of PRESSES) {
    tmux('send-keys', '-t', 'speaker:', 'NPage');
    await eventually(() =>
      expect([screen('room'), screen('speaker')]).toEqual(
        [room, speaker].map((pattern) => expect.stringMatching(pattern)),
      ),
    );
    seen.push(screen('room'));
  }
  return seen;
}

test('a whole talk, live', async () => {
  const cwd = folderWith(FILES);
  const seen = await give(cwd, '--trust', `${join(cwd, 'bin')}:${process.env.PATH}`);
  expect(seen.join()).not.toContain('(recorded)');
  expect(readFileSync(join(cwd, 'log'), 'utf8')).toBe('lights\ncurtain\n');
});

test('a whole talk from its recording, with no program on PATH', async () => {
  const cwd = folderWith(FILES);
  const env = { PATH: `${join(cwd, 'bin')}:${process.env.PATH}` };
  expect((await run(['record', 'talk.md', '--trust'], { cwd, env })).status).toBe(0);
  rmSync(join(cwd, 'bin'), { recursive: true });
  const seen = await give(cwd, '--replay', folderWith());
  expect(seen.slice(0, 6).filter((text) => !text.includes('(recorded)'))).toEqual([]);
});
