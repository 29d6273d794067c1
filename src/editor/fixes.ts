import { distance } from 'fastest-levenshtein';
import type { Diagnostic as Marker, TextEdit } from 'vscode-languageserver';
import { MAY_BE_PRIVATE } from '../parse/markdown/private/open-fences.js';
import { rangeIn } from './ranges.js';

export type Fix = { readonly title: string; readonly edit: TextEdit };

const SLIDE_BREAK = /^(?:-{3,}|<!--\s*end_slide\s*-->)\s*$/;
/** An inline finding may have only its block's first line. */
const LINES_SEARCHED = 30;

/** A suggestion leaves out what it does not change, as `…`: an address, or a command's value. */
function withRestKept(meant: string, line: number, text: string, start: number): TextEdit | undefined {
  const rest = text.slice(start);
  if (meant.endsWith(': …')) {
    const label = /^[\w-]+(?: (?:layout|lists|lines)\b)?/i.exec(rest)?.[0] ?? '';
    return { range: rangeIn(line, start, start + label.length), newText: meant.slice(0, -2) };
  }
  const [all, address = ''] = /^.*?((?:https?:\/\/|www\.)[^\s)\]}]+)[)\]}]?/.exec(rest) ?? [];
  return all
    ? { range: rangeIn(line, start, start + all.length), newText: meant.replace('…', () => address) }
    : undefined;
}

/** The slip is the finding's own range, unless a word in or after that is nearer to what was meant. */
function replacement(
  { range, message }: Marker & { message: string },
  meant: string,
  lines: readonly string[],
): TextEdit | undefined {
  const { line, character: start } = range.start;
  const text = lines[line] ?? '';
  if (meant.includes('…')) return withRestKept(meant, line, text, start);
  const covered = text.slice(start, range.end.character);
  if (/[\s[\]()<>]/.test(meant) || !/\w/.test(meant)) return { range, newText: meant };
  const gap = (word: string): number => distance(word.toLowerCase(), meant.toLowerCase());
  const [quoted] = Array.from(message.matchAll(/"([^"]+)"/g), ([, word = '']) => word).filter((word) => word !== meant);
  const words = [covered, ...(quoted ? [quoted] : []), ...(covered.match(/[\p{L}\p{N}_-]+/gu) ?? [])];
  const [slip = covered] = words.filter((word) => word !== meant).sort((first, second) => gap(first) - gap(second));
  if (covered === quoted) return { range, newText: meant };
  for (let row = line; row < line + LINES_SEARCHED; row++) {
    const found = lines[row]?.indexOf(slip, row === line ? start : 0) ?? -1;
    if (found >= 0) return { range: rangeIn(row, found, found + slip.length), newText: meant };
  }
  return undefined;
}

/** A closer goes where the parser has ended the block: before the next slide, and for code before notes or a fence. */
function closing(
  { range, code }: Marker,
  closer: string,
  lines: readonly string[],
  starts: readonly number[],
): TextEdit {
  const opener = range.start.line;
  const prefix = (/^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(lines[opener] ?? '')?.[0] ?? '').replace(/[^\s>]/g, ' ');
  const isCode = code === 'unclosed-code';
  const ends = (text: string, row: number): boolean =>
    starts.includes(row + 1) ||
    SLIDE_BREAK.test(text) ||
    (text.trim() !== '' && !text.startsWith(prefix.includes('>') ? prefix.trimEnd() : prefix)) ||
    (isCode && (MAY_BE_PRIVATE.test(text) || /(?<!\S)%%/.test(text) || text.slice(prefix.length).startsWith(closer)));
  let last = opener;
  for (let row = opener + 1; row < lines.length && !ends(lines[row] as string, row); row++)
    if (/[^\s>]/.test(lines[row] as string)) last = row;
  return { range: rangeIn(last, lines[last]?.length ?? 0), newText: `\n${prefix}${closer}` };
}

/** `starts` are the lines, from 1, on which slides start. */
export function fixOf(marker: Marker, lines: readonly string[], starts: readonly number[]): Fix | undefined {
  const message = String(marker.message);
  const meant = /did you mean "(.+)"\?/.exec(message)?.[1];
  const edit = meant && replacement({ ...marker, message }, meant, lines);
  if (edit) return { title: `Change to "${edit.newText}"`, edit };
  const closer = /^unclosed-/.test(String(marker.code)) && /add a line of (.+?)(?:, or make .*)?$/.exec(message)?.[1];
  return closer ? { title: `Close it with ${closer}`, edit: closing(marker, closer, lines, starts) } : undefined;
}
