import type { IBufferCell, Terminal } from '@xterm/headless';
import { decodeLines } from './decode.js';
import type { Row } from './rows.js';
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

/** What an emulated terminal shows. Only characters and their styles leave it. */
export function screenRows(terminal: Terminal, showsCursor: boolean): Row[] {
  const buffer = terminal.buffer.active;
  const cell = buffer.getNullCell();
  return Array.from({ length: terminal.rows }, (_, row) => {
    const line = buffer.getLine(buffer.viewportY + row);
    const hasCursor = showsCursor && buffer.viewportY + row === buffer.baseY + buffer.cursorY;
    let text = '';
    let current = '';
    for (let column = 0; column < terminal.cols; column++) {
      if (!line?.getCell(column, cell) || cell.getWidth() === 0) continue;
      const codes = codesOf(cell, hasCursor && column === Math.min(buffer.cursorX, terminal.cols - 1));
      text += (codes === current ? '' : `\x1b[${codes}m`) + textOf(cell);
      current = codes;
    }
    return decodeLines(text)[0] ?? [];
  });
}
