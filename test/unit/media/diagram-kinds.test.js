import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSchedule } from '../../../src/media/diagrams/gantt/read.js';
import { drawDiagram } from '../../../src/media/diagrams/index.js';
import { readSource } from '../../../src/media/diagrams/source.js';
import { figureRows } from '../../../src/render/figure/cells.js';
import { rowText } from '../../../src/terminal/rows.js';
import { lookOf } from '../../support/drawing.js';

const { theme } = lookOf();
const RUNS = { seed: 1, numRuns: 150 };

/** Each form of a diagram, as lines. */
async function formsOf(source, ascii = false) {
  const { figures } = await drawDiagram({ source, language: 'mermaid' });
  return figures.map((figure) => figureRows(figure, { theme, ascii }).map(rowText));
}

function placeOf(lines, word) {
  const y = lines.findIndex((line) => line.includes(word));
  expect(y, `${word} in\n${lines.join('\n')}`).toBeGreaterThanOrEqual(0);
  return { x: lines[y].indexOf(word), y };
}

describe('sequence diagrams', () => {
  const ARROWS = { '->': '', '->>': 'arrow', '-->>': 'arrow', '-x': 'cross', '--)': 'open', '<<->>': 'arrow' };
  const HEADS = { '►': 'arrow', '◄': 'arrow', '×': 'cross', '>': 'open', '<': 'open' };
  const who = fc.nat(4);
  const message = fc.record({
    from: who,
    to: who,
    arrow: fc.constantFrom(...Object.keys(ARROWS)),
    words: fc.nat(5),
    isFramed: fc.boolean(),
  });

  test('each message is read back from the cells, with its ends, heads, stroke and words', { tags: 'broad' }, () =>
    fc.assert(
      fc.asyncProperty(fc.array(message, { minLength: 1, maxLength: 7 }), async (messages) => {
        const wordsOf = (index) => Array.from({ length: messages[index].words + 1 }, (_, word) => `m${index}w${word}`);
        const statements = messages.map(({ from, to, arrow, isFramed }, index) => {
          const text = `P${from}${arrow}P${to}: ${wordsOf(index).join(' ')}`;
          return isFramed ? `loop again\n${text}\nend` : text;
        });
        for (const lines of await formsOf(`sequenceDiagram\n${statements.join('\n')}`)) {
          for (const [index, { from, to, arrow }] of messages.entries()) {
            const [here, there] = [from, to].map((name) => placeOf(lines, `P${name}`).x + 1);
            const rows = wordsOf(index).map((word) => placeOf(lines, word).y);
            const way = from === to ? 1 : Math.sign(there - here);
            const first = lines.findIndex((line, y) => y >= rows[0] && /[─┄◄►]/.test(line[here + way]));
            const last = from === to ? Math.max(first + 1, rows.at(-1)) : first;
            expect(first).toBeLessThanOrEqual(rows.at(-1) + 1);
            expect(HEADS[lines[last][from === to ? there + 1 : there - way]] ?? '').toBe(ARROWS[arrow]);
            expect(lines[first][here + way] in HEADS).toBe(arrow === '<<->>');
            expect(lines[first].includes('┄')).toBe(arrow.startsWith('--'));
            if (from === to) continue;
            const between = lines[first].slice(Math.min(here, there) + 2, Math.max(here, there) - 1);
            expect(between).toMatch(/^[─┄┼]*( [\w ]+ )?[─┄┼]*$/);
          }
        }
      }),
      RUNS,
    ),
  );

  test('a name may hold a dash, an x or a keyword', async () => {
    const [lines] = await formsOf('sequenceDiagram\nweb-xy->>end-user: a; b\nloop->>web-xy: c');
    expect(lines[1].match(/[\w-]+/g)).toEqual(['web-xy', 'end-user', 'loop']);
    expect(lines[3]).toContain('a; b');
  });
});

