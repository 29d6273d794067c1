import type { ReactElement } from 'react';
import { largest } from '../../deck/values.js';
import { fitRow, type Row, rowWidth, span } from '../../terminal/rows.js';
import type { Style, Theme } from '../../theme/theme.js';
import type { DiagramRole, Drawing } from '../media.js';
import { type BlockProps, useScene } from '../scene.js';
import { CodePanel } from './code.js';
import { Located } from './located.js';
import { Placeholder } from './placeholder.js';
import { Rows } from './rows.js';

/** A drawing in the theme's colours, with all rows the same width. */
export function diagramRows(drawing: Drawing, theme: Theme): Row[] {
  const styles: Record<DiagramRole, Style> = {
    text: {},
    border: { color: theme.accent },
    line: theme.dim,
    arrow: { color: theme.secondary },
  };
  const rows = drawing.map((line) => line.map(({ text, role }) => span(text, styles[role])));
  const width = largest(rows.map(rowWidth));
  return rows.map((row) => fitRow(row, width));
}

export function DiagramBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const { media, ascii, theme, glyphs, imageRows, report } = useScene();
  const diagram = media.diagram(node.value, ascii);
  if (!diagram)
    return <Placeholder label={`Drawing the diagram${glyphs.ellipsis}`} slot={{ ...slot, align: 'center' }} />;

  const drawings = 'drawings' in diagram ? diagram.drawings.map((drawing) => diagramRows(drawing, theme)) : [];
  const widthOf = (rows: readonly Row[]): number => rowWidth(rows[0] ?? []);
  const narrowEnough = drawings.filter((rows) => widthOf(rows) <= slot.width);
  const rows =
    narrowEnough.find((candidate) => candidate.length <= imageRows) ??
    narrowEnough.toSorted((first, second) => first.length - second.length)[0];
  if (rows) {
    return (
      <Located landmarks={[{ kind: 'whole' }]}>
        <Rows rows={rows} slot={{ ...slot, align: slot.align ?? 'center' }} />
      </Located>
    );
  }
  const reason =
    'problem' in diagram
      ? diagram.problem
      : `it needs ${Math.min(...drawings.map(widthOf))} columns and has ${slot.width}`;
  report({ code: 'diagram', message: `this diagram is shown as source: ${reason}`, line: node.line, file: node.file });
  return <CodePanel node={node} slot={slot} />;
}
