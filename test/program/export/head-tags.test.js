import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fence, numbered, run, runWith, slides } from '../../support/program.js';

const EXPORT = ['export', 'deck.md', '-o', 'a.html'];

async function exported(deck, ...flags) {
  const { cwd } = await runWith({ 'deck.md': deck }, [...EXPORT, ...flags]);
  const page = readFileSync(join(cwd, 'a.html'), 'utf8');
  const found = page.matchAll(/<meta (?:name|property)="(?!viewport)(.*?)".* content="(.*)">/g);
  return { cwd, page, tags: Object.fromEntries([...found].map(([, name, content]) => [name, content])) };
}

test('a page describes itself from the front matter, as plain text with nothing private', async () => {
  const { tags, page } = await exported(`---
title: 1. **Bold** <!-- SECRET --> "talk"
author: Ada [SECRET]{.hidden}
description: |
  Two <b>lines</b> %% SECRET %%
  & more

  ::: notes
  SECRET
  :::
lang: pt-br
cover: false
---
# One`);
  const [title, description] = ['1. Bold &quot;talk&quot;', 'Two lines &amp; more'];
  expect(tags).toEqual({
    description,
    author: 'Ada',
    'og:type': 'website',
    'og:title': title,
    'og:description': description,
    'og:locale': 'pt_BR',
  });
  expect(page).toContain(`<title>${title}</title>`);
});

test('without a description, it lists the titles of the slides that it holds', async () => {
  const deck = slides('# Talk', '# One', '<!-- skip_slide -->\n# Hidden', 'Words', '# Two', '# One', '# Left out');
  expect((await exported(deck, '--slides', '1-5')).tags.description).toBe('One · Two');
  const long = await exported(slides(...numbered(40, (number) => `# Slide ${number}`)));
  expect(long.tags.description).toMatch(/^Slide 2 · .{160,} · Slide 19…$/);
});

test('--check passes a page from before the tags, and sees a changed description', async () => {
  const deck = (description) => `---\ndescription: ${description}\n---\n# One\n\n${fence('qr', 'https://example.org')}`;
  const { cwd, page } = await exported(deck('Old'));
  expect(page).toContain('<a href="https://example.org" rel="noreferrer"><svg');
  writeFileSync(join(cwd, 'deck.md'), deck('New'));
  expect((await run([...EXPORT, '--check'], { cwd })).status).toBe(1);
  const earlier = page.replace(/^<meta (name="description"|property).*\n/gm, '').replace(/<a .*?>(<svg.*)<\/a>/, '$1');
  writeFileSync(join(cwd, 'a.html'), earlier);
  expect((await run([...EXPORT, '--check'], { cwd })).status).toBe(0);
});
