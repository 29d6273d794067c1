import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, run } from '../../support/program.js';

const PDF = '%PDF-1.4 stand-in %%EOF';
const browser = (script) =>
  `#!/bin/sh\nfor flag; do case $flag in --print-to-pdf=*) pdf=\${flag#*=};; esac; done\n${script}\n`;
const WRITE = `printf '%s' '${PDF}' > "$pdf"`;
const FAIL = 'echo "no display" >&2; exit 1';
/** It sees nothing outside the home folder, and nothing hidden in it. */
const CONFINED = `case $pdf in "$HOME"/[!.]*) ${WRITE};; esac`;

/** Exports with only these stand-ins on PATH. */
async function exportWith(programs, env) {
  const [cwd, HOME, TMPDIR] = [folderWith({ 'deck.md': 'Alpha' }), folderWith(), folderWith()];
  const PATH = folderWith(
    Object.fromEntries(Object.entries(programs).map(([name, script]) => [name, browser(script)])),
  );
  const result = await run(['export', 'deck.md', '-o', 'a.pdf'], { cwd, env: { HOME, TMPDIR, PATH, ...env } });
  expect([readdirSync(HOME), readdirSync(TMPDIR)]).toEqual([[], []]);
  return result.status === 0 ? readFileSync(join(cwd, 'a.pdf'), 'utf8') : result.stderr;
}

test.each([
  ['writes the file and never exits', { chromium: `${WRITE}; /bin/sleep 1000` }],
  ['writes the file slowly', { chromium: `printf %%PDF > "$pdf"; /bin/sleep 1.5; ${WRITE}` }],
  ['is confined', { chromium: CONFINED }],
  ['starts a snap', { chromium: `# /snap/bin/chromium\n${CONFINED}; /bin/sleep 1000` }],
  ['fails, beside one that works', { chromium: FAIL, 'google-chrome': WRITE }],
])('a browser that %s', async (_, programs) => expect(await exportWith(programs)).toBe(PDF));

test('a browser that was named is the only one tried, and its last words are shown', async () => {
  expect(await exportWith({ mine: FAIL, chromium: WRITE }, { FOOTLIGHT_BROWSER: 'mine' })).toMatch(
    /mine made no PDF: no display/,
  );
});
