import { readFileSync } from 'node:fs';
import { diffArrays } from 'diff';
import { cleanLine } from '../deck/clean.js';
import { Failure } from '../deck/diagnostics.js';
import { causeOf } from '../load/files/read-file.js';
import { decodeLines } from '../terminal/decode.js';
import { rowText } from '../terminal/rows.js';
import { FrameFolder } from './frame-folder.js';
import { substanceOf } from './html/comparable-page.js';
import type { Content, Part } from './job.js';

const MOST_LINES_SHOWN = 40;
const LONGEST_LINE_SHOWN = 300;

export type Comparison = { readonly extension: string; readonly binary: boolean };

function readSnapshot(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw new Failure(`cannot read ${path}: ${causeOf(error)}`);
  }
}

/** Git on Windows may check a snapshot out with other line ends. */
const asText = (content: Content): string =>
  Buffer.from(content)
    .toString()
    .replace(/^\ufeff/, '')
    .replaceAll('\r\n', '\n');

function wordsOf(text: string, extension: string): string[] {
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
function describe(
  name: string,
  snapshot: Content | undefined,
  content: Content,
  { extension, binary }: Comparison,
): string[] {
  if (snapshot === undefined) return [`missing: ${name} has no snapshot`];
  if (binary) return Buffer.from(content).equals(Buffer.from(snapshot)) ? [] : [`changed: ${name}`];
  const texts = [asText(snapshot), asText(content)] as const;
  const [before, after] = extension === 'html' ? substanceOf(...texts) : texts;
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

export async function compareFolder(
  parts: AsyncIterable<Part>,
  folder: string,
  comparison: Comparison,
): Promise<string[]> {
  const frames = new FrameFolder(folder, comparison.extension);
  const report: string[] = [];
  let count = 0;
  for await (const { label, content } of parts) {
    const path = frames.pathOf(count++);
    report.push(...describe(`${label} (${path})`, readSnapshot(path), content, comparison));
  }
  return [
    ...report,
    ...frames.staleAfter(count).map((path) => `extra: ${path} is of a slide that the deck no longer has`),
  ];
}

/** A file of frames, each `rows` lines long. */
export async function compareFrames(
  parts: AsyncIterable<Part>,
  path: string,
  rows: number,
  comparison: Comparison,
): Promise<string[]> {
  const lines = asText(readSnapshot(path) ?? '').match(/[^\n]*\n|[^\n]+/g) ?? [];
  const report: string[] = [];
  let count = 0;
  for await (const { label, content } of parts) {
    report.push(
      ...describe(
        `${label} (${path})`,
        lines.slice(count * rows, ++count * rows).join('') || undefined,
        content,
        comparison,
      ),
    );
  }
  while (count * rows < lines.length)
    report.push(`extra: frame ${++count} of ${path} is of a slide that the deck no longer has`);
  return report;
}

export function compareFile(content: Content, path: string, comparison: Comparison): string[] {
  return describe(path, readSnapshot(path), content, comparison);
}
