import { countLines } from '../pieces.js';
import { findMarks } from './find-code.js';

/**
 * Replaces each match of `pattern` that is outside code; nothing from `replace` leaves it. `^` and `$` match at lines, and
 * letter case is ignored. `line` counts from 0. A replacement keeps its number of lines, so that findings keep theirs.
 */
export function replaceOutsideCode(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray, line: number) => string | undefined,
): string {
  const parts: string[] = [];
  let [copied, counted, line] = [0, 0, 0];
  for (const { start, end, match } of findMarks(text, pattern)) {
    [line, counted] = [line + countLines(text.slice(counted, start)), start];
    const replacement = replace(match, line);
    if (replacement === undefined) continue;
    parts.push(text.slice(copied, start), replacement);
    copied = end;
  }
  return parts.join('') + text.slice(copied);
}
