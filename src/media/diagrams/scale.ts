import type { Area, Paint } from '../../render/figure/figure.js';
import type { Sketch } from './sketch.js';

export const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d{1,2})?`;
/** Tell bars apart where there is no colour. */
export const FILLS = ['█', '▒', '▓', '░'] as const;

/** Without the noise of binary fractions. */
export const numberText = (value: number): string => String(Number(value.toPrecision(12)));

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least * 0.999999) ?? 10);
}

/** A bar, which covers `exact` in vectors. In text, it is whole cells of `fill`, but a solid or a rising one ends in eighths. */
export function drawBar(sketch: Sketch, area: Area, paint: Paint, fill: string, exact = area): void {
  const { left, top, width, height } = area;
  if (width <= 0 || height <= 0) return;
  const inset = exact.height === 1 && Number.isInteger(exact.top) ? 0.12 : 0;
  const [x, y, wide, tall] = [exact.left, exact.top + inset, Math.max(0.2, exact.width), exact.height - 2 * inset].map(
    (part) => part.toFixed(2),
  );
  sketch.add({ kind: 'path', data: `M${x} ${y}h${wide}v${tall}h-${wide}z`, isFilled: true, paint });
  const isWhole = (edge: number): boolean => Math.abs(edge - Math.round(edge)) < 1e-6;
  if (fill === FILLS[0] && isWhole(left) && isWhole(top + height))
    sketch.add({ kind: 'bar', ...area, width: Math.max(0.125, width), paint, only: 'text' });
  else if (isWhole(left) && isWhole(top + height) && !isWhole(top)) {
    const rows = new Array<string>(Math.floor(height)).fill(fill.repeat(width));
    sketch.text(left, Math.ceil(top), rows, { paint, only: 'text' });
    sketch.add({ kind: 'bar', left, top, width, height: Math.ceil(top) - top, paint, only: 'text' });
  } else {
    const cells = (start: number, size: number): number => Math.max(1, Math.round(start + size) - Math.round(start));
    const rows = new Array<string>(cells(top, height)).fill(fill.repeat(cells(left, width)));
    sketch.text(Math.round(left), Math.round(top), rows, { paint, only: 'text' });
  }
}
