import type { Look } from '../../compose/look.js';
import type { Code } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { RunOutput } from '../../render/blocks/run-output.js';
import { BOX_ROWS, titleOfRun } from '../../render/code/run-rows.js';
import { createScene, draw } from '../../render/ink/draw-to-rows.js';
import type { Run } from '../../render/media-types.js';
import { onGround } from '../../render/screen/background-colors.js';
import { overwrite } from '../../terminal/rows.js';
import type { LiveLayout } from './fit-output.js';

// A terminal's box keeps its size whatever it shows. So its slide is laid out once, and each new screen is drawn over that.

const numbers = new WeakMap<object, { readonly number: number }>();
let count = 0;

const numberOf = (thing: object): number => remember(numbers, thing, () => ({ number: ++count })).number;

/** Changes whenever one of these runs does. */
export const versionOf = (runs: readonly [Code, Run][]): string => runs.map(([, run]) => numberOf(run)).join();

/** Changes whenever the slide of these runs must be laid out again. */
export function shapeOf(runs: readonly [Code, Run][]): string {
  const shapes = runs.map(([code, run]) => (run.terminal ? `${numberOf(code)}:${titleOfRun(run)}` : numberOf(run)));
  return shapes.sort().join();
}

/** A layout with each terminal as it is now. */
export function withScreens(layout: LiveLayout, runs: ReadonlyMap<Code, Run>, look: Look): LiveLayout {
  const rows = [...layout.rows];
  const scene = createScene(onGround(look, layout.ground));
  for (const [code, { left, top, width, height, run: laid }] of layout.screens ?? []) {
    const run = runs.get(code);
    if (!run || run.lines === laid.lines) continue;
    const window = laid.window ?? { rows: height - BOX_ROWS, scroll: 0 };
    const box = draw(<RunOutput run={{ ...run, window }} width={width} />, scene, width);
    for (const [index, row] of box.slice(0, height).entries())
      rows[top + index] = overwrite(rows[top + index] ?? [], left, row);
  }
  return { ...layout, rows };
}
