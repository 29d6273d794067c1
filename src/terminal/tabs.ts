import { cleanText } from '../deck/clean.js';
import { type Row, span } from './rows.js';
import { isNarrow, textWidth } from './width.js';

const CODE_TAB_STOP = 4;
export const TERMINAL_TAB_STOP = 8;

/** A line with blanks for its tabs, and no controls left. */
export function expandTabs(line: Row, stop = CODE_TAB_STOP): Row {
  // Tabs and controls are not narrow, so such a line has nothing to expand or clean.
  if (line.every(({ text }) => isNarrow(text))) return line;
  let column = 0;
  return line.map(({ text, style }) => {
    const parts = cleanText(text)
      .split('\t')
      .map((part, index) => {
        const fill = index === 0 ? '' : ' '.repeat(stop - (column % stop));
        column += fill.length + textWidth(part);
        return fill + part;
      });
    return span(parts.join(''), style);
  });
}
