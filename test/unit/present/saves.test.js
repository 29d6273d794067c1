import { expect, onTestFinished, test, vi } from 'vitest';
import { Saves } from '../../../src/present/saves/saves.js';

const loadedOf = (text) => ({ input: { file: { bytes: Buffer.from(text) } }, fingerprints: [...text] });

test('a file that looks half written is not offered if it is finished in a moment', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const [whole, cut, finished] = ['abcde', 'ab', 'abcdef'].map(loadedOf);
  const offered = [];
  const stop = new Error('adopted');
  const saves = new Saves({
    show: () => ({ loaded: whole, slides: whole.fingerprints }),
    slide: () => 3,
    isGuarded: () => false,
    // What follows the adoption needs a drawn deck.
    adopt(loaded) {
      offered.push(loaded);
      throw stop;
    },
  });
  saves.take(cut);
  vi.advanceTimersByTime(600);
  expect(() => saves.take(finished)).toThrow(stop);
  vi.runAllTimers();
  expect(offered).toEqual([finished]);
});
