import { Box } from 'ink';
import type { ReactNode } from 'react';
import type { Block } from '../../deck/tree.js';
import { span } from '../../terminal/rows.js';
import { printedBy } from '../code/place-outputs.js';
import { isQr } from '../figure/qr-code.js';
import { isDiagram, isRendered } from '../media-types.js';
import { type Slot, useScene } from '../scene.js';
import { AdmonitionBox } from './admonition.js';
import { CastBlock } from './cast.js';
import { CodePanel } from './code.js';
import { ColumnRow } from './columns.js';
import { Definitions } from './definition-list.js';
import { DiagramBlock } from './diagram.js';
import { Footnote } from './footnote.js';
import { HeadingLine } from './heading.js';
import { ListItems } from './list.js';
import { Formula } from './math.js';
import { ParagraphText } from './paragraph.js';
import { Placeholder } from './placeholder.js';
import { PrintedBlock } from './printed.js';
import { QrBlock } from './qr.js';
import { Quote } from './quote.js';
import { RenderedBlock } from './rendered.js';
import { Rows } from './rows.js';
import { Stack } from './stack.js';
import { TableGrid } from './table.js';

export function AnyBlock({ node, slot }: { node: Block; slot: Slot }): ReactNode {
  const { theme, glyphs } = useScene();
  switch (node.type) {
    case 'paragraph':
      return <ParagraphText node={node} slot={slot} />;
    case 'heading':
      return <HeadingLine node={node} slot={slot} />;
    case 'admonition':
      return <AdmonitionBox node={node} slot={slot} />;
    case 'code': {
      const printed = printedBy(node);
      if (printed) return <PrintedBlock {...printed} slot={slot} />;
      if (node.cast !== undefined) return <CastBlock node={node} slot={slot} />;
      if (isQr(node)) return <QrBlock node={node} slot={slot} />;
      if (isRendered(node)) return <RenderedBlock node={node} slot={slot} />;
      return isDiagram(node) ? <DiagramBlock node={node} slot={slot} /> : <CodePanel node={node} slot={slot} />;
    }
    case 'list':
      return <ListItems node={node} slot={slot} />;
    case 'table':
      return <TableGrid node={node} slot={slot} />;
    case 'blockquote':
      return <Quote node={node} slot={slot} />;
    case 'columns':
      return <ColumnRow node={node} slot={slot} />;
    case 'aligned':
      return <Stack blocks={node.children} slot={{ ...slot, align: node.align }} />;
    case 'definitionList':
      return <Definitions node={node} slot={slot} />;
    case 'footnoteDefinition':
      return <Footnote node={node} slot={slot} />;
    case 'math':
      return <Formula node={node} slot={slot} />;
    case 'placeholder':
      return <Placeholder label={node.label} slot={slot} />;
    case 'thematicBreak':
      return <Rows rows={[[span(glyphs.thin.repeat(slot.width), theme.line)]]} />;
    case 'spacer':
      return <Box height={node.rows} flexShrink={0} />;
    case 'pause':
      return null;
    default:
      return node satisfies never;
  }
}
