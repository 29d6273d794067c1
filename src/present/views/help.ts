import type { Look } from '../../compose/look.js';
import { largest, lookUp } from '../../deck/values.js';
import { ACTION_NAMES, ACTIONS, type Action, type Bindings } from '../../load/key-bindings.js';
import { wrapWords } from '../../render/text/wrap.js';
import { fitRow, type Row, span } from '../../terminal/rows.js';

const ARROWS: Readonly<Record<string, string>> = { right: '→', left: '←', up: '↑', down: '↓' };
const SHORT_NAMES: Readonly<Record<string, string>> = { pagedown: 'PgDn', pageup: 'PgUp' };

export function keyLabel(key: string, ascii: boolean): string {
  const named = (ascii ? undefined : lookUp(ARROWS, key)) ?? lookUp(SHORT_NAMES, key);
  return (
    named ??
    (key.length > 2 || key === 'up' || /^f\d/.test(key) ? key.replace(/^.|\+.$/g, (part) => part.toUpperCase()) : key)
  );
}

/** Commands that share a line with their opposite, so that the list fits a screen of 24 rows. */
const PAIRS: Readonly<Partial<Record<Action, readonly [Action, string]>>> = {
  'next-slide': ['previous-slide', 'next, previous slide, skipping steps'],
  'next-match': ['previous-match', 'next, previous match'],
  'notes-down': ['notes-up', 'scroll the notes down, up'],
  'reset-timer': ['pause-timer', 'restart, pause the timer'],
  replay: ['restart', "play a demo's recording, restart it"],
  'output-up': ['output-down', 'scroll the output up, down'],
};

/** Each line's keys and what they do. The ways out come first, where the smallest screen shows them. */
function helpEntries(bindings: Bindings, ascii: boolean): [string, string][] {
  const keysOf = (action: Action): string => bindings[action].map((key) => keyLabel(key, ascii)).join(' ');
  const left = new Set(['quit' as const, ...ACTION_NAMES].filter(keysOf));
  const entries: [string, string][] = [];
  for (const action of left) {
    const pair = PAIRS[action];
    entries.push(
      pair && left.delete(pair[0])
        ? [`${keysOf(action)}, ${keysOf(pair[0])}`, pair[1]]
        : [keysOf(action), ACTIONS[action].help],
    );
  }
  entries.splice(left.has('quit') ? 1 : 0, 0, ['Esc', 'close, or stop running code']);
  return entries;
}

/** The bindings in force. */
export function helpRows(bindings: Bindings, width: number, { theme, ascii }: Look): Row[] {
  const entries = helpEntries(bindings, ascii);
  const keysWidth = Math.max(2, Math.min(largest(entries.map(([keys]) => keys.length)), Math.floor((width - 2) / 2)));
  return entries.flatMap(([keys, help]) => {
    const left = wrapWords([span(keys, { color: theme.secondary, bold: true })], keysWidth);
    const right = wrapWords([span(help)], Math.max(2, width - keysWidth - 2));
    return Array.from({ length: Math.max(left.length, right.length) }, (_, index) => [
      ...fitRow(left[index] ?? [], keysWidth + 2),
      ...(right[index] ?? []),
    ]);
  });
}
