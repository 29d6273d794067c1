import { expect, test } from 'vitest';
import { ACTION_NAMES, withBindings } from '../../../src/load/key-bindings.js';
import { helpRows, keyLabel } from '../../../src/present/views/help.js';
import { rowText } from '../../../src/terminal/rows.js';

const lines = (own) =>
  helpRows(withBindings(own), 68, { theme: {}, ascii: false }).map((row) => rowText(row).replace(/ {2,}/, ' | '));

test('the help starts with quit, and has each key within the 22 rows that 80x24 leaves', () => {
  const shown = lines();
  expect(shown[0]).toBe('q Ctrl+C | quit');
  expect(shown.length).toBeLessThanOrEqual(22);
  const labels = shown.flatMap((line) => line.split(' | ')[0].split(/,? /));
  const bound = ACTION_NAMES.flatMap((action) => withBindings()[action]).map((key) => keyLabel(key, false));
  expect(labels.sort()).toEqual([...bound, 'Esc'].sort());
});

test('a command whose opposite has no key stands alone', () => {
  expect(lines()).toContain('J, K | scroll the notes down, up');
  expect(lines({ 'notes-up': [] })).toContain('J | scroll the notes down');
  expect(lines({ 'notes-down': [] })).toContain('K | scroll the notes up');
});
