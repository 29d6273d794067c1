import type { ReactElement } from 'react';
import type { Code } from '../../deck/tree.js';
import { blank, fitRow, groundOf, type Row, rowWidth, span, underlay } from '../../terminal/rows.js';
import { CODE_PADDING, codeRows, naturalCodeWidth, numbered, panelOf } from '../code/code-rows.js';
import { runMark } from '../code/run-mark.js';
import { type BlockProps, type Landmark, type Scene, type Slot, useScene } from '../scene.js';
import { lookOfCode } from '../screen/background-colors.js';
import { hasRightToLeft } from '../text/direction.js';
import { wrapWords } from '../text/wrap.js';
import { Located } from './located.js';
import { Rows } from './rows.js';
import { RunOutput } from './run-output.js';
import { topEdge } from './titled-box.js';

const NARROWEST_PANEL = 10;

/** What goes above and below the code: padding on a panel, or a thin frame where there is no colour for one. */
function edgesOf(code: Code, width: number, scene: Scene, extra = 0): { top: Row[]; bottom: Row[] } {
  const { title } = code;
  const { theme, glyphs, air } = scene;
  const repeated = (count: number, row: Row): Row[] => Array.from({ length: count }, () => row);
  const label: Row = title ? [span(title, { ...theme.dim, bold: true })] : [];
  if (width < NARROWEST_PANEL) return { top: title ? wrapWords(label, width) : [], bottom: [] };
  const room = width - 2 * CODE_PADDING;
  const mark = runMark(code, width - 6, scene);
  const background = panelOf(scene);
  // With colour and without, it then takes the same rows.
  if (scene.isBare) {
    const edge = (row: Row): Row =>
      underlay([blank(CODE_PADDING), ...fitRow(row, width - CODE_PADDING)], background ? groundOf(background) : {});
    return {
      top: title ? wrapWords(label, room).map(edge) : [],
      bottom: mark.length > 0 ? [edge(fitRow(mark, room, 'right'))] : [],
    };
  }
  if (background) {
    const ground = groundOf(background);
    const padding = air === 'tight' ? 0 : 1;
    const titleRows = title
      ? [
          ...wrapWords(label, room).map((row) => [blank(CODE_PADDING), ...fitRow(row, width - CODE_PADDING)]),
          [span(glyphs.thin.repeat(width), theme.line)],
        ]
      : repeated(padding, [blank(width)]);
    return {
      top: titleRows.map((row) => underlay(row, ground)),
      bottom: [
        ...repeated(extra + (mark.length > 0 ? 0 : padding), [blank(width, ground)]),
        ...(mark.length > 0
          ? [underlay([blank(width - CODE_PADDING - rowWidth(mark)), ...mark, blank(CODE_PADDING)], ground)]
          : []),
      ],
    };
  }
  const box = glyphs.square;
  const fits = rowWidth(label) <= width - 6;
  const inside = fits
    ? []
    : wrapWords(label, room).map((row) => [
        span(`${box.left} `, theme.line),
        ...fitRow(row, room),
        span(` ${box.right}`, theme.line),
      ]);
  return {
    top: [topEdge(fits ? label : [], width, box, theme.line), ...inside],
    bottom: [
      ...repeated(extra, [span(box.left + ' '.repeat(width - 2) + box.right, theme.line)]),
      mark.length > 0
        ? [
            span(`${box.bottomLeft}${box.bottom.repeat(width - 5 - rowWidth(mark))} `, theme.line),
            ...mark,
            span(` ${box.bottom}${box.bottomRight}`, theme.line),
          ]
        : [span(box.bottomLeft + box.bottom.repeat(width - 2) + box.bottomRight, theme.line)],
    ],
  };
}

function panelWidth(code: Code, { align, width }: Slot): number {
  return align && align !== 'left' ? Math.min(width, Math.max(24, naturalCodeWidth(code))) : width;
}

export function panelHeight(written: Code, slot: Slot, scene: Scene): number {
  const look = lookOfCode(written, scene);
  const code = numbered(written, look);
  const width = panelWidth(code, slot);
  const { top, bottom } = edgesOf(code, width, look);
  return top.length + codeRows(code, width, [], look).rows.length + bottom.length;
}

export function CodePanel({ node, slot }: BlockProps<'code'>): ReactElement {
  const scene = lookOfCode(node, useScene());
  const code = numbered(node, scene);
  const width = panelWidth(code, slot);
  const steps = scene.plan.highlights.get(node) ?? [];
  const group = Math.max(
    0,
    steps.findLastIndex((step) => step <= scene.step),
  );
  const { rows, starts } = codeRows(code, width, node.highlights?.[group] ?? [], scene);
  const { top, bottom } = edgesOf(node, width, scene, scene.extraRows?.get(node));
  const focuses = steps.slice(1).map((step, index): Landmark => {
    const line = node.highlights?.[index + 1]?.[0]?.[0];
    return { kind: 'focus', step, row: line === undefined ? 0 : top.length + (starts[line - 1] ?? 0) };
  });
  const passages: Landmark[] = hasRightToLeft(node.value)
    ? [{ kind: 'passage', direction: 'ltr', mirrors: false, wraps: false, isCode: true }]
    : [];
  const run = scene.runs?.get(node);
  return (
    <>
      <Located
        landmarks={[{ kind: 'whole' }, ...focuses, ...passages, ...(slot.foot?.node === node ? [slot.foot] : [])]}
      >
        <Rows rows={[...top, ...rows, ...bottom]} slot={slot} />
      </Located>
      {run && <RunOutput run={run} width={slot.width} />}
    </>
  );
}
