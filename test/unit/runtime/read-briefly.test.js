import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readBriefly } from '../../../src/runtime/read-briefly.js';

const folder = mkdtempSync(join(tmpdir(), 'footlight-briefly-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([0, 5, 2 * 1024 * 1024 - 2, 2 * 1024 * 1024 - 1, 3_000_000])('a file of %i bytes is read whole', (size) => {
  const [file, text] = [join(folder, 'file'), 'abcdefg'.repeat(size).slice(0, size)];
  writeFileSync(file, text);
  expect(readBriefly(file, '(', ')').equals(Buffer.from(`(${text})`))).toBe(true);
});
