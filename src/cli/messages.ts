import { fstatSync, writeFileSync } from 'node:fs';
import { Chalk } from 'chalk';
import { cleanLine, cleanText } from '../deck/clean.js';
import { type Diagnostic, Failure } from '../deck/diagnostics.js';
import { causeOf } from '../load/files/read-file.js';
import { type ColorChoice, chooseDepth } from '../terminal/color-depth.js';
import { textWidth } from '../terminal/width.js';

/** How much of a long source line is shown on each side of a finding. */
const CONTEXT_CHARACTERS = 70;
const MOST_WARNINGS = 20;

export type MessageStyle = { readonly color?: ColorChoice; readonly ascii?: boolean };

export function formatDiagnostic(
  diagnostic: Diagnostic,
  { color, ascii }: MessageStyle,
  stream: NodeJS.WriteStream,
): string {
  const { file, line, column, length, severity, message, sourceLine } = diagnostic;
  const chalk = new Chalk({
    level:
      chooseDepth(stream.isTTY || stream === process.stdout ? color : 'never', process.env, stream.isTTY) === 'plain'
        ? 0
        : 1,
  });
  const tint = { error: chalk.red, warning: chalk.yellow, note: chalk.cyan }[severity];
  const heading = `${chalk.bold(`${cleanLine(file ?? '')}:${line}:${column}`)} ${tint.bold(`${severity}:`)} ${message}\n`;
  if (sourceLine === '') return heading;
  const before = sourceLine.slice(Math.max(0, column - 1 - CONTEXT_CHARACTERS), column - 1);
  const after = sourceLine.slice(column - 1, column - 1 + CONTEXT_CHARACTERS);
  const gutter = (label: string): string => chalk.dim(`  ${label.padStart(String(line).length)} ${ascii ? '|' : '│'} `);
  const carets = ' '.repeat(textWidth(before)) + tint('^'.repeat(Math.max(1, textWidth(after.slice(0, length)))));
  return `${heading}${gutter(String(line))}${cleanLine(before + after)}\n${gutter('')}${carets}\n`;
}

export function say(message: string): void {
  process.stderr.write(`footlight: ${cleanText(message)}\n`);
}

/** Problems that did not stop the command. */
export function warn(diagnostics: readonly Diagnostic[], style: MessageStyle, most = MOST_WARNINGS): void {
  for (const diagnostic of diagnostics.slice(0, most))
    process.stderr.write(formatDiagnostic(diagnostic, style, process.stderr));
  if (diagnostics.length > most) say(`and ${diagnostics.length - most} more; "footlight check" lists them all`);
}

/** Tells the user what went wrong, and returns the exit status for it. */
export function reportFailure(error: unknown): number {
  if (!(error instanceof Failure)) say(`unexpected problem: ${causeOf(error)}`);
  else if (error.details.diagnostics) warn(error.details.diagnostics, {});
  else say(error.message);
  return error instanceof Failure && error.details.usage ? 2 : 1;
}

export function outputFailure(error: unknown): Failure {
  return new Failure(`cannot write to standard output: ${causeOf(error)}`);
}

let isDropped = false;

/** Whether nobody reads standard output any more. */
export const isOutputDropped = (): boolean => isDropped;

/** Waits when a slow reader has fallen behind, so that output does not pile up in memory. */
export async function writeOut(content: string | Uint8Array): Promise<void> {
  if (content.length === 0 || isDropped) return;
  try {
    // Node's stream for a file takes a short write for a whole one, so the last piece could be cut off in silence.
    if (fstatSync(1).isFile()) return writeFileSync(1, content);
  } catch (error) {
    throw outputFailure(error);
  }
  isDropped = Boolean(await new Promise<unknown>((resolve) => process.stdout.write(content, resolve)));
}
