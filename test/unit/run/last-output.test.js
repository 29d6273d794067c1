import pty from '@lydell/node-pty';
import { expect, test } from 'vitest';
import { keepLastOutput } from '../../../src/run/last-output.js';
import { isAlive } from '../../support/processes.js';

const TEXT = `${'日'.repeat(3000)}end`;

test.runIf(process.platform === 'linux').each([
  ['is late', () => {}],
  ['has paused', (child) => child.pause()],
])('all output comes before the exit, when the reader %s', async (_, prepare) => {
  const child = pty.spawn('printf', [TEXT], {});
  keepLastOutput(child);
  let output = '';
  child.onData((text) => {
    output += text;
  });
  prepare(child);
  // Nothing is read until the program has gone. The text is more than one read, and less than the terminal holds.
  for (const limit = Date.now() + 30_000; isAlive(child.pid) && Date.now() < limit; );
  await new Promise((resolve) => child.onExit(resolve));
  expect(output).toBe(TEXT);
});
