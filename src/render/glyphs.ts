const UNICODE = {
  box: { topLeft: '╭', top: '─', topRight: '╮', right: '│', bottomRight: '╯', bottom: '─', bottomLeft: '╰', left: '│' },
  square: {
    topLeft: '┌',
    top: '─',
    topRight: '┐',
    right: '│',
    bottomRight: '┘',
    bottom: '─',
    bottomLeft: '└',
    left: '│',
  },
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

const ASCII_BOX = {
  topLeft: '+',
  top: '-',
  topRight: '+',
  right: '|',
  bottomRight: '+',
  bottom: '-',
  bottomLeft: '+',
  left: '|',
};

const ASCII: Glyphs = {
  box: ASCII_BOX,
  square: ASCII_BOX,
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
