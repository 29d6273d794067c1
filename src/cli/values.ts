import { InvalidArgumentError } from 'commander';
import type { Size } from '../terminal/rows.js';
import type { SlideRange } from './select-slides.js';

const LARGEST_SIDE = 1000;

export function wholeNumber(lowest: number, highest = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number${highest < Number.MAX_SAFE_INTEGER ? ` from ${lowest} to ${highest}` : `, ${lowest} or more`}.`,
    );
  };
}

export function seconds(text: string): number {
  const value = Number(text.replace(/s$/, ''));
  if (value >= 0.01 && value <= 86_400) return value;
  throw new InvalidArgumentError('Give a number of seconds, such as 10 or 2.5.');
}

export function size(text: string): Size {
  const [columns = 0, rows = 0] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [];
  if (Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= LARGEST_SIDE) return { columns, rows };
  throw new InvalidArgumentError(`Give columns and rows, each from 1 to ${LARGEST_SIDE}, such as 100x30.`);
}

export function slideRanges(text: string): SlideRange[] {
  return text.split(',').map((part) => {
    const [, from, dash, to] = /^\s*(\d+)\s*(-)?\s*(\d+)?\s*$/.exec(part) ?? [];
    const range = [Number(from), to ? Number(to) : dash ? Infinity : Number(from)] as const;
    if (range[0] >= 1 && range[1] >= range[0] && (dash || !to)) return range;
    throw new InvalidArgumentError('Give slide numbers and ranges, such as 2,4-6 or 3-.');
  });
}
