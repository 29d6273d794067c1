import type { Look } from '../../compose/look.js';
import { round } from '../../deck/values.js';
import { drawingSvg, type FrameDrawing, groundUnder, withoutTextForms } from '../../render/figure/vector-drawing.js';
import { dimmedOn, withoutBackdrop } from '../../render/screen/background-image.js';
import { type Frame, type LargeText, withoutHalfBlocks } from '../../render/screen/frame.js';
import { groundOf, typeArea, withoutStandIns } from '../../render/screen/large-cells.js';
import { passageOf } from '../../render/text/direction.js';
import { type Row, rowWidth, type Span } from '../../terminal/rows.js';
import { graphemes, textWidth } from '../../terminal/width.js';
import type { Style, Theme } from '../../theme/theme.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { BASELINE, colorsOf, drawRightToLeft, fontOf, linked } from './lettering.js';
import { CELL, isShape, rectangle, shape, stretches } from './shapes.js';
import { inVisualOrder, type OrderedSpan } from './visual-order.js';

const IMAGE_SCALE = 2;
const ASCII = /^[ -~]+$/;
/** Devanagari, Bengali and Gurmukhi, whose letters hang from one line. */
const HANGING = /^[\u0900-\u0a7f]/;
const EMOJI = /\p{Emoji_Presentation}|\ufe0f|\u20e3/u;
const FONTS = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', 'Noto Sans Mono CJK JP', monospace";
const TYPE = { 'font-family': FONTS, 'font-size': 15.95, 'xml:space': 'preserve' };
const NAMESPACE = 'http://www.w3.org/2000/svg';

/** ASCII words stay together to be selected, and hanging ones to join. The rest is placed singly, as fonts vary in width. */
function runsOf(text: string): string[] {
  const runs: string[] = [];
  for (const cluster of ASCII.test(text) ? [text] : graphemes(text)) {
    const last = runs.at(-1) ?? '';
    const joins = stretches(cluster)
      ? last[0] === cluster
      : [ASCII, HANGING].some((kind) => kind.test(cluster) && kind.test(last));
    if (joins) runs[runs.length - 1] += cluster;
    else runs.push(cluster);
  }
  return runs.flatMap((run) => run.split(/(?<= {2})(?! )/));
}

function drawText(run: string, column: number, row: number, style: Style, theme: Theme): string {
  const text = run.trim();
  if (!text) return '';
  const left = (column + run.indexOf(text)) * CELL.width;
  const isWords = ASCII.test(text);
  return element(
    'text',
    {
      class: !isWords && EMOJI.test(text) && 'emoji',
      x: round(isWords ? left : left + (textWidth(text) * CELL.width) / 2),
      textLength: isWords && round(text.length * CELL.width),
      'text-anchor': !isWords && 'middle',
      y: row * CELL.height + BASELINE,
      ...fontOf(style, theme),
    },
    escapeText(text),
  );
}

