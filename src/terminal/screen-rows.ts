import type { IBufferCell, Terminal } from '@xterm/headless';
import { decodeLines } from './decode.js';
import type { Row, Span } from './rows.js';
import { textWidth } from './width.js';

function colorCodes(base: 30 | 40, isDefault: boolean, isPalette: boolean, value: number): string | false {
  if (isDefault) return false;
  if (!isPalette) return `${base + 8};2;${value >> 16};${(value >> 8) & 255};${value & 255}`;
  return value < 16 ? String(base + (value % 8) + (value < 8 ? 0 : 60)) : `${base + 8};5;${value}`;
}

function codesOf(cell: IBufferCell, isCursor: boolean): string {
  const codes = [
    cell.isBold() && 1,
    cell.isDim() && 2,
    cell.isItalic() && 3,
    cell.isUnderline() && 4,
    Boolean(cell.isInverse()) !== isCursor && 7,
    cell.isStrikethrough() && 9,
    colorCodes(30, cell.isFgDefault(), cell.isFgPalette(), cell.getFgColor()),
    colorCodes(40, cell.isBgDefault(), cell.isBgPalette(), cell.getBgColor()),
  ];
  return [0, ...codes.filter(Boolean)].join(';');
}

/** A character that the emulator and the slide measure differently would move the box's edge. */
function textOf(cell: IBufferCell): string {
  const text = (!cell.isInvisible() && cell.getChars().replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '')) || ' ';
  const missing = cell.getWidth() - textWidth(text);
  return missing < 0 ? '?'.padEnd(cell.getWidth()) : text + ' '.repeat(missing);
}

/** A line of the buffer. With `trims`, it ends at the last cell that shows anything. */
function rowAt(terminal: Terminal, index: number, showsCursor: boolean, trims: boolean): Row {
  const buffer = terminal.buffer.active;
  const cell = buffer.getNullCell();
  const line = buffer.getLine(index);
  const cursor =
    showsCursor && index === buffer.baseY + buffer.cursorY ? Math.min(buffer.cursorX, terminal.cols - 1) : -1;
  const isBlank = (column: number): boolean =>
    !line?.getCell(column, cell) || (cell.getChars().trim() === '' && cell.isBgDefault() && !cell.isInverse());
  let end = terminal.cols;
  while (trims && end > cursor + 1 && isBlank(end - 1)) end--;
  let text = '';
  let current = '';
  for (let column = 0; column < end; column++) {
    if (!line?.getCell(column, cell) || cell.getWidth() === 0) continue;
    const codes = column !== cursor && cell.isAttributeDefault() ? '0' : codesOf(cell, column === cursor);
    text += (codes === current ? '' : `\x1b[${codes}m`) + textOf(cell);
    current = codes;
  }
  return decodeLines(text)[0] ?? [];
}

/** What an emulated terminal shows. */
export function screenRows(terminal: Terminal, showsCursor: boolean): Row[] {
  const top = terminal.buffer.active.viewportY;
  return Array.from({ length: terminal.rows }, (_, row) => rowAt(terminal, top + row, showsCursor, true));
}

/** Lines of the buffer, with those that the terminal wrapped joined again, and no blank ones at the end. */
export function flowingRows(terminal: Terminal, from: number, to: number, showsCursor: boolean): Row[] {
  const goesOn = (index: number): boolean => terminal.buffer.active.getLine(index + 1)?.isWrapped === true;
  const lines: Span[][] = [[]];
  for (let index = from; index < to; index++) {
    lines.at(-1)?.push(...rowAt(terminal, index, showsCursor, !goesOn(index)));
    if (!goesOn(index)) lines.push([]);
  }
  return lines.slice(0, lines.findLastIndex((line) => line.length > 0) + 1);
}
