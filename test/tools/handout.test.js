import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { isExport } from '../../src/export/recognise.js';
import { fence, runWith, slides } from '../support/program.js';

const DECK = `---
title: Größen (und *mehr*)
author: [Ada, 李]
description: Was <!-- SECRET --> zählt
lang: de_CH
---
${slides(
  '# Eins\n\n## Darunter\n\n- A\n<!-- pause -->\n- B\n\n<!-- notes: SECRET -->',
  '<!-- skip_slide -->\n# SECRET',
  'Ohne Titel',
  `# 三つ目 $x^2$\n\n${fence('qr', 'https://example.org/talk?a=1&b=(2)')}\n\n${fence('qr', 'WIFI:S:hall;;')}`,
  '# Eins\n\n::: notes\n# SECRET\n:::',
)}`;

async function printed(deck, ...flags) {
  const { cwd, status, stderr } = await runWith({ 'deck.md': deck }, ['export', 'deck.md', '-o', 'a.pdf', ...flags]);
  expect([status, stderr]).toEqual([0, '']);
  const path = join(cwd, 'a.pdf');
  const read = (program, ...options) => execFileSync(program, [...options, path], { encoding: 'utf8' });
  const xml = read('pdftohtml', '-xml', '-i', '-stdout');
  const bookmarks = [...xml.matchAll(/<item page="(\d+)">(.*)<\/item>/g)].map(([, page, title]) => `${page} ${title}`);
  const info = Object.fromEntries(
    read('pdfinfo')
      .split('\n')
      .map((line) => line.split(/: +/)),
  );
  return { read, bookmarks, info, cwd, bytes: readFileSync(path) };
}

test('a PDF has its properties, bookmarks, tags and links, and nothing private', async () => {
  const { read, bookmarks, info, bytes, cwd } = await printed(DECK);
  expect(info).toMatchObject({ Title: 'Größen (und mehr)', Author: 'Ada, 李', Subject: 'Was zählt', Tagged: 'yes' });
  expect(bytes.includes('/Lang (de-CH)')).toBe(true);
  expect(bookmarks).toEqual(['1 Größen (und mehr)', '2 Eins', '4 三つ目 x²', '5 Eins']);
  const structure = read('pdfinfo', '-struct-text');
  expect(structure).toMatch(/"mehr".*H1.*"Eins".*H2.*"Darunter".*LI/s);
  expect(read('pdfinfo', '-url').match(/\d+ +Annotation.*/g)).toEqual([
    expect.stringMatching(/^4 +Annotation +https:\/\/example\.org\/talk\?a=1&b=\(2\)$/),
  ]);
  expect(structure).not.toContain('SECRET');
  expect(['SECRET', 'deck.html', 'file:', cwd].filter((text) => bytes.includes(text))).toEqual([]);
  expect(isExport(bytes)).toBe(true);
});

test("a bookmark leads to a slide's first step, and never to a heading in the notes", async () => {
  const { bookmarks } = await printed(DECK, '--steps', '--notes', '--slides', '2-5');
  expect(bookmarks).toEqual(['1 Eins', '4 三つ目 x²', '5 Eins']);
});

test('a deck that says nothing of itself claims no author, subject or language', async () => {
  const { info, bookmarks, bytes } = await printed('Alpha');
  expect([info.Title, info.Author, info.Subject, bookmarks]).toEqual(['Alpha', undefined, undefined, []]);
  expect(bytes.includes('/Lang')).toBe(false);
});
