import type { Look } from '../../compose/look.js';
import { liveUrl } from '../../deck/clean.js';
import type { Code } from '../../deck/tree.js';
import { chooseScaled, isAmple, LEAST_SCALE, scaleIn } from '../../render/figure/choose-figure.js';
import type { Figure } from '../../render/figure/figure.js';
import { type QrEntry, qrModules, readQr } from '../../render/figure/qr-code.js';
import { askedShare, drawsVectors, formulaSvg } from '../../render/figure/vector-drawing.js';
import { FIGURE_CELL, figureSvg } from '../../render/figure/vectors.js';
import type { Formula } from '../../render/media-types.js';
import { toHex } from '../../theme/color.js';
import type { Job } from '../job.js';
import { element, escapeText } from '../markup.js';

/** A figure's units in an em of the page, which makes its labels the size of code. */
const UNITS_PER_EM = 19;
/** TeX's letters are small for their em. */
const FORMULA_SCALE = 1.1;

const ems = (length: number): string => `${length.toFixed(3)}em`;
const widthOf = (share: number | undefined, own: number): string => (share ? `${Math.round(share * 100)}%` : ems(own));

/** What the style sheet gives a drawing, in a figure's cells. */
const ROOM = { columns: (42 * UNITS_PER_EM) / FIGURE_CELL.width, rows: (17 * UNITS_PER_EM) / FIGURE_CELL.height };

/** The form that its author gave it, unless its labels would be too small to read; then the one with the largest. */
export function figureForPage(code: Code, { media, look }: Job): Figure | undefined {
  const diagram = media.diagram(code);
  const usual = diagram && 'figures' in diagram ? diagram.figures : [];
  const [first] = usual;
  if (!first || !drawsVectors(look) || scaleIn(first, ROOM) >= LEAST_SCALE) return first;
  const scaled = chooseScaled(usual, [], ROOM);
  if (isAmple(scaled)) return scaled?.figure;
  const compact = media.compactForms(code) ?? [];
  const largestFirst = [...usual, ...compact].sort((one, other) => scaleIn(other, ROOM) - scaleIn(one, ROOM));
  return chooseScaled(usual, compact, ROOM)?.figure ?? largestFirst[0];
}

export function figureHtml(figure: Figure, code: Code, { theme }: Look): string {
  const [width, height] = [figure.width * FIGURE_CELL.width, figure.height * FIGURE_CELL.height];
  const labels = figure.shapes.flatMap((shape) => (shape.kind === 'text' && shape.only !== 'text' ? shape.text : []));
  const words = labels.filter((label) => /[\p{L}\p{N}]/u.test(label)).join(', ');
  const name = code.title ?? /^\s*accTitle\s*:\s*(.+)/m.exec(code.value)?.[1] ?? `Diagram: ${words.slice(0, 400)}`;
  const colors = { ground: toHex(theme.background ?? 'black'), text: toHex(theme.text ?? 'white') };
  const style = `width:${widthOf(askedShare(code.meta), width / UNITS_PER_EM)}`;
  const values = { role: 'img', 'aria-label': name, viewBox: `0 0 ${width} ${height}`, style };
  // In a box, what is behind a label is the box's fill.
  const shapes = figureSvg(figure, theme, colors).replace(
    new RegExp(`(?<=<[^<>]*) fill="${colors.ground}"`, 'g'),
    ' style="fill:var(--fill,var(--background))"',
  );
  return element('div', { class: 'drawing diagram' }, element('svg', values, shapes));
}

/** A typeset formula, named by its text form. Nothing where that form is to be shown instead. */
export function formulaHtml(node: Formula, text: string, { media, look }: Job): string | undefined {
  const typeset = drawsVectors(look) ? media.formula(node) : undefined;
  if (!typeset || 'problem' in typeset) return undefined;
  const { width, height, depth } = typeset;
  const style =
    node.type === 'math'
      ? `width:${widthOf(askedShare(node.width), width * FORMULA_SCALE)}`
      : `width:${ems(width * FORMULA_SCALE)};vertical-align:${ems(-depth * FORMULA_SCALE)}`;
  const values = { class: 'formula', role: 'img', 'aria-label': text, viewBox: `0 0 ${width} ${height}`, style };
  const svg = element('svg', values, formulaSvg(typeset, 'currentColor'));
  return node.type === 'math' ? element('div', { class: 'drawing' }, svg) : svg;
}

function qrFigure({ data, caption }: QrEntry): string {
  const modules = qrModules(data);
  const size = modules.length;
  const dark = modules.flatMap((line, y) => line.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))).join('');
  const svg = element(
    'svg',
    { role: 'img', 'aria-label': `QR code: ${data}`, viewBox: `0 0 ${size} ${size}`, 'shape-rendering': 'crispEdges' },
    `<path d="M0 0h${size}v${size}H0z" fill="#fff"/><path d="${dark}" fill="#000"/>`,
  );
  const href = /\s/.test(data.trim()) ? undefined : liveUrl(data.trim());
  const code = href ? element('a', { href, rel: 'noreferrer' }, svg) : svg;
  return element('div', {}, code + (caption ? element('p', {}, escapeText(caption)) : ''));
}

export function qrHtml(code: Code, { report }: Job): string | undefined {
  const entries = readQr(code);
  if (!('problem' in entries)) return element('div', { class: 'qr' }, entries.map(qrFigure).join(''));
  const { line, file } = code;
  report([{ code: 'qr', message: `this QR code is shown as text: ${entries.problem}`, line, file }]);
  return undefined;
}
