import { expect, test } from 'vitest';
import { Results } from '../../bench/results.js';

const late = () => Promise.reject(new Error('too late'));

test("a peer's failure is noted and counts against its median", async () => {
  const results = new Results(['patat']);
  results.record('Start', 'node', 50);
  for (const measure of ['Start, 50 slides', 'Held key'])
    await results.sample(measure, 'footlight', () => [100, 300, 200]);
  for (const take of [late, () => 400, () => 100]) await results.sample('Start, 50 slides', 'patat', take);
  await results.sample('Held key', 'patat', late);
  const [table, ...notes] = results.report();
  expect(table.split('\n').slice(2)).toEqual([
    '| Start, 50 slides | 200 | 400 | 0.50 × | 4.00 × |',
    '| Held key | 200 | none |  |  |',
  ]);
  expect(notes).toEqual([
    'patat gave no result in a round of "Start, 50 slides": too late',
    'patat gave no result in a round of "Held key": too late',
  ]);
});

test("footlight's own failure ends the run", async () => {
  await expect(new Results(['patat']).sample('Held key', 'footlight', late)).rejects.toThrow('too late');
});

test('each ratio is reported for the language that is least favourable to it', () => {
  const results = new Results(['patat']);
  results.record('Start', 'node', 50);
  for (const [language, own, peer] of [
    ['python', 100, 100],
    ['javascript', 150, 600],
    ['rust', 120, 240],
  ]) {
    results.record(['Start, 50 slides', language], 'footlight', own);
    results.record(['Start, 50 slides', language], 'patat', peer);
  }
  const [all, worst] = results.report();
  expect(all).toContain('| Start, 50 slides: rust | 120 | 240 | 0.50 × | 2.40 × |');
  expect(worst.split('\n').slice(2)).toEqual(['| Start, 50 slides | 1.00 × (python) | 3.00 × (javascript) |']);
});
