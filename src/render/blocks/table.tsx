import type { ReactElement } from 'react';
import type { Look } from '../../compose/look.js';
import { isSmall, partsOf } from '../../compose/pictures.js';
import type { Table, TableCell } from '../../deck/tree.js';
import { largest, sum } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import { alignmentOffset, fitRow, type Row, rowText, rowWidth, type Size, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import { type BlockProps, type Landmark, type Scene, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import {
  holdingPictures,
  iconSize,
  markingIcons,
  mayMarkIcons,
  pictureOf,
  spotsIn,
  withPictureRows,
} from '../text/icons.js';
import { type InlineLook, inlineSpans } from '../text/inline.js';
import { withShortAddresses } from '../text/prose.js';
import { wrapWords } from '../text/wrap.js';
import { imageSize, Spots } from './image.js';
import { Located } from './located.js';
import { Rows } from './rows.js';

/** A blank on each side of a cell, and one line. */
const CELL_MARGIN = 3;
/** Words longer than this may be cut before the table gives up its grid. */
const LONGEST_KEPT_WORD = 10;

function unwrappedWidth(cells: readonly Row[]): number {
  return Math.max(1, largest(cells.flatMap((cell) => wrapWords(cell, Infinity).map(rowWidth))));
}

/** The width at which no cell wraps. */
export function naturalTableWidth({ children: rows }: Table, look: Look): number {
  const widths = Array.from({ length: largest(rows.map(({ children }) => children.length)) }, (_, column) =>
    unwrappedWidth(rows.map(({ children }) => inlineSpans(children[column]?.children ?? [], look, {}))),
  );
  return sum(widths) + widths.length * CELL_MARGIN + 1;
}

/** Narrow columns keep their width, and wide ones share what is left evenly. */
function shareWidth(columns: readonly (readonly Row[])[], room: number): number[] | undefined {
  const natural = columns.map(unwrappedWidth);
  if (sum(natural) <= room) return natural;
  const words = columns.map((cells) =>
    Math.max(2, largest(cells.flatMap((cell) => rowText(cell).split(/\s+/).map(textWidth)))),
  );
  for (const longest of [3 * LONGEST_KEPT_WORD, LONGEST_KEPT_WORD, 4]) {
    const widths = natural.map((width, index) => Math.min(width, longest, words[index] ?? 1));
    if (sum(widths) > room) continue;
    for (let spare = room - sum(widths); spare > 0; spare--) {
      const wanting = widths.map((width, index) => (width < (natural[index] ?? 0) ? width : Infinity));
      (widths[wanting.indexOf(Math.min(...wanting))] as number)++;
    }
    return widths;
  }
  return undefined;
}

/** A table too wide for any grid becomes one record for each row. */
function records(
  header: readonly Row[],
  body: readonly (readonly Row[])[],
  width: number,
  { theme, glyphs }: Look,
): Row[] {
  const labelled = (cell: Row, index: number): Row =>
    header[index]?.length ? [...(header[index] as Row), span(': ', theme.dim), ...cell] : cell;
  const rule: Row = [span(glyphs.thin.repeat(width), theme.line)];
  if (body.length === 0) return header.flatMap((cell) => wrapWords(cell, width));
  return body.flatMap((cells, index) => [
    ...(index > 0 ? [rule] : []),
    ...cells.flatMap((cell, column) => wrapWords(labelled(cell, column), width)),
  ]);
}

/** A picture takes the room that its cell has, and an icon one row. */
function lookOfCell({ children }: TableCell, room: Size, scene: Scene): InlineLook {
  const parts = partsOf(children, (image) => pictureOf(image, scene));
  const large = parts.flatMap((part) => (part.kind === 'row' ? part.images : []));
  return holdingPictures(scene, (picture, image) =>
    large.includes(image) && !isSmall(image, picture)
      ? imageSize(image, picture, room)
      : iconSize(picture, room.columns),
  );
}

export function TableGrid({ node, slot }: BlockProps<'table'>): ReactElement {
  const scene = useScene();
  const { theme, glyphs } = scene;
  // An address gives way where the table has no room for it.
  const pictured = scene.design.compose ? node.children.filter((row) => findAll([row], 'image').length > 0).length : 0;
  const isTooWide = (pictured > 0 || findAll([node], 'link').length > 0) && naturalTableWidth(node, scene) > slot.width;
  const cellsIn = (lookAt: (cell: TableCell, column: number) => InlineLook): Row[][] =>
    node.children.map(({ children }, index) =>
      children.map((cell, column) =>
        withShortAddresses(
          inlineSpans(
            cell.children,
            lookAt(cell, column),
            index === 0 ? { color: theme.accent, bold: true } : slot.style,
          ),
          isTooWide ? 0 : Infinity,
          scene,
        ),
      ),
    );
  const plain = pictured > 0 && isTooWide && mayMarkIcons(scene) ? markingIcons(scene) : scene;
  const labelled = cellsIn(() => plain);
  const [header = [], ...body] = labelled;
  const hasHeader = header.some((cell) => cell.length > 0);
  const count = largest(labelled.map((cells) => cells.length));
  const rowsEach = Math.max(1, Math.floor(scene.imageRows / Math.max(1, pictured)));
  const shownIn = (widthOf: (column: number) => number): Row[][] =>
    (pictured > 0 && scene.drawsImages
      ? cellsIn((cell, column) => lookOfCell(cell, { columns: widthOf(column), rows: rowsEach }, scene))
      : labelled
    ).slice(hasHeader ? 0 : 1);
  const wished = shownIn(() => slot.width);
  const columns = Array.from({ length: count }, (_, column) => wished.map((cells) => cells[column] ?? []));
  const widths = shareWidth(columns, slot.width - count * CELL_MARGIN - 1);
  if (!widths) return <Rows rows={records(header, body, slot.width, scene)} />;
  const all = shownIn((column) => widths[column] ?? 1);

  const { box, tee } = glyphs;
  const rule = (left: string, middle: string, right: string): Row => [
    span(left + widths.map((width) => box.top.repeat(width + 2)).join(middle) + right, theme.line),
  ];
  const bar = span(box.left, theme.line);
  const drawn = all.map((cells) => {
    const wrapped = widths.map((width, column) =>
      withPictureRows(wrapWords(cells[column] ?? [], width, scene.design.compose)),
    );
    return Array.from(
      { length: largest(wrapped.map((lines) => lines.length)) },
      (_, line): Row => [
        ...widths.flatMap((width, column) => [
          bar,
          span(' '),
          ...fitRow(wrapped[column]?.[line] ?? [], width, node.align[column]),
          span(' '),
        ]),
        bar,
      ],
    );
  });
  // Once a cell wraps, a line tells the rows apart best.
  const ruled = !scene.isBare && drawn.slice(hasHeader ? 1 : 0).some((lines) => lines.length > 1);
  const rows: Row[] = [];
  const passages: Landmark[] = [];
  const margin = alignmentOffset(slot.width - sum(widths) - count * CELL_MARGIN - 1, slot.align);
  drawn.forEach((lines, index) => {
    if (index > 0 && (ruled || (hasHeader && index === 1))) rows.push(rule(tee.left, tee.cross, tee.right));
    let left = margin + 2;
    widths.forEach((width, column) => {
      const passage = passageOf(all[index]?.[column] ?? [], scene, Boolean(node.align[column]));
      if (passage) passages.push({ ...passage, part: { left, top: rows.length + 1, width, height: lines.length } });
      left += width + CELL_MARGIN;
    });
    for (const line of lines) rows.push(line);
  });
  return (
    <Located landmarks={[{ kind: 'whole' }, ...passages]}>
      <Rows
        rows={[rule(box.topLeft, tee.top, box.topRight), ...rows, rule(box.bottomLeft, tee.bottom, box.bottomRight)]}
        slot={slot}
      />
      {pictured > 0 && (
        <Spots spots={spotsIn(rows).map((spot) => ({ ...spot, left: margin + spot.left, top: spot.top + 1 }))} />
      )}
    </Located>
  );
}
