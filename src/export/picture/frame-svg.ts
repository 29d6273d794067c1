import { liveUrl } from '../../deck/clean.js';
import { type Frame, withoutHalfBlocks } from '../../render/frame.js';
import type { Row } from '../../terminal/rows.js';
import { graphemes, graphemeWidth, textWidth } from '../../terminal/width.js';
import { blend, toHex } from '../../theme/color.js';
import type { Style, Theme } from '../../theme/theme.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { CELL, isShape, rectangle, round, shape, stretches } from './shapes.js';

const BASELINE = 15;
const IMAGE_SCALE = 2;
const ASCII = /^[ -~]+$/;
const FONTS = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', 'Noto Sans Mono CJK JP', monospace";

function colorsOf(style: Style, theme: Theme): { ink: string; paper: string } {
  const paper = toHex(style.background ?? theme.background ?? 'black');
  const own = toHex(style.color ?? theme.text ?? 'white');
  const ink = style.faint ? blend(own, paper, 0.4) : own;
  return style.inverse ? { ink: paper, paper: ink } : { ink, paper };
}

/** ASCII words stay together so that they can be selected. Anything else is placed by itself, as fonts vary in width. */
function runsOf(text: string): string[] {
  const runs: string[] = [];
  for (const cluster of ASCII.test(text) ? [text] : graphemes(text)) {
    const last = runs.at(-1) ?? '';
    const joins = stretches(cluster) ? last[0] === cluster : ASCII.test(cluster) && ASCII.test(last);
    if (joins) runs[runs.length - 1] += cluster;
    else runs.push(cluster);
  }
  return runs.flatMap((run) => run.split(/(?<= {2})(?! )/));
}

function drawText(run: string, column: number, row: number, style: Style, ink: string): string {
  const text = run.trim();
  if (!text) return '';
  const left = (column + run.indexOf(text)) * CELL.width;
  const isWords = ASCII.test(text);
  return element(
    'text',
    {
      x: round(isWords ? left : left + (graphemeWidth(text) * CELL.width) / 2),
      textLength: isWords && round(text.length * CELL.width),
      'text-anchor': !isWords && 'middle',
      y: row * CELL.height + BASELINE,
      fill: ink,
      'font-weight': style.bold && 'bold',
      'font-style': style.italic && 'italic',
    },
    escapeText(text),
  );
}

function drawRow(spans: Row, row: number, theme: Theme): { below: string; above: string } {
  const ground = colorsOf({}, theme).paper;
  const patches: { start: number; end: number; paper: string }[] = [];
  let above = '';
  let column = 0;
  for (const { text, style } of spans) {
    const { ink, paper } = colorsOf(style, theme);
    const start = column;
    let drawn = '';
    for (const run of runsOf(text)) {
      drawn +=
        isShape(run[0] as string) && (run.length === 1 || stretches(run[0] as string))
          ? shape(run[0] as string, column, row, run.length, ink)
          : drawText(run, column, row, style, ink);
      column += textWidth(run);
    }
    for (const offset of [style.underline && BASELINE + 2, style.strike && BASELINE - 5]) {
      if (offset)
        drawn += rectangle(start * CELL.width, row * CELL.height + offset, (column - start) * CELL.width, 1, ink);
    }
    const href = style.link && liveUrl(style.link);
    above += href ? element('a', { href }, drawn) : drawn;
    const last = patches.at(-1);
    if (last?.paper === paper) last.end = column;
    else patches.push({ start, end: column, paper });
  }
  const below = patches
    .filter(({ paper }) => paper !== ground)
    .map(({ start, end, paper }) =>
      rectangle(start * CELL.width, row * CELL.height, (end - start) * CELL.width, CELL.height, paper),
    );
  return { below: below.join(''), above };
}

/** One frame's markup, with its images at full resolution. */
export async function frameMarkup(frame: Frame, { look, media }: Job): Promise<string> {
  const images = [];
  for (const image of frame.images) {
    const [width, height] = [image.width * CELL.width, image.height * CELL.height];
    const scaled = await media.scaled(image.url, {
      format: 'png',
      width: Math.round(width * IMAGE_SCALE),
      height: height * IMAGE_SCALE,
    }).ready;
    if (!('bytes' in scaled)) continue;
    const href = `data:image/png;base64,${Buffer.from(scaled.bytes).toString('base64')}`;
    images.push({
      ...image,
      markup: `<image${attributes({ x: round(image.left * CELL.width), y: image.top * CELL.height, width: round(width), height, href })}/>`,
    });
  }
  const rows = withoutHalfBlocks(frame.rows, images, look).map((row, index) => drawRow(row, index, look.theme));
  return [...rows.map(({ below }) => below), ...rows.map(({ above }) => above), ...images.map(({ markup }) => markup)]
    .filter(Boolean)
    .join('\n');
}

/** A picture of some frames, one below the other. */
export function svgDocument(frames: readonly string[], title: string, { size, look }: Job, scale = 1): string {
  const [width, height] = [round(size.columns * CELL.width), size.rows * CELL.height];
  const total = height * frames.length;
  const content = [
    element('title', {}, escapeText(title)),
    rectangle(0, 0, width, total, colorsOf({}, look.theme).paper),
    ...frames.map((markup, index) =>
      element('g', { transform: index > 0 && `translate(0 ${index * height})` }, `\n${markup}\n`),
    ),
  ];
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: round(width * scale),
    height: total * scale,
    viewBox: `0 0 ${width} ${total}`,
    'font-family': FONTS,
    'font-size': 15.95,
    'xml:space': 'preserve',
  };
  return `${element('svg', root, `\n${content.join('\n')}\n`)}\n`;
}
