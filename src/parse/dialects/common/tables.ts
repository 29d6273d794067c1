import type { Context, Flow } from '../../context.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { addNotes } from '../../markdown/blocks/structure-fences.js';
import { cutRow } from '../../markdown/blocks/table-rows.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';

/** These tools show no cell after a table's last column, so their authors never saw it on a slide. The speaker keeps it. */
export function buildCutTable(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'table' || piece.crowded.length === 0 || context.slide.inNotes) return undefined;
  const lines = piece.raw.split('\n');
  const cuts = piece.crowded.flatMap((index) => {
    const cut = cutRow(lines[index] ?? '', piece.header.length);
    if (cut) lines[index] = cut.row;
    return cut ? [{ text: cut.surplus, place: { ...placeOf(piece), line: (piece.line ?? 1) + index } }] : [];
  });
  const [table] = cuts.length > 0 ? context.lexer.pieces(lines.join('\n')) : [];
  if (table?.type !== 'table') return undefined;
  for (const { text, place } of cuts) {
    const message =
      "this row has more cells than the table has columns, so the rest is in the speaker's notes; add a column, or write a bar in a cell as \\|";
    context.report({ code: 'crowded-row', message, ...place });
    addNotes([{ type: 'paragraph', raw: text, text, ...place }], context);
  }
  return buildPiece({ ...table, ...placeOf(piece) }, context);
}
