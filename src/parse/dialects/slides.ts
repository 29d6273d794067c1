import type { Context, Flow } from '../context.js';
import { buildPiece } from '../markdown/blocks/build-block.js';
import type { Piece } from '../markdown/pieces.js';
import { pipedTo, runByShell } from './common/commands.js';
import { byKey, byShebang, type Clues, type Dialect, type Evidence } from './dialect.js';

const SET_UP_LINE = /^[ \t]*\/\/\/.*\n?/gm;
const COMMAND_BLOCK = /^~~~([^~\s].*)\n((?:(?!~~~).*\n)*)~~~$/;

/** A block between tildes is the input of the command that it names. Inside backticks, its output is code. */
function buildCode(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || /(^|\s)\+[a-z]/.test(piece.lang ?? '')) return undefined;
  const [, command, input = ''] = COMMAND_BLOCK.exec(piece.raw.trim()) ?? COMMAND_BLOCK.exec(piece.text.trim()) ?? [];
  // Lines that start with three slashes are run, and never shown.
  const flow = buildPiece({ ...piece, text: piece.text.replace(SET_UP_LINE, '') }, context);
  return command
    ? runByShell(flow, pipedTo(command, input.replace(/\n$/, '')), { output: 'replace', auto: true })
    : flow;
}

/** A command with arguments, as the whole of a block that is not about markdown. */
function byCommandBlock({ head, body }: Clues): Evidence | undefined {
  const found = /^```(?!md|markdown)\w*\n~~~[\w./-]+ [\w./-].*\n(?:[^`~\n].*\n|\n){0,200}~~~\n```$/m.exec(body);
  if (!found) return undefined;
  const line = `${head}${body.slice(0, found.index)}`.split('\n').length + 1;
  return { strength: 'certain', reason: 'it has a "~~~command" block inside a code block', line };
}

export const slides: Dialect = {
  name: 'slides',
  evidence: (clues) =>
    byShebang(clues, 'slides') ??
    (/\.json$/.test(String(clues.values.theme)) ? byKey(clues, ['theme'], 'certain') : undefined) ??
    byCommandBlock(clues),
  grammar: () => ({ piece: buildCode }),
};
