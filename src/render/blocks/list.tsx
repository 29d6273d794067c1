import { Box } from 'ink';
import { Fragment, type ReactElement } from 'react';
import { isOnlyIndent } from '../../compose/composition.js';
import type { Look } from '../../compose/look.js';
import type { List } from '../../deck/tree.js';
import { largest } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import { alignmentOffset, type Row, rowWidth, span } from '../../terminal/rows.js';
import { COLUMN_GAP } from '../layout/column-widths.js';
import { columnStarts, mayFlow } from '../layout/list-columns.js';
import { spreadsItems } from '../layout/spacing.js';
import { type BlockProps, type Scene, type Slot, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import { inlineSpans } from '../text/inline.js';
import { Hanging, hangingRows, NARROWEST_TEXT, soleLine } from './hanging.js';
import { Reveal } from './located.js';
import { Rows } from './rows.js';

function markersOf(list: List, depth: number, { theme, glyphs }: Look): Row[] {
  const start = list.start ?? 1;
  const digits = String(start + list.children.length - 1).length;
  const style = { color: theme.accent };
  return list.children.map(({ checked }, index) => {
    const number = list.ordered ? [span(`${String(start + index).padStart(digits)}.`, style)] : [];
    if (typeof checked !== 'boolean')
      return list.ordered ? number : [span(glyphs.bullets[depth % glyphs.bullets.length] as string, style)];
    const box = checked ? span(glyphs.checked, { color: theme.hues.green }) : span(glyphs.unchecked, theme.dim);
    return list.ordered ? [...number, span(' '), box] : [box];
  });
}

/** The width at which no item wraps, so that a list can be centred as a whole. */
function naturalWidth(list: List, look: Look): number {
  const indent = largest(markersOf(list, 0, look).map(rowWidth)) + 1;
  const widths = list.children.flatMap(({ children }) =>
    children.map((block) => {
      if (block.type === 'list') return naturalWidth(block, look);
      if (block.type === 'pause') return 0;
      return block.type === 'paragraph'
        ? rowWidth(inlineSpans(block.children, look)) * (look.design.body.large_text ? (block.scale ?? 1) : 1)
        : Infinity;
    }),
  );
  const scale =
    look.design.compose && look.design.body.large_text
      ? largest(findAll([list], 'paragraph').map((line) => line.scale ?? 1))
      : 1;
  return indent * Math.max(1, scale) + Math.max(8, largest(widths));
}

/** Each item's text, if all are one run of left-to-right text and there from the start. They then need no boxes. */
function plainItems(list: List, slot: Slot, scene: Scene): Row[] | undefined {
  const items: Row[] = [];
  for (const item of list.children) {
    const line = scene.plan.appears.get(item) ? undefined : soleLine(item.children, slot, scene);
    if (!line || scene.plan.appears.get(line.node) || passageOf(line.spans, scene, false)) return undefined;
    items.push(line.spans);
  }
  return items;
}

const NARROWEST_COLUMN = 20;

export function ListItems({ node, slot }: BlockProps<'list'>): ReactElement {
  const scene = useScene();
  const markers = markersOf(node, slot.listDepth ?? 0, scene);
  const asked =
    (scene.design.compose && node.columns) || (scene.flowsLists && slot.isOutermost && mayFlow(node) ? 2 : 1);
  const columns = Math.min(asked, Math.floor((slot.width + COLUMN_GAP) / (NARROWEST_COLUMN + COLUMN_GAP)));
  if (columns < 2) return <Items node={node} markers={markers} slot={slot} />;
  const starts = columnStarts(node.children, columns);
  const width = Math.floor((slot.width + COLUMN_GAP) / columns) - COLUMN_GAP;
  return (
    <Box flexShrink={0} columnGap={COLUMN_GAP}>
      {starts.slice(1).map((end, index) => (
        <Box key={end} width={width} flexDirection="column" flexShrink={0}>
          <Items
            node={{ ...node, children: node.children.slice(starts[index], end) }}
            markers={markers.slice(starts[index], end)}
            slot={{ ...slot, width }}
          />
        </Box>
      ))}
    </Box>
  );
}

function Items({ node, markers, slot }: BlockProps<'list'> & { readonly markers: readonly Row[] }): ReactElement {
  const scene = useScene();
  const depth = slot.listDepth ?? 0;
  const indent = largest(markers.map(rowWidth)) + 1;
  const width = slot.align && slot.align !== 'left' ? Math.min(slot.width, naturalWidth(node, scene)) : slot.width;
  const spreads = spreadsItems(node, depth, scene.air);
  const inner = { width, style: slot.style, listDepth: depth + 1 };
  const left = alignmentOffset(slot.width - width, slot.align);
  const hasGap = (index: number): boolean => spreads && (index > 0 || (depth > 0 && !node.spread));
  const items = left === 0 && width - indent >= NARROWEST_TEXT ? plainItems(node, inner, scene) : undefined;
  if (items?.length) {
    const rows = items.flatMap((spans, index) => [
      ...(hasGap(index) ? [[]] : []),
      ...hangingRows(markers[index] ?? [], indent, spans, width - indent, scene),
    ]);
    return <Rows rows={rows} />;
  }
  return (
    <Box flexDirection="column" flexShrink={0} width={width} marginLeft={left}>
      {node.children.map((item, index) => (
        <Fragment key={index}>
          {hasGap(index) && <Box height={1} flexShrink={0} />}
          <Reveal node={item}>
            <Hanging
              marker={isOnlyIndent(node, item, scene) ? [] : (markers[index] ?? [])}
              indent={indent}
              blocks={item.children}
              slot={inner}
              tight={!node.spread || scene.air === 'tight'}
            />
          </Reveal>
        </Fragment>
      ))}
    </Box>
  );
}
