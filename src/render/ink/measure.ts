import { largest, sum } from '../../deck/values.js';
import { isNarrow, textWidth } from '../../terminal/width.js';

// In the bundle these replace Ink's text helpers, whose caches grow without bound and whose Unicode set-up is slow.

const OWN_ESCAPE = /\x1b(?:\[[\d;]*m|\]8;;[^\x07]*\x07)/;
const OWN_ESCAPES = new RegExp(OWN_ESCAPE, 'g');

type Measure = { readonly width: number; readonly height: number };

/** Ink measures a text to lay it out, and again to draw it. */
const measured = new Map<string, Measure>();

export function forgetMeasures(): void {
  measured.clear();
}

export function measureLine(line: string): number {
  const bare = line.replace(OWN_ESCAPES, '');
  return isNarrow(bare) ? bare.length : sum(line.split(OWN_ESCAPE).map(textWidth));
}

export function measureText(text: string): Measure {
  let measure = measured.get(text);
  if (!measure) {
    const lines = text.split('\n');
    measure = { width: largest(lines.map(measureLine)), height: text ? lines.length : 0 };
    measured.set(text, measure);
  }
  return measure;
}

export function widestLine(text: string): number {
  return measureText(text).width;
}

/** Text reaches Ink already wrapped and cleaned. */
export function unchanged(text: string): string {
  return text;
}
