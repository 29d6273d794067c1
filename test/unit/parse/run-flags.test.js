import { expect, test } from 'vitest';
import { validateDeck } from '../../../src/load/filters/schema.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstBlock } from '../../support/tree.js';

test.each([
  ['+exec', undefined],
  ['+exec:uv +id:a', { runner: 'uv', id: 'a' }],
  ['+exec +pty', { terminal: 'pty' }],
  ['+pty:standby:80:12', { terminal: 'pty', standby: true, columns: 80, rows: 12 }],
  ['+exec +acquire_terminal', { terminal: 'acquire' }],
  ['+exec_replace', { output: 'replace', auto: true }],
  ['+image', { output: 'image', auto: true }],
  ['+auto_exec +validate +expect:failure', { auto: true, validate: true, expect: 'failure' }],
])('%s is read, and survives a filter', (flags, run) => {
  const { deck } = parseDeck(`~~~sh ${flags}\nls\n~~~`);
  const [code] = validateDeck(JSON.parse(JSON.stringify(deck))).slides[0].children;
  expect([code.script, code.run]).toEqual(['ls', run]);
});

test('a block that is only validated cannot be run on stage', () => {
  const { script, run, value } = firstBlock('```sh +validate\n/// a\nb\n```');
  expect([script, run, value]).toEqual([undefined, { validate: true, source: 'a\nb' }, 'b']);
});

test('snippet_output keeps a place', () => {
  expect(firstBlock('<!-- snippet_output: a -->\n\ntext')).toMatchObject({ type: 'spacer', outputOf: 'a' });
});

test("lookatme's terminals", () => {
  expect(firstBlock('---\nextensions: [terminal]\n---\n```terminal8\nbash -il\n```')).toMatchObject({
    script: 'bash -il',
    run: { terminal: 'pty', rows: 8 },
  });
});

test.each([
  '#!/usr/bin/env slides\n~~~sort -r\na\n~~~',
  '```text\n~~~sort -r\na\n~~~\n```',
  '---\npatat:\n  eval:\n    x: {command: sort -r, replace: true, reveal: false}\n---\n```{.text .x}\na\n```',
])('a command is given its block: %j', (source) => {
  expect(firstBlock(source)).toMatchObject({
    script: "(\nsort -r\n) <<'END_OF_INPUT'\na\nEND_OF_INPUT",
    run: { output: 'replace', auto: true, runner: 'sh' },
  });
});
