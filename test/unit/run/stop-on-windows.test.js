import { resolve } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { importWithStandIn } from '../../support/stand-ins.js';

// Wine has no PowerShell, and its taskkill has no `/t`.
const windows = { table: '', killed: [] };
const { superviseTree } = await importWithStandIn(
  () => import('../../../src/run/stop-on-windows.js'),
  resolve('src/runtime/libraries.ts'),
  {
    nodeModule: () => ({
      spawnSync(_, parameters) {
        windows.killed.push(parameters.join(' '));
        return { status: 0 };
      },
      execFile(_program, _parameters, _options, done) {
        done(null, windows.table);
        return {};
      },
    }),
  },
);
beforeEach(() => {
  windows.killed = [];
});

test('a running demo is ended with its tree, once', async () => {
  const stop = superviseTree({ pid: 40 }, new Promise(() => {}));
  await stop();
  await stop();
  expect(windows.killed).toEqual(['/pid 40 /t /f']);
});

test('what an ended demo left is ended, but not the children of others that have had its number', async () => {
  const exited = Promise.resolve();
  const stop = superviseTree({ pid: 40 }, exited);
  const now = Date.now();
  await exited;
  windows.table = [`44 40 ${now}`, `48 40 ${now - 60_000}`, `52 40 ${now + 60_000}`, `40 8 ${now}`, ''].join('\r\n');
  await stop();
  expect(windows.killed).toEqual(['/pid 44 /t /f']);
});
