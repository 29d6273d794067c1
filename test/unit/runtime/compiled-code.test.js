import { mkdtempSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CompiledCode } from '../../../src/runtime/compiled-code.js';

const BUILD = '0123456789abcdef';
const SOURCE = `${'// padding\n'.repeat(500)}6 * 7`;
let folder;

/** Runs the source as one start would. V8 says nothing of rejection where it was given no compiled code. */
function start(cache, built, build = BUILD) {
  vi.stubEnv('XDG_CACHE_HOME', join(folder, cache));
  const compiled = new CompiledCode(build, join(folder, built, 'footlight'));
  const script = compiled.compile(SOURCE, 'source.js', 'source.bin');
  expect(script.runInThisContext()).toBe(42);
  compiled.save();
  return script.cachedDataRejected === false ? 'kept' : 'compiled';
}

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'footlight-compiled-'));
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

test("a second start has the first one's code, and another build does not", () => {
  expect([start('user', 'none'), start('user', 'none')]).toEqual(['compiled', 'kept']);
  expect(start('user', 'none', 'fedcba9876543210')).toBe('compiled');
});

test("a first start has the build's code", () => {
  start('builder', 'none');
  expect(start('user', 'builder')).toBe('kept');
});

test('code that was cut short is not used, and is replaced', () => {
  start('user', 'none');
  const root = join(folder, 'user', 'footlight');
  truncateSync(join(root, readdirSync(root)[0], 'source.bin'), 40);
  expect([start('user', 'none'), start('user', 'none')]).toEqual(['compiled', 'kept']);
});

test('code with a block zeroed is not used, and is replaced', () => {
  start('user', 'none');
  const root = join(folder, 'user', 'footlight');
  const path = join(root, readdirSync(root)[0], 'source.bin');
  writeFileSync(path, readFileSync(path).fill(0, 48, 112));
  expect([start('user', 'none'), start('user', 'none')]).toEqual(['compiled', 'kept']);
});
