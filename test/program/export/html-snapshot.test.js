import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run, runWith } from '../../support/program.js';

test("--check passes over another version's script and style, but not other words or colours", async () => {
  const command = ['export', 'deck.md', '-o', 'a.html'];
  const { cwd } = await runWith({ 'deck.md': '# One\n\nAlpha\n' }, command);
  const page = readFileSync(join(cwd, 'a.html'), 'utf8');
  const older = page
    .replace('</style>', 'p { margin: 0 }\n</style>')
    .replace('</script>', 'older();</script>')
    .replace('<h1 id="one">', '<h1>')
    .replace('sha256-', 'sha256-older');
  const check = async (snapshot, ...flags) => {
    writeFileSync(join(cwd, 'a.html'), snapshot);
    return (await run([...command, '--check', ...flags], { cwd })).status;
  };
  expect([
    await check(older),
    await check(older.replace('Alpha', 'Beta')),
    await check(older, '--theme', 'nord'),
  ]).toEqual([0, 1, 1]);
});
