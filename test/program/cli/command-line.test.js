import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, run, runWith } from '../../support/program.js';

const TIP = ':::tip\nText\n:::\n';

test('a mistyped command gets a suggestion, unless a file has that name', async () => {
  expect(await runWith({}, ['completion'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('did you mean "completions"?'),
  });
  expect((await runWith({ prints: 'A deck' }, ['prints'])).stdout).toContain('A deck');
});

test('convert --write takes several files, and goes on past one that fails', async () => {
  const cwd = folderWith({ 'a.md': TIP, 'b.md': TIP });
  const { status, stderr } = await run(['convert', 'a.md', 'gone.md', 'b.md', '--to', 'github', '--write'], { cwd });
  expect([status, stderr]).toEqual([1, expect.stringContaining('gone.md')]);
  for (const name of ['a.md', 'b.md']) expect(readFileSync(join(cwd, name), 'utf8')).toBe('> [!TIP]\n> Text\n');
});

test('several files are not printed as one', async () => {
  const result = await runWith({ 'a.md': TIP, 'b.md': TIP }, ['convert', 'a.md', 'b.md', '--to', 'github']);
  expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('--write') });
});
