import type { ReactElement } from 'react';
import { figureRows } from '../figure/cells.js';
import { askedShare } from '../figure/vector-drawing.js';
import { type BlockProps, useScene } from '../scene.js';
import { CodePanel } from './code.js';
import { Drawn } from './drawn.js';
import { Placeholder } from './placeholder.js';

export function DiagramBlock({ node, slot }: BlockProps<'code'>): ReactElement {
  const scene = useScene();
  const { media, glyphs, imageRows, report } = scene;
  const diagram = media.diagram(node);
  if (!diagram)
    return <Placeholder label={`Drawing the diagram${glyphs.ellipsis}`} slot={{ ...slot, align: 'center' }} />;

  const figures = 'figures' in diagram ? diagram.figures : [];
  const narrowEnough = figures.filter(({ width }) => width <= slot.width);
  const figure =
    narrowEnough.find(({ height }) => height <= imageRows) ??
    narrowEnough.toSorted((first, second) => first.height - second.height)[0];
  if (figure)
    return <Drawn rows={figureRows(figure, scene)} content={figure} share={askedShare(node.meta)} slot={slot} />;
  const reason =
    'problem' in diagram
      ? diagram.problem
      : `it needs ${Math.min(...figures.map(({ width }) => width))} columns and has ${slot.width}`;
  report({ code: 'diagram', message: `this diagram is shown as source: ${reason}`, line: node.line, file: node.file });
  return <CodePanel node={node} slot={slot} />;
}
