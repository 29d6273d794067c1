import { afterEach, expect, test, vi } from 'vitest';
import { readCast } from '../../../src/media/casts/asciicast.js';
import { playToEnd } from '../../../src/media/casts/play.js';
import { Player } from '../../../src/run/player.js';
import { rowText } from '../../../src/terminal/rows.js';
import { castOf } from '../../support/casts.js';
import { sketch } from '../../support/tree.js';

afterEach(() => vi.useRealTimers());

test('versions 1, 2 and 3 give the same events, and a long pause is cut to the limit in the header', () => {
  const texts = [
    JSON.stringify(
      {
        version: 1,
        width: 9,
        height: 2,
        stdout: [
          [1, 'a'],
          [2, 'b'],
        ],
      },
      undefined,
      2,
    ),
    castOf(
      [
        [1, 'o', 'a'],
        [1.5, 'i', 'x'],
        [3, 'o', 'b'],
      ],
      { width: 9, height: 2 },
    ).replaceAll('\n', '\r\n'),
    `${castOf([[1, 'o', 'a']], { version: 3, term: { cols: 9, rows: 2 }, idle_time_limit: 2 })}# remark\n[60,"o","b"]`,
  ];
  for (const text of texts)
    expect(readCast(text)).toEqual({
      size: { columns: 9, rows: 2 },
      events: [
        [1, 'o', 'a'],
        [3, 'o', 'b'],
      ],
    });
});

test.each([
  ['', 'it is empty'],
  ['<html>', 'not an asciicast'],
  ['{"version":4}', 'its version is 4'],
  ['{"version":2}', 'no size'],
  ['{"version":2,"width":9000,"height":2}', 'over the limit of 500x200'],
])('%j is refused', (text, reason) => expect(() => readCast(text)).toThrow(reason));

test('damaged lines are told and passed over', () => {
  const { events, damage } = readCast(
    `${castOf([
      [1, 'o', 'a'],
      [1, 'o', 5],
    ])}[2,"o","b"]\n[3,"o","c`,
  );
  expect([events.length, damage]).toEqual([2, 'line 3 and 1 more are damaged, and left out']);
});

test('the last screen has wrapped lines whole, and no repeat count holds it up', async () => {
  const repeats = [...'LMSTIZb'].map((final) => `\x1b[2000000000${final}`).join('');
  const { last } = await playToEnd({ text: castOf([[0, 'o', `${'x'.repeat(50)}${repeats}\r\nend\r\n`]]) });
  expect(last.lines.map(rowText)).toEqual(['x'.repeat(50), 'end']);
});

test.each([
  ['the name of a tmux window is not printed', '\x1bkgit\x1b\\shown'],
  ['a cast that ends blank shows what was there before', '\x1b[?1049hshown\x1b[2J\x1b[?1049l'],
])('%s', async (_, output) => {
  const { last } = await playToEnd({ text: castOf([[0, 'o', output]]) });
  expect(last.lines.map(rowText).join('')).toBe('shown');
});

test('a cast is a block, between the words around it', () => {
  expect(sketch('Before ![](a.cast)\nafter')).toEqual(['Before <code: a.cast> after']);
});

test('a player keeps time, waits at markers and out of view, skips and goes back', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  const events = [
    [1, 'o', 'a'],
    [2, 'o', ''],
    [2, 'm', 'half'],
    [2, 'm', ''],
    [3, 'o', 'b'],
    [9, 'o', 'c'],
    [9, 'm', ''],
  ];
  const player = new Player(readCast(castOf(events)), { kind: 'cast', box: {}, ending: 'end', onChange() {} });
  const after = async (seconds) => {
    await vi.advanceTimersByTimeAsync(seconds * 1000 + 50);
    const { lines, summary } = player.current();
    return `${lines.map(rowText).join().trim()}: ${summary}`;
  };
  expect(await after(5)).toBe(': playing');
  player.show(true);
  expect([await after(0.5), await after(0.5), await after(60)]).toEqual([
    ': playing',
    'a: playing',
    'a: marker 1 of 1: half',
  ]);
  player.next();
  expect(await after(1)).toBe('ab: playing');
  player.toggle();
  expect(await after(60)).toBe('ab: paused');
  player.toggle();
  player.next();
  expect([await after(0), player.current().cue]).toEqual(['abc: end', undefined]);
  player.back();
  expect([await after(60), player.takesBack]).toEqual(['a: marker 1 of 1: half', false]);
});
