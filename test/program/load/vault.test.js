import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, run } from '../../support/program.js';

const FILES = {
  'outside.md': 'OUTSIDE',
  'vault/.git/HEAD': '',
  'vault/.trash/Deleted.md': 'DELETED',
  'vault/notes/deep/Plums.md': '# Ripe\n\nPURPLE\n\n![[fig.png]]',
  'vault/notes/deep/er/Plums.md': 'FARTHER',
  'vault/files/Fig.png': '',
  'vault/talks/deck.md': '![[plums#Ripe]]\n\n![[outside]]\n\n![[../../outside]]\n\n![[linked]]\n\n![[Deleted]]',
};

test('embeds are found across the vault, and only within the root', async () => {
  const cwd = folderWith(FILES);
  symlinkSync(join(cwd, 'outside.md'), join(cwd, 'vault/notes/linked.md'));
  const { stdout } = await run(['export', 'vault/talks/deck.md', '--format', 'json'], { cwd });
  expect(stdout.match(/[A-Z]{6,}/g)).toEqual(['PURPLE']);
  expect(stdout).toContain('"../files/Fig.png"');
  const checked = await run(['check', 'vault/talks/deck.md'], { cwd });
  expect(checked.stdout + checked.stderr).toMatch(/an embedded note that is not found.*\(4 times\)/);
});
