import { relative, resolve, sep } from 'node:path';
import type { Diagnostic } from '../deck/diagnostics.js';

const COMMANDS = { error: 'error', warning: 'warning', note: 'notice' } as const;

const escaped = (text: string, signs: RegExp): string => text.replace(signs, encodeURIComponent);

/** A finding as a workflow command of GitHub Actions, which takes paths from the root of the repository. */
export function annotationOf(
  { severity, code, message, file = '', line, column, length }: Diagnostic,
  root = '.',
): string {
  const properties = Object.entries({
    file: relative(root, resolve(file)).split(sep).join('/'),
    line,
    col: column,
    endColumn: column + Math.max(1, length) - 1,
    title: `footlight (${code})`,
  }).map(([name, value]) => `${name}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${COMMANDS[severity]} ${properties.join(',')}::${escaped(message, /[%\r\n]/g)}\n`;
}
