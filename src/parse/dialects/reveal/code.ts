import type { Context, Flow } from '../../context.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import type { Piece } from '../../markdown/pieces.js';

/** `js [1|2-3]`, or `js [10: 1|2]` to count from 10. */
const LINE_STEPS = /^([^\s[]*) *\[(?: *(\d+) *:)?([\d\s,|-]*)\]$/;
/** HedgeDoc's `js=`, `js=10` and `js=+` number the lines, and `js!` wraps them. */
const NUMBERED = /^([\w+#-]*)(?:=(\d*)\+?!?|!)$/;

export function buildMarkedCode(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code') return undefined;
  const info = piece.lang?.trim() ?? '';
  const [found, lang, first, steps] = LINE_STEPS.exec(info) ?? NUMBERED.exec(info) ?? [];
  if (!found) return undefined;
  const marks = steps?.trim() ? ` {${steps}}` : '';
  const numbers = steps === undefined && first === undefined ? '' : ` line-numbers=${first || 1}`;
  return buildPiece({ ...piece, lang: `${lang}${marks}${numbers}` }, context);
}

/** Outside these tools, `[1]` may be a block's title, but steps cannot. */
export function buildSteppedCode(piece: Piece, context: Context): Flow[] | undefined {
  return piece.type === 'code' && piece.lang?.includes('|') ? buildMarkedCode(piece, context) : undefined;
}
