import type { Range } from 'vscode-languageserver';
import { cleanLine, cleanSource } from '../deck/clean.js';
import type { Diagnostic } from '../deck/diagnostics.js';

export const rangeIn = (line: number, start: number, end = start): Range => ({
  start: { line, character: start },
  end: { line, character: end },
});

/** Where each character of a cleaned line is in the line as written. Cleaning drops some, and replaces others one for one. */
function offsetsOf(written: string): number[] {
  const offsets: number[] = [];
  for (const { 0: part, index } of written.matchAll(/\x1b\[[\d;]*m|./gsu))
    for (let unit = 0; unit < cleanLine(cleanSource(part)).length; unit++) offsets.push(index + unit);
  return offsets;
}

/** A finding's range in UTF-16, in the line as the editor has it. */
export function rangeOf({ line, column, length, sourceLine }: Diagnostic, written = sourceLine): Range {
  const [start, end] = [column - 1, column - 1 + length];
  if (written.startsWith(sourceLine)) return rangeIn(line - 1, start, end);
  const offsets = offsetsOf(written);
  const from = offsets[start] ?? written.length;
  return rangeIn(line - 1, from, length > 0 ? (offsets[end - 1] ?? written.length - 1) + 1 : from);
}
