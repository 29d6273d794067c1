import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { isAlive } from '../../support/processes.js';
import { folderWith } from '../../support/program.js';
import { eventually } from '../../support/session.js';

test('a helper that is busy ends when the process that started it is killed', async () => {
  // The first job starts the watch. After its answer the helper never yields again, as in an endless layout.
  const folder = folderWith({
    'busy.cjs': `const { send } = process;
      process.send = (message) => send.call(process, message, () => { for (;;); });`,
    'parent.cjs': `const helper = require('node:child_process').fork(process.argv[2], ['--helper'], {
        execArgv: ['--require', './busy.cjs'], serialization: 'advanced', stdio: 'ignore', detached: true });
      helper.on('message', () => console.log(String(helper.pid)));
      helper.send({ name: 'diagram', input: { language: 'mermaid', source: 'pie' } });`,
  });
  const parent = spawn(process.execPath, [join(folder, 'parent.cjs'), resolve('dist/footlight.cjs')], {
    cwd: folder,
  });
  const helper = Number(await once(parent.stdout, 'data'));
  try {
    expect(isAlive(helper)).toBe(true);
    parent.kill('SIGKILL');
    await eventually(() => expect(isAlive(helper)).toBe(false));
  } finally {
    if (isAlive(helper)) process.kill(helper, 'SIGKILL');
  }
});

test('a helper ends when a job takes too much memory', async () => {
  // This stands in for a layout that grows to 450 MB and never ends.
  const folder = folderWith({
    'greedy.cjs': `const { trimEnd } = String.prototype;
      String.prototype.trimEnd = function () {
        if (this.includes('greedy')) for (globalThis.held = Buffer.alloc(450 << 20, 1); ; );
        return trimEnd.call(this);
      };`,
  });
  const options = { execArgv: ['--require', join(folder, 'greedy.cjs')], serialization: 'advanced', timeout: 20_000 };
  const helper = fork(resolve('dist/footlight.cjs'), ['--helper'], options);
  helper.send({ name: 'diagram', input: { language: 'mermaid', source: 'pie title greedy' } });
  expect(await once(helper, 'exit')).toEqual([null, 'SIGKILL']);
});
