import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, start } from '../../support/program.js';

const FILES = { 'bad.md': '# One\n\n<!-- include: gone.md -->', 'good.md': '> [!NOTE]\n> Words', 'old.txt': 'Old' };

async function unread(parameters, streams) {
  const cwd = folderWith(FILES);
  const { child, done } = start(parameters, { cwd });
  for (const name of streams) child[name].destroy();
  return { ...(await done), cwd };
}

test.each([
  ['check bad.md', 1],
  ['check bad.md --format json', 1],
  ['check good.md', 0],
  ['print good.md', 0],
  ['print gone.md', 1],
  ['export good.md -o old.txt --check', 1],
  ['export good.md', 0],
  ['--no-such-flag', 2],
])('with nobody reading, "%s" still exits %i', async (command, status) => {
  expect((await unread(command.split(' '), ['stdout', 'stderr'])).status).toBe(status);
});

test('a message that nobody reads does not cut the work short', async () => {
  const { status, cwd } = await unread(['convert', 'gone.md', 'good.md', '--to', 'mkdocs', '--write'], ['stderr']);
  expect([status, readFileSync(join(cwd, 'good.md'), 'utf8')]).toEqual([1, expect.stringContaining('!!! note')]);
});
