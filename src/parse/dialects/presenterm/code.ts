import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { buildCode } from '../../markdown/code/build-code.js';
import { parseCodeFlags, widthFlag } from '../../markdown/code/code-flags.js';
import { type PieceOf, placeOf } from '../../markdown/pieces.js';

const UNUSED_FLAG = /\+env\b/g;
const DISPLAY =
  /\\\[([\s\S]*?)\\\]|\$\$([\s\S]*?)\$\$|\\\(([\s\S]*?)\\\)|\$([^$]+)\$|\\begin\{(?:equation|displaymath)\*?\}([\s\S]*?)\\end\{(?:equation|displaymath)\*?\}/g;

/** Text with formulas in it is a paragraph; anything else is one formula, or several. */
function buildLatex({ text, ...piece }: PieceOf<'code'>, meta: string | null, context: Context): Flow[] {
  const place = placeOf(piece);
  const formulas = [...text.matchAll(DISPLAY)].map((match) => match.slice(1).find(Boolean) ?? '');
  if (formulas.length > 0 && text.replace(DISPLAY, '').trim() !== '') return context.markdown(text, place);
  return (formulas.length > 0 ? formulas : [text]).map((value) => ({
    type: 'math',
    value: value.trim(),
    ...widthFlag(meta),
    ...place,
  }));
}

/** A block that is to be drawn and not shown as code. Any other is left to the core, once its flags are noted. */
export function buildRendered(piece: PieceOf<'code'>, context: Context, always: unknown = []): Flow[] | undefined {
  const { lang, meta } = parseCodeFlags(piece.lang ?? '');
  for (const [flag] of meta?.matchAll(UNUSED_FLAG) ?? [])
    context.report(leftOut(`"${flag}" on a block is not used`, piece, flag));
  const isMarked = /\+render\b/.test(meta ?? '');
  const renders = isMarked || (Array.isArray(always) && always.includes(lang));
  if (!renders || lang === 'mermaid') return undefined;
  if (lang === 'latex' && piece.text.length < 20_000) return buildLatex(piece, meta, context);
  return isMarked ? undefined : buildCode(`${piece.lang} +render`, piece.text, placeOf(piece), context);
}
