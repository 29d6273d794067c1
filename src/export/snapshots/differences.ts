import { readFileSync } from 'node:fs';
import { diffArrays } from 'diff';
import { cleanLine } from '../../deck/clean.js';
import { Failure } from '../../deck/diagnostics.js';
import { causeOf } from '../../load/files/read-file.js';
import { decodeLines } from '../../terminal/decode.js';
import { rowText } from '../../terminal/rows.js';
import type { Content } from '../job.js';

const MOST_LINES_SHOWN = 40;
const LONGEST_LINE_SHOWN = 300;

/** `bodyRows` are those of a frame's `rows` that are above its footer. */
export type Comparison = {
  readonly extension: string;
  readonly binary: boolean;
  readonly rows: number;
  readonly bodyRows: number;
};

export function readSnapshot(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

const EMBEDDED_SVG = /(?<=data:image\/svg\+xml;base64,)[\w+/=]+/g;

/** Git on Windows may check out a snapshot, or an SVG file that is embedded in it, with other line ends. */
export const asText = (content: Content): string =>
  Buffer.from(content)
    .toString()
    .replace(/^\ufeff/, '')
    .replaceAll('\r\n', '\n')
    .replace(EMBEDDED_SVG, (code) =>
      Buffer.from(Buffer.from(code, 'base64').toString('latin1').replaceAll('\r\n', '\n'), 'latin1').toString('base64'),
    );

export function wordsOf(text: string, extension: string): string[] {
  const lines =
    extension === 'svg'
      ? text
          .split('\n')
          .map((line) =>
            line
              .replace(/<[^>]*>/g, ' ')
              .replace(/ +/g, ' ')
              .trim(),
          )
          .filter(Boolean)
      : decodeLines(text).map(rowText);
  return lines.map((line) => cleanLine(line).trimEnd());
}

function changedLines(before: readonly string[], after: readonly string[]): string[] {
  const changes = diffArrays([...before], [...after], { maxEditLength: 2000 }) ?? [];
  const lines = changes.flatMap(({ added, removed, value }) =>
    added || removed
      ? value.map((line) => `  ${added ? '+' : '-'} ${line.slice(0, LONGEST_LINE_SHOWN)}`.trimEnd())
      : [],
  );
  return lines.length > MOST_LINES_SHOWN
    ? [...lines.slice(0, MOST_LINES_SHOWN), `  and ${lines.length - MOST_LINES_SHOWN} more lines`]
    : lines;
}

/** Nothing if the snapshot is the same; else a heading, and the lines that differ. */
export function describe(
  name: string,
  snapshot: Content | undefined,
  content: Content,
  { extension, binary }: Comparison,
): string[] {
  if (snapshot === undefined) return [`missing: ${name} has no snapshot`];
  if (binary) return Buffer.from(content).equals(Buffer.from(snapshot)) ? [] : [`changed: ${name}`];
  const [before, after] = [asText(snapshot), asText(content)];
  if (before === after) return [];
  const [oldWords, newWords] = [wordsOf(before, extension), wordsOf(after, extension)];
  if (oldWords.join('\n') !== newWords.join('\n')) return [`changed: ${name}`, ...changedLines(oldWords, newWords)];
  const linksOf = (text: string): string => text.match(/\x1b\]8;;[^\x07]*|href="[^"]*"/g)?.join() ?? '';
  const what =
    linksOf(before) !== linksOf(after)
      ? 'links or images'
      : extension === 'txt' || extension === 'json'
        ? 'blanks at line ends'
        : extension === 'svg'
          ? 'colours or positions'
          : 'colours';
  return [`changed: ${name}: only ${what} changed`];
}
