import { fromRgb } from '../../theme/color.js';
import { type Row, span } from '../rows.js';

export const IMAGE_PROTOCOLS = ['auto', 'kitty', 'iterm', 'sixel', 'blocks', 'none'] as const;
export type ImageProtocol = (typeof IMAGE_PROTOCOLS)[number];

/** An image that `isBehind` goes under the text, and under every cell that has a background of its own. */
type Cells = { readonly width: number; readonly height: number; readonly isBehind?: boolean };

/** The protocol has that layer below half of the lowest 32-bit number. */
const BEHIND_CELLS = -(2 ** 30) - 1;

const placing = ({ width, height, isBehind }: Cells): string =>
  `c=${width},r=${height}${isBehind ? `,z=${BEHIND_CELLS}` : ''}`;

const KITTY_CHUNK = 4096;

/** The largest sixel image, the window's size and a cell's, in that order so that the most exact answer comes last. */
export const ASK_CELL_SIZE = '\x1b[?2;1;0S\x1b[14t\x1b[16t';
/** iTerm2 has no `16 t`, and answers `14 t` with its whole window in points. */
export const ASK_ITERM_CELL_SIZE = '\x1b]1337;ReportCellSize\x07';
/** The terminal's name and version, then its secondary attributes, which give away GNU screen and older tmux. */
export const ASK_NAME = '\x1b[>q\x1b[>c';
/** A one-pixel query, which only a terminal with kitty's protocol answers. */
export const ASK_KITTY = '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\';
/** Every terminal answers this, so it ends a round of questions. The answer lists sixel. */
export const ASK_ATTRIBUTES = '\x1b[c';

/** A PNG, or the path of a temporary file that holds one. */
export type KittyData = Uint8Array | string;

/** Has the terminal read a one-pixel file and delete it, with nothing shown and no answer. */
export function kittyTryFile(path: string): string {
  return kittyTransfer(path, 'a=q,i=32,s=1,v=1,f=24,').join('');
}

function kittyTransfer(png: KittyData, keys: string): string[] {
  const data = Buffer.from(png).toString('base64');
  if (typeof png === 'string') return [`\x1b_G${keys}t=t,q=2;${data}\x1b\\`];
  const commands: string[] = [];
  for (let start = 0; start < data.length; start += KITTY_CHUNK) {
    commands.push(
      `\x1b_G${start === 0 ? keys : ''}q=2,m=${start + KITTY_CHUNK < data.length ? 1 : 0};${data.slice(start, start + KITTY_CHUNK)}\x1b\\`,
    );
  }
  return commands;
}

/** The commands that send a PNG and show it at the cursor or, if `virtual`, wherever its placeholder cells are. */
export function kittyShow(png: KittyData, id: number, cells: Cells, virtual = false): string[] {
  return kittyTransfer(png, `a=T,f=100,i=${id},${placing(cells)},${virtual ? 'U=1' : 'C=1'},`);
}

/** The commands that send a PNG for `kittyPlace` to show later. */
export function kittySend(png: KittyData, id: number): string[] {
  return kittyTransfer(png, `a=t,f=100,i=${id},`);
}

export function kittyPlace(id: number, cells: Cells): string {
  return `\x1b_Ga=p,i=${id},${placing(cells)},C=1,q=2\x1b\\`;
}

/** Takes an image off the screen, and asks the terminal to keep its data. */
export function kittyHide(id: number): string {
  return `\x1b_Ga=d,d=i,i=${id},q=2\x1b\\`;
}

export function kittyDelete(id: number): string {
  return `\x1b_Ga=d,d=I,i=${id},q=2\x1b\\`;
}

/** The combining marks that number a placeholder's rows, as first and last code points, from kitty's specification. */
const ROW_MARKS =
  '305 30d-30e 310 312 33d-33f 346 34a-34c 350-352 357 35b 363-36f 483-487 592-595 597-599 59c-5a1 5a8-5a9 5ab-5ac 5af 5c4 610-617'
    .split(' ')
    .flatMap((range) => {
      const [first = 0, last = first] = range.split('-').map((digits) => Number.parseInt(digits, 16));
      return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset));
    });

export const MAXIMUM_PLACEHOLDER_ROWS = ROW_MARKS.length;

/** A row of cells that kitty fills with an image. Their colour is its id, and each cell follows on from the one before. */
export function kittyPlaceholders(id: number, row: number, width: number, background?: string): Row {
  const cell = '\u{10eeee}';
  return [
    span(cell + ROW_MARKS[row] + ROW_MARKS[0] + cell.repeat(width - 1), {
      color: fromRgb([id >> 16, (id >> 8) & 255, id & 255]),
      background,
    }),
  ];
}

export function itermShow(png: Uint8Array, { width, height }: Cells): string {
  return `\x1b]1337;File=inline=1;size=${png.length};width=${width};height=${height};preserveAspectRatio=1:${Buffer.from(png).toString('base64')}\x07`;
}

export function throughTmux(sequence: string): string {
  return `\x1bPtmux;${sequence.replaceAll('\x1b', '\x1b\x1b')}\x1b\\`;
}
