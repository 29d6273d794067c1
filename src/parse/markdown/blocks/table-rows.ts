import { readMathSpan } from '../inlines/math-spans.js';

const BAR = /(?<!\\)((?:\\\\)*)\|/g;
/** Code, maths, wiki links, tags and a link's address, in which a bar is text. */
const ENCLOSED =
  /(?<!`)(`+)[^`].{0,500}?(?<!`)\1(?!`)|\$[^\s$][^$]{0,200}\$(?<!\s\$)(?!\d)|\[\[[^[\]]+\]\]|\]\([^\s()]+\)|<[a-z][^<>]*=[^<>]*>/g;

function innerOf(row: string): string {
  return row
    .trim()
    .replace(/^\|/, '')
    .replace(/(?<!\\)\|$/, '');
}

export function cellCount(row: string): number {
  return 1 + (innerOf(row).match(BAR)?.length ?? 0);
}

function withGuardedBars(row: string): string {
  return row.replace(ENCLOSED, (span) =>
    span[0] === '$' && !readMathSpan(span, '') ? span : span.replace(BAR, '$1\\|'),
  );
}

/** A crowded row up to its last column, and the cells after it. Nothing if that border has no blank, and may be text. */
export function cutRow(row: string, columns: number): { readonly row: string; readonly surplus: string } | undefined {
  const inner = innerOf(withGuardedBars(row));
  const borders = [...inner.matchAll(BAR)].map(({ 0: bar, index }) => index + bar.length);
  const end = borders[columns - 1];
  const isSpaced = borders.every((after) => inner[after - 2] === ' ' || inner[after] === ' ');
  return end && isSpaced ? { row: `|${inner.slice(0, end)}`, surplus: inner.slice(end).trim() } : undefined;
}

/**
 * Escapes the bars of a row that cannot be borders. GitHub drops whatever follows a row's last column;
 * here it stays in the last cell, and `isCrowded` says so.
 */
export function fitRow(row: string, columns: number): { readonly row: string; readonly isCrowded: boolean } {
  const guarded = withGuardedBars(row);
  const fitted = cellCount(guarded) === columns || cellCount(row) > columns ? guarded : row;
  if (cellCount(fitted) <= columns) return { row: fitted, isCrowded: false };
  const filled = innerOf(fitted).replace(/(?:(?<!\\)\|\s*){1,100}$/, '');
  let borders = 0;
  const inner = filled.replace(BAR, (bar, slashes: string) => (++borders < columns ? bar : `${slashes}\\|`));
  return { row: `|${inner}|`, isCrowded: borders >= columns };
}
