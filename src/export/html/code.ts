import type { Code } from '../../deck/tree.js';
import { lastScreenOf } from '../../render/code/cast-run.js';
import { isMarked, numbered } from '../../render/code/code-rows.js';
import { highlightCode } from '../../render/code/highlight.js';
import { lookOfLine } from '../../render/code/line-looks.js';
import { outputBlock, printedBy } from '../../render/code/place-outputs.js';
import { figureRows } from '../../render/figure/cells.js';
import { isQr } from '../../render/figure/qr-code.js';
import { drawsVectors } from '../../render/figure/vector-drawing.js';
import { isDiagram, isRendered, shownAsSource } from '../../render/media-types.js';
import { lookOfCode } from '../../render/screen/background-colors.js';
import { type Row, rowText } from '../../terminal/rows.js';
import { graphemes, graphemeWidth } from '../../terminal/width.js';
import { readable, toHex } from '../../theme/color.js';
import type { Theme } from '../../theme/theme.js';
import type { Job } from '../job.js';
import { element, escapeText } from '../markup.js';
import { imageHtml, styleAttribute } from './inlines.js';
import { figureForPage, figureHtml, qrHtml } from './vectors.js';

/** A mark's sign stands in the line's padding, and is not copied with the code. */
const SIGN_STYLE = 'display:inline-block;width:0.8em;margin-left:-0.8em;text-indent:0;user-select:none';

function rowHtml(row: Row, textHtml = escapeText): string {
  return row
    .map(({ text, style }) =>
      styleAttribute(style) ? element('span', { style: styleAttribute(style) }, textHtml(text)) : textHtml(text),
    )
    .join('');
}

/** A font's wide characters are not exactly two cells, and a diagram needs them to be. */
function onGrid(text: string): string {
  return graphemes(text)
    .map((cluster) =>
      graphemeWidth(cluster) === 2 ? element('span', { class: 'wide' }, escapeText(cluster)) : escapeText(cluster),
    )
    .join('');
}

/** A theme keeps code at 3:1, which a page must raise to WCAG's 4.5:1. */
function legible(row: Row, { background = 'black', panel = background }: Theme, tint: string | undefined): Row {
  const grounds = [panel, background, tint ?? panel].map(toHex);
  return row.map(({ text, style }) => ({
    text,
    style: {
      ...style,
      color: style.color && readable(toHex(style.color), style.background ? [toHex(style.background)] : grounds, 4.5),
    },
  }));
}

function diagramHtml(code: Code, job: Job): string | undefined {
  const { media, look, report } = job;
  const diagram = isDiagram(code) ? media.diagram(code) : undefined;
  if (diagram && 'problem' in diagram) report([shownAsSource(code, diagram)]);
  const drawing = diagram && figureForPage(code, job);
  if (drawing && drawsVectors(look)) return figureHtml(drawing, code, look);
  return (
    drawing &&
    element(
      'pre',
      { class: 'diagram' },
      figureRows(drawing, look)
        .map((row) => rowHtml(row, onGrid))
        .join('\n'),
    )
  );
}

/** `steps` are those at which each group of marked lines takes over. Until the script takes it in hand, a walk-through marks none. */
export function codeHtml(written: Code, steps: readonly number[], job: Job): string {
  const cast = written.cast === undefined ? undefined : job.media.cast(written);
  if (cast && 'last' in cast)
    return codeHtml(outputBlock({ ...lastScreenOf(written, cast), isRecorded: true }, written, false), steps, job);
  const code = numbered(written, job.look);
  const image = isRendered(code) ? job.media.rendered(code) : undefined;
  if (typeof image === 'object') return element('p', { class: 'picture' }, imageHtml(image, job));
  const diagram = isQr(code) ? qrHtml(code, job) : diagramHtml(code, job);
  if (diagram) return diagram;
  const groups = code.highlights ?? [];
  const run = printedBy(written)?.run;
  // The first line may say how many were dropped.
  const rows = highlightCode(code, job.look.theme);
  const lines = (run?.lines.length ? [...rows.slice(0, run.dropped > 0 ? 1 : 0), ...run.lines] : rows).map(
    (row, index) => {
      const states = groups.map((ranges) =>
        ranges.length === 0 ? 'plain' : isMarked(ranges, index + 1) ? 'marked' : 'dimmed',
      );
      const { tint, sign, color } = lookOfLine(code, index + 1, rowText(row), job.look);
      const values = {
        class: groups.length === 1 ? `line ${states[0]}` : 'line',
        'data-states': groups.length > 1 && states.join(' '),
        'data-number': code.firstLine !== undefined && code.firstLine + index,
        style:
          [tint && `background:${tint}`, color && `border-color:${toHex(color)}`].filter(Boolean).join(';') || false,
      };
      const mark = sign && sign !== job.look.glyphs.marked ? element('span', { style: SIGN_STYLE }, sign) : '';
      return element('span', values, `${mark}${rowHtml(legible(row, job.look.theme, tint))}\n`);
    },
  );
  const pre = element(
    'pre',
    {
      class: lookOfCode(code, job.look) !== job.look && 'unpanelled',
      'data-steps': steps.length > 1 && steps.join(' '),
    },
    element('code', { class: code.lang && `language-${code.lang.replace(/[^\w+#-]/g, '')}` }, lines.join('')),
  );
  return code.title ? element('figure', {}, element('figcaption', {}, escapeText(code.title)) + pre) : pre;
}
