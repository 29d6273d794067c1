import { largest, lookUp } from '../../deck/values.js';
import { ACTION_NAMES, ACTIONS, type Bindings } from '../../load/bindings.js';
import type { Look } from '../../render/look.js';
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

/** The bindings in force, one command to a line. */
export function helpRows(bindings: Bindings, width: number, { theme, ascii }: Look): Row[] {
  const entries = ACTION_NAMES.filter((action) => bindings[action].length > 0).map((action): [string, string] => [
    bindings[action].map((key) => keyLabel(key, ascii)).join(' '),
    ACTIONS[action].help,
  ]);
  entries.splice(-1, 0, ['Esc', 'close, or stop running code']);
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