describe('git graphs', () => {
  const STEPS = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };
  const OPENINGS = { up: '│╰╯├┤┴┼', down: '│╭╮├┤┬┼', left: '─╮╯┤┬┴┼', right: '─╭╰├┬┴┼' };
  const OPPOSITES = { up: 'down', down: 'up', left: 'right', right: 'left' };
  const POINTS = { '▲': 'up', '▼': 'down', '◄': 'left', '►': 'right' };

  /** The commits that lines lead to from one, never back in time, straight over crossings, and with arrows. */
  function childrenOf(lines, start, past) {
    const [found, seen] = [new Set(), new Set()];
    const go = ({ x, y }, way, isFirst) => {
      const at = { x: x + STEPS[way][0], y: y + STEPS[way][1] };
      const [sign, key] = [lines[at.y]?.[at.x] ?? ' ', `${at.x},${at.y}`];
      if (way === past || seen.has(key + way) || (isFirst && POINTS[sign])) return;
      seen.add(key + way);
      if ('●◉'.includes(sign)) found.add(key);
      else if (sign === '┼' || POINTS[sign] === way) go(at, way);
      else if (OPENINGS[OPPOSITES[way]].includes(sign))
        for (const next of Object.keys(STEPS))
          if (next !== OPPOSITES[way] && OPENINGS[next].includes(sign)) go(at, next);
    };
    for (const way of Object.keys(STEPS)) go(start, way, true);
    return found;
  }

  test("each commit's children are read back from the cells", { tags: 'broad' }, () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.constantFrom('commit', 'branch', 'checkout', 'merge'), fc.nat(9)), {
          maxLength: 24,
          size: 'max',
        }),
        async (moves) => {
          const [heads, parents, statements] = [[0], [[]], ['gitGraph', 'commit id: "c0."']];
          const name = (index) => (index ? `b${index}` : 'main');
          let current = 0;
          for (const [verb, number] of moves) {
            const other = number % heads.length;
            if (verb === 'branch') current = heads.push(heads[current]) - 1;
            if (verb === 'checkout') current = other;
            if (verb === 'branch' || verb === 'checkout') statements.push(`${verb} ${name(current)}`);
            else if (verb === 'commit' || heads[other] !== heads[current]) {
              statements.push(`${verb} ${verb === 'merge' ? name(other) : ''} id: "c${parents.length}."`);
              heads[current] = parents.push(verb === 'merge' ? [heads[current], heads[other]] : [heads[current]]) - 1;
            }
          }
          for (const lines of await formsOf(statements.join('\n'))) {
            const isLevel = lines[0].trimStart().startsWith('main');
            const places = lines
              .flatMap((line, y) => [...line.matchAll(/[●◉]/g)].map(({ index: x }) => ({ x, y })))
              .sort((a, b) => (isLevel ? a.x - b.x : a.y - b.y));
            expect(places).toHaveLength(parents.length);
            for (const [index, place] of places.entries()) {
              expect(placeOf(lines, `c${index}.`).y).toBe(place.y + (isLevel ? 1 : 0));
              const wanted = places.filter((_, child) => parents[child].includes(index)).map(({ x, y }) => `${x},${y}`);
              expect(childrenOf(lines, place, isLevel ? 'left' : 'up'), `${index} in\n${lines.join('\n')}`).toEqual(
                new Set(wanted),
              );
            }
          }
        },
      ),
      RUNS,
    ),
  );
});

test('a gantt chart follows its dependencies and skips its days off', () => {
  const source =
    'gantt\ndateFormat DD.MM.YYYY\nexcludes weekends\nA :a, 04.01.2024, 3d\nB :until c\nC :c, 31.01.2024, 1d\nD :after a c, 1d';
  const days = readSchedule(readSource(source)).tasks.map(({ start, end }) =>
    [start, end].map((time) => new Date(time).toISOString().slice(5, 10)).join(' '),
  );
  expect(days).toEqual(['01-04 01-09', '01-09 01-31', '01-31 02-01', '02-01 02-02']);
});

const SAMPLES = [
  'sequenceDiagram\nactor Ann\nAnn->>+Bob: one two\nNote over Bob: three\nBob--xAnn: four',
  'gitGraph\ncommit id: "one two" tag: "three"\nbranch four\ncommit type: REVERSE\ncheckout main\nmerge four',
  'gantt\nsection one\ntwo three :done, crit, 2024-01-01, 3d\nfour :milestone, 0d',
  'pie title one\n"two three": 3\n"four": 1',
  'mindmap\n  root((one))\n    two three\n      a[four]',
  'timeline\nsection one\ntwo : three : four',
  'xychart-beta\nx-axis one ["two three", four]\nbar [3, -1]\nbar [1, 2]\nline [2, 2]',
];

test.each(SAMPLES)('no form loses a word, in ASCII or in wide letters: %j', async (source) => {
  for (const lines of await formsOf(source, true)) {
    expect(lines.join('')).toMatch(/^[ -~]+$/);
    for (const word of ['one', 'two', 'three', 'four']) placeOf(lines, word);
  }
  for (const lines of await formsOf(source.replaceAll('four', '四é'))) placeOf(lines, '四é');
});

test.each([
  ['sequenceDiagram\nA->>B: hi\nwhat now', 'its line 3 could not be read'],
  ['sequenceDiagram\nloop\nA->>B: hi', 'its "loop" has no "end"'],
  ['gitGraph\ncommit\nrebase main', 'its line 3 could not be read'],
  ['gitGraph\ncommit\nmerge other', 'it has no branch "other"'],
  [`gitGraph\n${'commit\n'.repeat(301)}`, 'over the limit of 300 commits'],
  ['gantt\nA :a, after b, 1d\nB :b, after a, 1d', 'waits for itself'],
  ['gantt\nA :2024-02-30, 1d', 'its line 2 could not be read'],
  ['gantt\nA :2024-02-03, 99999999999d', 'outside the calendar'],
  ['pie\n"a": -1', 'cannot be negative'],
  ['mindmap\n  a\n  b', 'a second root'],
  ['timeline\n: early', 'its line 2 could not be read'],
  ['xychart\nx-axis [a]\nbar [1, 2]', '2 values for 1 categories'],
])('what cannot be drawn says why: %#', (source, reason) => expect(formsOf(source)).rejects.toThrow(reason));

test('an init directive names the main branch', async () => {
  const [lines] = await formsOf(
    "%%{init: { 'gitGraph': {'mainBranchName': 'trunk'}} }%%\ngitGraph\ncheckout trunk\ncommit",
  );
  expect(lines).toEqual(['trunk  ●']);
});

test('bold and italic marks are not shown in a Markdown label', async () => {
  const [lines] = await formsOf('mindmap\n  a["`**one** two *three*`"]');
  expect(lines[1]).toBe('│ one two three │');
});
