import unicode from '@xterm/addon-unicode11';
import headless from '@xterm/headless';

/** xterm.js, which tells us what a terminal would show. */
export class Emulator {
  constructor(columns, rows, options) {
    this.terminal = new headless.Terminal({ cols: columns, rows, allowProposedApi: true, ...options });
    this.terminal.loadAddon(new unicode.Unicode11Addon());
    this.terminal.unicode.activeVersion = '11';
  }

  feed(output) {
    return new Promise((resolve) => this.terminal.write(output, resolve));
  }

  #line(row) {
    const buffer = this.terminal.buffer.active;
    return buffer.getLine(buffer.baseY + row);
  }

  get lines() {
    return Array.from({ length: this.terminal.rows }, (_, row) =>
      this.#line(row).translateToString(true, 0, this.terminal.cols).trimEnd(),
    );
  }

  get text() {
    return this.lines.join('\n');
  }

  cell(row, column) {
    const cell = this.#line(row).getCell(column);
    const hex = (value) => (value < 0 ? 'default' : `#${value.toString(16).padStart(6, '0')}`);
    return {
      text: cell.getChars() || ' ',
      color: hex(cell.getFgColor()),
      background: hex(cell.getBgColor()),
      bold: !!cell.isBold(),
      italic: !!cell.isItalic(),
      inverse: !!cell.isInverse(),
    };
  }

  get cells() {
    return this.lines.map((_, row) =>
      Array.from({ length: this.terminal.cols }, (_, column) => this.cell(row, column)),
    );
  }

  /** The place of some text on a row with no wide characters before it. */
  find(text) {
    const row = this.lines.findIndex((line) => line.includes(text));
    return row < 0 ? undefined : [row, this.lines[row].indexOf(text)];
  }

  cellAt(text) {
    return this.cell(...this.find(text));
  }
}
