import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sum } from '../../../src/deck/values.js';
import { naturalTableWidth } from '../../../src/render/blocks/table.js';
import { COLUMN_GAP, columnWidths } from '../../../src/render/layout/column-widths.js';
import { lookOf } from '../../support/drawing.js';
import { firstBlock } from '../../support/tree.js';

const filled = (weight, needed = 0, longestWord = 1) => ({ weight, isEmpty: false, needed, longestWord });
const empty = (weight) => ({ weight, isEmpty: true, needed: 0, longestWord: 0 });

test.each([
  ['weights decide', [filled(2), filled(1)], [46, 23]],
  ['a thin column takes from the wide ones', [filled(5), filled(5), filled(1)], [28, 28, 10]],
  ['a thin column holds its longest word', [filled(5), filled(5), filled(1, 0, 14)], [26, 26, 14]],
  ['empty columns keep their share while nothing wraps', [empty(1), filled(2, 20), empty(1)], [17, 33, 16]],
  ['empty columns give way evenly', [empty(1), filled(2, 50), empty(1)], [8, 50, 8]],
  ['empty columns give up their gaps too', [empty(1), filled(2, 99), empty(1)], [-3, 72, -3]],
  ['a column with content keeps its share', [filled(1, 60), filled(1)], [35, 34]],
  ['too many stack', Array(7).fill(filled(1)), undefined],
])('%s', (_, columns, widths) => expect(columnWidths(columns, 72)).toEqual(widths));

test('columns and gaps fill the width exactly', () => {
  const column = fc.record({
    weight: fc.integer({ min: 1, max: 12 }),
    isEmpty: fc.boolean(),
    needed: fc.nat(120),
    longestWord: fc.nat(40),
  });
  fc.assert(
    fc.property(
      fc.array(column, { minLength: 1, maxLength: 6 }),
      fc.integer({ min: 2, max: 200 }),
      (columns, width) => {
        const widths = columnWidths(columns, width);
        fc.pre(widths !== undefined);
        expect(sum(widths) + COLUMN_GAP * (columns.length - 1)).toBe(width);
        for (const [index, cells] of widths.entries())
          expect(cells).toBeGreaterThanOrEqual(columns[index].isEmpty ? -COLUMN_GAP : 10);
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test('a table needs its widest cells and its lines', () =>
  expect(naturalTableWidth(firstBlock('a|b\n-|-\nplum|**fig**'), lookOf())).toBe('│ plum │ fig │'.length));
