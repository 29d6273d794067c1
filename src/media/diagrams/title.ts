import { type Figure, moved, type Shape } from '../../render/figure/figure.js';
import { textWidth } from '../../terminal/width.js';
import { labelLines, widthOfLines, wrapLines } from './labels.js';

const NARROWEST_TITLE = 30;

export function withTitle(figure: Figure, title: string | undefined): Figure {
  const lines = wrapLines(labelLines(title ?? ''), Math.max(figure.width, NARROWEST_TITLE));
  if (lines.length === 0) return figure;
  const width = Math.max(figure.width, widthOfLines(lines));
  const centred = (cells: number): number => Math.floor((width - cells) / 2);
  const heading = lines.map((text, y): Shape => ({ kind: 'text', text, x: centred(textWidth(text)), y, bold: true }));
  const shapes = figure.shapes.map((shape) => moved(shape, centred(figure.width), lines.length + 1));
  const head = figure.head && { ...figure.head, top: figure.head.top + lines.length + 1 };
  return { ...figure, head, width, height: figure.height + lines.length + 1, shapes: [...heading, ...shapes] };
}
