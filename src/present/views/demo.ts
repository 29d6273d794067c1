import { type Look, onBackground } from '../../compose/look.js';
import { innerWidth } from '../../render/blocks/titled-box.js';
import { colorOfRun, runRows, titleOfRun } from '../../render/code/run-rows.js';
import type { Run } from '../../render/media-types.js';
import type { Frame } from '../../render/screen/frame.js';
import { geometryOf } from '../../render/screen/geometry.js';
import type { Rectangle, Row, Size } from '../../terminal/rows.js';
import type { LiveLayout } from '../demos/fit-output.js';
import { panel } from './panel.js';

/** A run in a box of exactly `size`. */
export function demoPanel(run: Run, size: Size, look: Look): Row[] {
  const window = { scroll: 0, ...run.window, rows: Math.max(1, size.rows - 3) };
  const rows = runRows({ ...run, window }, innerWidth(size.columns), look);
  return panel(rows, { title: titleOfRun(run), size, color: colorOfRun(run, look), scroll: rows.length }, look);
}

/** Lays output that found no room over the foot of the slide. */
export function withDocked(frame: Frame, { docked, width, left }: LiveLayout, size: Size, look: Look): Frame {
  if (!docked) return frame;
  const { top, content, mark } = geometryOf(size, look);
  const height = Math.min(content, runRows(docked, innerWidth(width), look).length + 2);
  const start = top + content + mark - height;
  const margin = left ?? Math.floor((size.columns - width) / 2);
  const box = demoPanel(docked, { columns: width, rows: height }, look);
  const isAbove = (area: Rectangle): boolean => area.top + area.height <= start;
  return {
    ...frame,
    rows: frame.rows.map((row, index) => {
      const over = box[index - start];
      return over ? onBackground(over, margin, size.columns, look) : row;
    }),
    images: frame.images.filter(isAbove),
    large: frame.large?.filter(isAbove),
    drawings: frame.drawings?.filter(isAbove),
  };
}
