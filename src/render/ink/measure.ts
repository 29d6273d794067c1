import { largest } from '../../deck/values.js';
import { textWidth } from '../../terminal/width.js';

// In the bundle these replace Ink's text helpers, whose caches grow without bound and whose Unicode set-up is slow.

const OWN_ESCAPE = /\x1b(?:\[[\d;]*m|\]8;;[^\x07]*\x07)/;

export function measureLine(line: string): number {
  let width = 0;
  for (const text of line.split(OWN_ESCAPE)) width += textWidth(text);
  return width;
}

export function measureText(text: string): { width: number; height: number } {
  const lines = text.split('\n');
  return { width: largest(lines.map(measureLine)), height: text ? lines.length : 0 };
}

export function widestLine(text: string): number {
  return measureText(text).width;
}

/** Text reaches Ink already wrapped and cleaned. */
export function unchanged(text: string): string {
  return text;
}
