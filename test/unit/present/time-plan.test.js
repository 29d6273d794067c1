import { expect, test } from 'vitest';
import { planTime } from '../../../src/deck/time-plan.js';
import { parseDeck } from '../../../src/parse/read-deck.js';
import { firstSlide } from '../../support/tree.js';

const _ = undefined;

test.each([
  ['the others share what is left', [_, 180, _], _, 300, [60, 180, 60]],
  ['in the proportions of a rehearsal', [_, 180, _], [10, 500, 30], 300, [30, 180, 90]],
  ['or take the average', [60, _, 180], _, _, [60, 120, 180]],
  ['or nothing, when no time is left', [400, _], _, 300, [400, 0]],
  ['no time of its own leaves the rehearsal', [_, _], [1, 2], 300, [1, 2]],
])('%s', (_name, given, rehearsed, duration, plan) => expect(planTime(given, rehearsed, duration)).toEqual(plan));

test.each([
  ['3m', 180],
  ['"90s"', 90],
  ['1:30', 90],
  ['to wrap up', _],
])('<!-- time: %s -->', (text, seconds) => expect(firstSlide(`# A\n\n<!-- time: ${text} -->`).time).toBe(seconds));

test('a length that cannot be read is reported', () => {
  expect(parseDeck('# A\n\n<!-- time: 3x -->').diagnostics).toMatchObject([{ code: 'bad-command', line: 3 }]);
});
