import type { Look } from '../../compose/look.js';
import type { Code } from '../../deck/tree.js';
import { type Row, rowWidth, span } from '../../terminal/rows.js';

/** The words that mark a block as one that runs, in the longest form that fits. Empty for any other block. */
export function runMark({ script, run }: Code, room: number, { design, glyphs, theme, trusted, replays }: Look): Row {
  if (script === undefined || !design.code.run_mark) return [];
  const forOutput = run?.output ? ['its output shows with --trust (to print or export, add --run)'] : [];
  const texts = replays ? ['replay'] : trusted ? ['runnable', 'run'] : [...forOutput, 'runs with --trust', '--trust'];
  return texts.map((text) => [span(`${glyphs.pointer} ${text}`, theme.dim)]).find((row) => rowWidth(row) <= room) ?? [];
}
