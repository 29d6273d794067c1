import type { Look } from '../../compose/look.js';
import { clamp } from '../../deck/values.js';
import { fitRow, type Row, span } from '../../terminal/rows.js';
import type { Color } from '../../theme/color.js';
import type { Run } from '../media-types.js';
import { wrapExact, wrapWords } from '../text/wrap.js';

export function colorOfRun({ status, terminal }: Run, { theme }: Look): Color {
  if (terminal?.hasKeys) return theme.hues.yellow;
  return { waiting: theme.accent, running: theme.accent, passed: theme.hues.green, failed: theme.hues.red }[status];
}

export const titleOfRun = ({ terminal }: Run): string => (terminal ? 'Terminal' : 'Output');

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

/** The inside of a run's box. The summary comes last, where the eye is. */
export function runRows(run: Run, width: number, look: Look): Row[] {
  const { terminal, window, lines } = run;
  const height = window?.rows ?? lines.length;
  // A screen that is shown in less room than it has keeps its cursor in sight.
  const top = Math.max(0, (terminal?.cursorRow ?? 0) + 1 - height);
  const rows = terminal
    ? Array.from({ length: height }, (_, index) => fitRow(lines[top + index] ?? [], width))
    : textRows(run, width, look);
  const summary = wrapWords([span(run.summary, { color: colorOfRun(run, look) })], width);
  return [...rows, ...(terminal ? summary.slice(0, 1) : summary)];
}
