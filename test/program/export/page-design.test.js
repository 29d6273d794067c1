import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';

const folder = mkdtempSync(join(tmpdir(), 'page-design-'));
afterAll(() => rmSync(folder, { recursive: true }));

const square = (fill) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><rect width="8" height="8" fill="${fill}"/></svg>`;
writeFileSync(join(folder, 'logo.svg'), square('lime'));
writeFileSync(join(folder, 'photo.svg'), square('red'));
writeFileSync(
  join(folder, 'deck.md'),
  `---
title: Talk
event: Conf
background: photo.svg
design:
  extends: workshop
  footer: { logo: logo.svg, center: "{event}" }
---
# One
<!-- background: #102030 -->

::: big
Large
:::

\`\`\`js
a
b
\`\`\`
`,
);
const run = (...words) =>
  execFileSync(process.execPath, [resolve('dist/footlight.cjs'), 'export', 'deck.md', ...words], {
    cwd: folder,
    encoding: 'utf8',
    stdio: 'pipe',
  });

test('the page follows the design, and holds the logo once', () => {
  const html = run('--format', 'html');
  for (const part of ['data-number="2"', '>Conf<', '--background:#102030', 'class="backdrop"', 'font-size:1.75rem'])
    expect(html).toContain(part);
  expect(html).toMatch(/<html[^>]* data-admonition-box="square"/);
  expect(html.split(btoa(square('lime')))).toHaveLength(2);
  expect(html.match(/class="logo /g)).toHaveLength(2);
});

test('the released design adds nothing to the page', () => {
  const html = run('--format', 'html', '--design', 'classic');
  expect(html).toContain('<html>');
  expect(html).not.toMatch(/#102030|class="(backdrop|content lowered)"|font-size:1\.75rem|\[data-title-/);
});

test("a snapshot has the cover's image, and no export writes over it", () => {
  // Red at 30% over #14161f.
  expect(run('--format', 'ansi', '--slides', '1')).toContain('48;2;90;15;22');
  expect(() => run('-o', 'photo.svg')).toThrow(/photo\.svg/);
  expect(readFileSync(join(folder, 'photo.svg'), 'utf8')).toBe(square('red'));
});
