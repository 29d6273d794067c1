/** @module-tag broad */
import { expect, test } from 'vitest';
import { fence, runWith } from '../../support/program.js';

const long = 'a'.repeat(1001);
const dense = `${';'.repeat(1000)}\n`;

test.each([
  ['a long line', 'js', `a\n${long}`, 'line 2 of this block is not highlighted: over 1,000 characters long'],
  ['long lines', 'js', `${long}\na\n${long}`, 'line 1 of this block and 1 more are not highlighted'],
  ['many symbols', 'js', `${dense.repeat(70)}a`, 'highlighting stops after line 70 of this block'],
  ['a long block', 'js', 'a'.repeat(500_001), 'this block is not highlighted: it has over 500,000 characters'],
  ['lines at the limit', 'js', `${long.slice(1)}\na`, undefined],
  ['no language', '', long, undefined],
])('what check says of highlighting, given %s', async (_name, language, code, message) => {
  const { stdout } = await runWith({ 'deck.md': `# Code\n\n${fence(language, code)}` }, [
    'check',
    'deck.md',
    '--format',
    'json',
  ]);
  const found = [JSON.parse(stdout)].flatMap((report) => report.diagnostics ?? report);
  expect(found.filter(({ code }) => code === 'highlighting')).toMatchObject(
    message ? [{ severity: 'note', line: 3, message: expect.stringContaining(message) }] : [],
  );
});
