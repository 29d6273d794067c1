import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

test('node-pty is a release that closes its pseudo-terminals on macOS: 1.2.0-beta.10 or later', () => {
  const wanted = JSON.parse(readFileSync('package.json', 'utf8')).optionalDependencies['@lydell/node-pty'];
  const [major, minor, patch, beta = Infinity] = wanted.match(/\d+/g).map(Number);
  const difference = [major - 1, minor - 2, patch, beta - 10].find(Boolean) ?? 0;
  expect(difference).toBeGreaterThanOrEqual(0);
});
