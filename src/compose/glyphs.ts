type Edges = Record<
  'topLeft' | 'top' | 'topRight' | 'right' | 'bottomRight' | 'bottom' | 'bottomLeft' | 'left',
  string
>;

/** The four corners clockwise from the top left, then the level and the upright edge. */
function edges([topLeft = '', topRight = '', bottomRight = '', bottomLeft = '', top = '', left = '']: string): Edges {
  return { topLeft, top, topRight, right: left, bottomRight, bottom: top, bottomLeft, left };
}

const BOXES = { rounded: edges('╭╮╯╰─│'), square: edges('┌┐┘└─│'), heavy: edges('┏┓┛┗━┃'), double: edges('╔╗╝╚═║') };

const UNICODE = {
  box: BOXES.rounded,
  square: BOXES.square,
  boxes: BOXES,
  bar: '▌',
  tee: { top: '┬', bottom: '┴', left: '├', right: '┤', cross: '┼' },
  thin: '─',
  thick: '━',
  barEnd: '╸',
  quote: '┃',
  marked: '▌',
  wrapped: '↪',
  bullets: ['•', '◦', '▪'],
  checked: '✓',
  unchecked: '☐',
  image: '▣',
  more: '▼',
  earlier: '▲',
  pointer: '▸',
  ellipsis: '…',
  dot: '·',
};

export type Glyphs = typeof UNICODE;

const ASCII_BOX = edges('++++-|');

const ASCII: Glyphs = {
  box: ASCII_BOX,
  square: ASCII_BOX,
  boxes: { rounded: ASCII_BOX, square: ASCII_BOX, heavy: edges('####=#'), double: edges('++++=|') },
  bar: '|',
  tee: { top: '+', bottom: '+', left: '+', right: '+', cross: '+' },
  thin: '-',
  thick: '=',
  barEnd: '>',
  quote: '|',
  marked: '>',
  wrapped: '\\',
  bullets: ['*', '-', '+'],
  checked: '[x]',
  unchecked: '[ ]',
  image: 'image:',
  more: 'v',
  earlier: '^',
  pointer: '>',
  ellipsis: '...',
  dot: '-',
};

export function glyphsFor(ascii: boolean): Glyphs {
  return ascii ? ASCII : UNICODE;
}
