import { setImmediate as nextTurn } from 'node:timers/promises';
import { findAll } from '../../deck/walk.js';
import type { Config } from '../../load/config.js';
import type { LoadedDeck } from '../../load/load-deck.js';
import { obstacleTo } from '../../run/obstacles.js';
import { Shelf } from '../../run/recordings/shelf.js';

const SLICE_MILLISECONDS = 4;

/** What the speaker should hear as the talk opens: the demos that cannot run or, in a replay, have no good recording. */
export async function openingWarning(
  loaded: LoadedDeck,
  runners: Config['runners'],
  end: 'live' | 'replay' | 'view',
): Promise<string | undefined> {
  const { deck, files } = loaded;
  const problems: string[] = [];
  let shelf: Shelf | undefined;
  let due = 0;
  for (const [index, slide] of deck.slides.entries()) {
    // Slides are built on first use, and no key should wait for all of them.
    if (performance.now() > due) {
      await nextTurn();
      due = performance.now() + SLICE_MILLISECONDS;
    }
    for (const code of findAll(slide.children, 'code').filter(({ script }) => script !== undefined)) {
      if (end === 'replay') shelf ??= new Shelf(loaded, runners);
      // A view cannot tell whether its presenter needs the programs.
      const obstacle = shelf ? undefined : obstacleTo(code, { folder: files.folder, runners }, end === 'live');
      const problem = shelf ? shelf.findings([code])[0]?.message : obstacle && `a block cannot run: ${obstacle}`;
      if (problem) problems.push(`${index + 1}: ${problem.replace(/^this block/, 'a block').replace(/;.*/, '')}`);
    }
  }
  if (problems.length === 0) return undefined;
  return `Slide ${problems[0]}${problems.length > 1 ? ` (and ${problems.length - 1} more)` : ''}`;
}
