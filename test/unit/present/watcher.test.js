import fs, { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { importWithStandIn } from '../../support/stand-ins.js';

const watch = vi.fn(() => ({ on: () => ({}) }));
const { Watcher } = await importWithStandIn(() => import('../../../src/present/saves/watch.js'), 'node:fs', {
  ...fs,
  watch,
});

let folder;
beforeEach(() => {
  vi.useFakeTimers();
  folder = mkdtempSync(join(tmpdir(), 'footlight-watcher-'));
});
afterEach(() => {
  vi.useRealTimers();
  rmSync(folder, { recursive: true });
});

/** `after` makes a change, sends the folder's event, and counts the reloads up to the next timer. */
function watching() {
  const file = join(folder, 'deck.md');
  writeFileSync(file, '# One');
  const onChange = vi.fn();
  const watcher = new Watcher(onChange);
  watcher.watch([file]);
  watcher.listen();
  return (change) => {
    change(file);
    watch.mock.lastCall[2]();
    vi.advanceTimersToNextTimer();
    return onChange.mock.calls.length;
  };
}

const save = (file) => writeFileSync(file, '# Another');

test('a whole file is reloaded at the first look', () => {
  expect(watching()(save)).toBe(1);
});

test.each([
  ['empty', (file) => writeFileSync(file, '')],
  ['missing', (file) => rmSync(file)],
])('a file that is %s is given a moment, and reloaded then even if it stays so', (_, spoil) => {
  for (const finish of [save, () => {}]) {
    const after = watching();
    expect([after(spoil), after(finish)]).toEqual([0, 1]);
  }
});
