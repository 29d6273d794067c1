import type { Look } from '../../compose/look.js';
import { clamp } from '../../deck/values.js';
import { fitRow, type Row, rowWidth, span } from '../../terminal/rows.js';
import type { Color } from '../../theme/color.js';
import type { Run } from '../media-types.js';
import { wrapExact, wrapWords } from '../text/wrap.js';

/** The two edges and the summary. */
export const BOX_ROWS = 3;

export function colorOfRun({ status, terminal }: Run, { theme }: Look): Color {
  if (terminal?.hasKeys) return theme.hues.yellow;
  return { waiting: theme.accent, running: theme.accent, passed: theme.hues.green, failed: theme.hues.red }[status];
}

export function titleOfRun({ title, terminal, isRecorded }: Run): string {
  return `${title ?? (terminal ? 'Terminal' : 'Output')}${isRecorded ? ' (recorded)' : ''}`;
}

function textRows({ lines, dropped, window }: Run, width: number, { theme, glyphs }: Look): Row[] {
  const note = (text: string): Row[] => wrapWords([span(`${glyphs.ellipsis} ${text}`, theme.dim)], width);
  const all = [
    ...(dropped > 0 ? note(`${dropped} earlier lines dropped`) : []),
    ...lines.flatMap((line) => wrapExact(line, width)),
  ];
  if (!window || all.length <= window.rows) return all;
  // One row says what is out of sight.
  const room = window.rows - 1;
  const below = clamp(window.scroll, 0, all.length - room);
  const above = all.length - room - below;
  const hidden = [above > 0 && `${above + dropped} above`, below > 0 && `${below} below`].filter(Boolean).join(', ');
  return [...note([hidden, window.hint].filter(Boolean).join('; ')).slice(0, 1), ...all.slice(above, above + room)];
}

/** The rows of a terminal's screen in a box of some width. */
export function screenRowsOf({ lines, terminal }: Run, width: number): readonly Row[] {
  return terminal?.flows ? lines.flatMap((line) => (rowWidth(line) > width ? wrapExact(line, width) : [line])) : lines;
}

function terminalRows(run: Run, width: number): Row[] {
  const { terminal, window } = run;
  const rows = screenRowsOf(run, width);
  const height = window?.rows ?? rows.length;
  // A screen that is shown in less room than it has keeps its cursor in sight.
  const top = Math.max(0, (terminal?.flows ? rows.length : (terminal?.cursorRow ?? 0) + 1) - height);
  return Array.from({ length: height }, (_, index) => fitRow(rows[top + index] ?? [], width));
}

/** The inside of a run's box. The summary comes last, where the eye is. */
export function runRows(run: Run, width: number, look: Look): Row[] {
  const rows = run.terminal ? terminalRows(run, width) : textRows(run, width, look);
  const summary = wrapWords([span(run.summary, { color: colorOfRun(run, look) })], width);
  return [...rows, ...(run.terminal ? summary.slice(0, 1) : summary)];
}
