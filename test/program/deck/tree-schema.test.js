import { readdirSync, readFileSync } from 'node:fs';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { run } from '../../support/program.js';

const validate = new Ajv({ strictTuples: false }).compile(JSON.parse(readFileSync('dist/schemas/tree.json', 'utf8')));

test.each(readdirSync('decks').filter((name) => name.endsWith('.md')))(
  'the tree of %s fits the schema',
  async (name) => {
    const { stdout } = await run(['export', `decks/${name}`, '--format', 'json', '--notes']);
    validate(JSON.parse(stdout));
    expect(validate.errors).toBeNull();
  },
);

test.each([
  [{ type: 'heading', depth: 6, children: [] }, true],
  [{ type: 'heading', depth: 7, children: [] }, false],
  [{ type: 'blockquote', children: [{ type: 'unheard-of' }] }, false],
  [{ type: 'columns', children: [{ type: 'column', weight: 0, children: [] }] }, false],
])('%j is valid: %s', (block, isValid) => {
  expect(validate({ version: 1, slides: [{ children: [block] }] })).toBe(isValid);
});
