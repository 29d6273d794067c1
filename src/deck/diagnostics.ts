import { cleanLine } from './clean.js';

export type Diagnostic = {
  /** A note tells of something that is not carried over. It fails no check. */
  readonly severity: 'error' | 'warning' | 'note';
  /** A stable name for the kind of finding, such as `unclosed-fence`. */
  readonly code: string;
  readonly message: string;
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  /** How many characters of `sourceLine` the finding covers. */
  readonly length: number;
  readonly sourceLine: string;
};

/** A diagnostic before its source line is looked up. `near` is the text to point at. */
export type Finding = Pick<Diagnostic, 'code' | 'message' | 'file'> & {
  readonly severity?: Diagnostic['severity'];
  readonly line?: number;
  readonly near?: string;
  /** The text of the line that is meant, which may be a little below `line`. */
  readonly lineText?: string;
};

export type Report = (finding: Finding) => void;

const MOST_LINES_BELOW = 20;

export function pinpoint(finding: Finding, lines: readonly string[]): Diagnostic {
  const { severity = 'warning', code, message, file, line: first = 1, near, lineText } = finding;
  const below = lineText
    ? lines.slice(first - 1, first + MOST_LINES_BELOW).findIndex((text) => text.includes(lineText))
    : 0;
  const line = first + Math.max(0, below);
  const sourceLine = cleanLine(lines[line - 1] ?? '').trimEnd();
  // The lower case of İ is longer than it is.
  const folded = (text: string): string => text.replaceAll('İ', 'I').toLowerCase();
  const found = near ? folded(sourceLine).indexOf(folded(near)) : -1;
  const start = found >= 0 ? found : Math.max(0, sourceLine.search(/\S/));
  const length = near && found >= 0 ? near.length : sourceLine.length - start;
  return {
    severity,
    code,
    message: cleanLine(message),
    ...(file ? { file } : {}),
    line,
    column: start + 1,
    length,
    sourceLine,
  };
}

/** A problem that the user can mend. It is shown as a message, never with a stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly details: { readonly usage?: boolean; readonly diagnostics?: readonly Diagnostic[] } = {},
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
