import type { Code } from '../../../deck/tree.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { parseCodeFlags } from '../../markdown/code/code-flags.js';
import { withChangesMarked } from '../../markdown/code/line-marks.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';

/** The blank is optional. A name with no extension, such as Dockerfile, needs its folder to be told from words. */
const SNIPPET = /^<<<(?:[ \t]+|(?=[@.]))(@\/)?((?:(?<=\/)|(?=\.\.?\/))[^\s{#]+|[^\s{#]+\.\w+)(#[\w-]+)?(.*)\n?/;

/** `<<< @/file.ts#region lang {marks}`, where `@` is the deck's folder. */
export const readSnippet: BlockReader = (text) => {
  const [raw, top, path = '', region = '', rest = ''] = SNIPPET.exec(text) ?? [];
  const [, lang = '', flags = ''] = /^ *([a-z][\w+#-]*)?(.*)/.exec(rest) ?? [];
  return raw
    ? { type: 'code', raw, lang: `${lang} file="${top ?? ''}${path}${region}" ${flags}`, text: '' }
    : undefined;
};

/** A magic move wraps several versions of a block. Each takes the place of the one before. */
export function buildMagicMove(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || !/^(md|markdown) magic-move/.test(piece.lang ?? '')) return undefined;
  const { title, firstLine } = parseCodeFlags(piece.lang ?? '');
  const blocks = context.markdown(piece.text, { ...placeOf(piece), line: (piece.line ?? 0) + 1 });
  for (const block of blocks)
    if (block.type !== 'code') context.report(leftOut('text between the versions of a magic move is not shown', block));
  return blocks
    .filter((block): block is Code => block.type === 'code')
    .map((code, index, versions) => ({
      ...(title ? { title } : {}),
      ...(firstLine ? { firstLine } : {}),
      ...withChangesMarked(code, versions[index - 1]),
      ...(index > 0 ? { replaces: true } : {}),
    }));
}
