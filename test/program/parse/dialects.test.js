import { expect, test } from 'vitest';
import { fence, runWith } from '../../support/program.js';

test('check says which dialect it chose, and notes fail nothing', async () => {
  const files = { 'a.md': '---\ntheme: gaia\n---\n# A\n\n<Chart />' };
  const { status, stdout } = await runWith(files, ['check', 'a.md', '--strict']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/note: read as a marp deck, because its front matter has "theme"/);
  expect(stdout).toContain('<Chart> is not drawn');
  expect((await runWith(files, ['print', 'a.md'])).stderr).toBe('');
});

test('--from decides', async () => {
  const { stdout } = await runWith({ 'a.md': 'A <!-- B -->' }, [
    'export',
    'a.md',
    '--from',
    'marp',
    '--format',
    'json',
    '--notes',
  ]);
  expect(JSON.parse(stdout).slides[0].notes).toHaveLength(1);
});

test('the versions of a block take one place, and all are printed', async () => {
  const files = {
    'a.md': `\`\`\`\`md magic-move\n${fence('js', 'first')}\n${fence('js', 'second\nline')}\n\`\`\`\`\n\nBelow`,
  };
  const { stdout } = await runWith(files, ['export', 'a.md', '--format', 'text', '--steps', '--size', '40x14']);
  const rows = stdout.split('\n');
  const [one, two] = [rows.slice(0, 14), rows.slice(14)].map(
    (frame) => (word) => frame.findIndex((row) => row.includes(word)),
  );
  expect([one('second'), two('first')]).toEqual([-1, -1]);
  expect(one('first')).toBe(two('second'));
  expect((await runWith(files, ['print', 'a.md'])).stdout).toMatch(/first.*second.*Below/s);
});

test('an unknown tool is refused with the known ones', async () => {
  expect(await runWith({ 'a.md': 'A' }, ['print', 'a.md', '--from', 'keynote'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/unknown tool "keynote".*presenterm/),
  });
});
