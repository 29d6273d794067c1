import type { RunSettings } from '../../../deck/tree.js';
import { clamp } from '../../../deck/values.js';

/** The flags that make a block runnable, each of which may name a runner after a colon. */
const STARTERS = new Map<string, RunSettings>([
  ['+exec', {}],
  ['+auto_exec', { auto: true }],
  ['+exec_replace', { output: 'replace', auto: true }],
  ['+image', { output: 'image', auto: true }],
  ['+acquire_terminal', { terminal: 'acquire' }],
]);
export const RUN_FLAG_NAMES = [...STARTERS.keys(), '+pty', '+validate', '+id', '+session', '+expect'];
const TERMINAL = /^\+pty(:standby)?(?::(\d{1,9}):(\d{1,9}))?$/;

export const terminalCells = (count: unknown): number => clamp(Math.round(Number(count)) || 1, 1, 1000);

/** How a fence's words ask for its block to be run. `runs` is false for one that is only validated. */
export function readRunFlags(words: readonly string[]): { readonly runs: boolean; readonly settings: RunSettings } {
  let runs = false;
  let settings: RunSettings = {};
  const add = (more: RunSettings | undefined): void => {
    settings = { ...settings, ...more };
  };
  for (const word of words) {
    const [flag = '', value] = word.split(/:(.*)/);
    if (STARTERS.has(flag)) {
      runs = true;
      add(STARTERS.get(flag));
      if (value) add({ runner: value });
    } else if (flag === '+pty') {
      const [, standby, columns, rows] = TERMINAL.exec(word) ?? [];
      runs = true;
      add({ terminal: settings.terminal ?? 'pty' });
      if (standby) add({ standby: true });
      if (columns) add({ columns: terminalCells(columns), rows: terminalCells(rows) });
    } else if (flag === '+validate') {
      add({ validate: true });
      if (value) add({ runner: settings.runner ?? value });
    } else if (flag === '+id' && value) add({ id: value });
    else if (flag === '+session') add({ session: value ?? '' });
    else if (/^\+expect:fail(ure)?$/.test(word)) add({ expect: 'failure' });
  }
  return { runs, settings: runs || settings.validate ? settings : {} };
}
