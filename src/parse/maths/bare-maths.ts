import { DISPLAYED } from '../../deck/tex.js';
import type { Piece } from '../markdown/pieces.js';
import { withoutHidden } from '../markdown/private/concealed.js';
import { definitionAt } from './macros.js';

const OWN = `(?:${DISPLAYED}|displaymath|aligned|gathered|split|d?cases|[pbBvV]?matrix)\\*?`;
/** A line that starts so ends the paragraph before it. */
export const OPENS_FORMULA = String.raw`\\begin\{${OWN}\}`;
const ENVIRONMENT = new RegExp(
  String.raw`^ {0,3}(\\begin\{(${OWN})\}(?:[^\n$]|\n(?!---|:::|#+ ))*?\\end\{\2\})[ \t]*(?:\n|$)`,
);

/** TeX that needs no dollars: an environment that can only be a formula, or a line of definitions. */
export function readBareMaths(text: string): Piece | undefined {
  const [raw, formula = ''] = ENVIRONMENT.exec(text.slice(0, 20_000)) ?? [];
  if (raw) {
    const tex = withoutHidden(formula).replace(/\n\s*\n/g, '\n');
    return { type: 'displayMath', raw, text: tex.replace(/\\(begin|end)\{displaymath\}/g, '').trim() };
  }
  const start = text.search(/\S/);
  const definition = definitionAt(text, start);
  const end =
    definition &&
    /^[ \t]*(?:%.*)?(?:\n|$|(?=\\))/.exec(text.slice(start + definition.length, start + definition.length + 500));
  return definition && end
    ? { type: 'displayMath', raw: text.slice(0, start + definition.length + end[0].length), text: definition }
    : undefined;
}