function drawRow(spans: readonly OrderedSpan[], row: number, theme: Theme): { below: string; above: string } {
  const ground = colorsOf({}, theme).paper;
  const patches: { start: number; end: number; paper: string }[] = [];
  let above = '';
  let column = 0;
  let leftwards: Span[] = [];
  for (const [index, { text, style, isRightToLeft }] of spans.entries()) {
    const { ink, paper } = colorsOf(style, theme);
    const start = column;
    let drawn = '';
    if (isRightToLeft) {
      column += textWidth(text);
      leftwards.unshift({ text, style });
    }
    for (const run of isRightToLeft ? [] : runsOf(text)) {
      drawn +=
        isShape(run[0] as string) && (run.length === 1 || stretches(run[0] as string))
          ? shape(run[0] as string, column, row, run.length, ink)
          : drawText(run, column, row, style, theme);
      column += textWidth(run);
    }
    for (const offset of [style.underline && BASELINE + 2, style.strike && BASELINE - 5]) {
      if (offset)
        drawn += rectangle(start * CELL.width, row * CELL.height + offset, (column - start) * CELL.width, 1, ink);
    }
    above += linked(drawn, style);
    if (isRightToLeft && !spans[index + 1]?.isRightToLeft) {
      above += drawRightToLeft(leftwards, column, row, theme);
      leftwards = [];
    }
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

/** A line by itself at the origin, on no ground but its own spans'. */
function drawLine(text: Row, ground: Style, look: Look): string {
  const passage = passageOf(text, look, true);
  const passages = passage ? [{ ...passage, left: 0, top: 0, width: rowWidth(text), height: 1 }] : [];
  const [ordered = []] = inVisualOrder([text], passages, look);
  const { color = look.theme.text, background = look.theme.background } = ground;
  const { below, above } = drawRow(ordered, 0, { ...look.theme, text: color, background });
  return below + above;
}

function drawLarge(line: LargeText, { rows, passages = [] }: Frame, look: Look): string {
  const { left, top } = typeArea(line, line.scale, look);
  const mirror = passages.find(
    (area) =>
      area.mirrors &&
      top >= area.top &&
      top < area.top + area.height &&
      left >= area.left &&
      left < area.left + area.width,
  );
  const column = mirror ? 2 * mirror.left + mirror.width - left - rowWidth(line.text) * line.scale : left;
  const transform = `translate(${round(column * CELL.width)} ${top * CELL.height}) scale(${line.scale})`;
  return element('g', { transform }, drawLine(line.text, groundOf(rows, line), look));
}

/** A line of text that fills a picture of this many pixels, for a terminal to show as an image. */
export function lineDocument(text: Row, ground: Style, width: number, height: number, look: Look): string {
  const viewBox = `0 0 ${round(rowWidth(text) * CELL.width)} ${CELL.height}`;
  const root = { xmlns: NAMESPACE, width, height, viewBox, preserveAspectRatio: 'none', ...TYPE };
  return element('svg', root, drawLine(text, ground, look));
}

function drawVectors(drawing: FrameDrawing, { rows }: Frame): string {
  const { viewBox, markup } = drawingSvg(drawing, groundUnder(drawing, rows));
  const { left, top, width, height } = drawing;
  const place = { x: round(left * CELL.width), y: top * CELL.height };
  const size = { width: round(width * CELL.width), height: height * CELL.height };
  return element('svg', { ...place, ...size, viewBox, preserveAspectRatio: 'none' }, markup);
}

async function backdropMarkup({ backdrop, base, rows }: Frame, { look, media }: Job): Promise<string> {
  if (!backdrop) return '';
  const [width, height] = [round(rowWidth(rows[0] ?? []) * CELL.width), rows.length * CELL.height];
  const dimmed = { ...dimmedOn(colorsOf(base ?? {}, look.theme).paper), isJpeg: true };
  const size = { width: Math.round(width * IMAGE_SCALE), height: height * IMAGE_SCALE };
  const scaled = await media.scaled(backdrop, { format: 'png', ...size, dimmed }).ready;
  if (!('bytes' in scaled)) return '';
  const href = `data:image/jpeg;base64,${Buffer.from(scaled.bytes).toString('base64')}`;
  return `<image${attributes({ width, height, preserveAspectRatio: 'none', href })}/>`;
}

/** One frame's markup, with its images at full resolution. */
export async function frameMarkup(whole: Frame, job: Job): Promise<string> {
  const { look, media } = job;
  const backdrop = await backdropMarkup(whole, job);
  const frame = backdrop ? { ...whole, rows: withoutBackdrop(whole.rows) } : whole;
  const images = [];
  for (const image of frame.images) {
    const [width, height] = [image.width * CELL.width, image.height * CELL.height];
    const scaled = await media.scaled(image.url, {
      format: 'png',
      backing: image.backing,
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
  const { large = [], drawings = [] } = frame;
  const rows = inVisualOrder(
    withoutHalfBlocks(withoutStandIns(withoutTextForms(frame.rows, drawings), large), images, look, backdrop !== ''),
    frame.passages ?? [],
    look,
  ).map((row, index) => drawRow(row, index, look.theme));
  return [
    backdrop,
    ...rows.map(({ below }) => below),
    ...rows.map(({ above }) => above),
    ...images.map(({ markup }) => markup),
    ...drawings.map((drawing) => drawVectors(drawing, frame)),
    ...large.map((line) => drawLarge(line, frame, look)),
  ]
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
    xmlns: NAMESPACE,
    width: round(width * scale),
    height: total * scale,
    viewBox: `0 0 ${width} ${total}`,
    ...TYPE,
  };
  return `${element('svg', root, `\n${content.join('\n')}\n`)}\n`;
}
