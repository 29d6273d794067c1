import { Chalk } from 'chalk';
import type { Theme as HighlightTheme } from 'cli-highlight';
import { cleanText } from '../../deck/clean.js';
import type { Code } from '../../deck/tree.js';
import { remember } from '../../deck/values.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import { library } from '../../runtime/libraries.js';
import { decodeLines } from '../../terminal/decode.js';
import { PLAIN, type Row, type Span, span } from '../../terminal/rows.js';
import { type Color, fromRgb } from '../../theme/color.js';
import type { Style, SyntaxRole, Theme } from '../../theme/theme.js';
import { grammarsFor } from './languages.js';

type Role = SyntaxRole | 'added' | 'removed' | 'plain';

// Every token of cli-highlight's default theme is here, because it uses its own colours for any that is left out.
const TOKENS: Readonly<Record<Role, string>> = {
  keyword: 'keyword selector-tag template-tag doctag',
  type: 'type class built_in builtin-name selector-class selector-id selector-attr selector-pseudo selector',
  constant: 'literal number symbol bullet',
  string: 'string code',
  special: 'regexp link meta meta-keyword meta-string char formula',
  function: 'title section attr attribute',
  variable: 'variable template-variable template name',
  comment: 'comment quote',
  added: 'addition',
  removed: 'deletion',
  plain: 'subst function params tag emphasis strong default',
};
const ROLES = Object.keys(TOKENS) as Role[];

// Some grammars take time that grows with the square of a line's length, or of an unclosed construct's.
const MAXIMUM_LINE = 1000;
const CHUNK_LINES = 400;
const MAXIMUM_LENGTH = 500_000;
// The time to colour and draw code follows its words and symbols, of which dense code has seven times the usual share.
const MAXIMUM_TOKENS = 70_000;

// Each role is painted in a stand-in colour, so one pass serves every theme and the HTML export.
const painter = new Chalk({ level: 3 });
const STAND_INS: HighlightTheme = Object.fromEntries(
  ROLES.flatMap((role, index) => TOKENS[role].split(' ').map((token) => [token, painter.rgb(0, 0, index)])),
);
const stylesByTheme = new WeakMap<Theme, ReadonlyMap<Color | undefined, Style>>();

/** The theme's style for each stand-in colour. */
function stylesOf({ syntax, hues }: Theme): ReadonlyMap<Color | undefined, Style> {
  const styles = { ...syntax, added: { color: hues.green }, removed: { color: hues.red }, plain: PLAIN };
  return new Map(ROLES.map((role, index) => [fromRgb([0, 0, index]), styles[role]]));
}

const highlighted = new WeakMap<Code, Row[]>();
/** A slide is drawn several times over while it is fitted to the screen. */
const recent = new BoundedCache<Code, Row[]>(8);

function highlightLines(lines: readonly string[], grammars: readonly string[]): Row[] {
  const { hljs, highlight } = library('highlight');
  for (const name of grammars) {
    if (!hljs.listLanguages().includes(name)) hljs.registerLanguage(name, library(`grammars/${name}`));
  }
  const rows: Row[] = [];
  for (let start = 0; start < lines.length; start += CHUNK_LINES) {
    const chunk = lines.slice(start, start + CHUNK_LINES);
    const source = chunk.map((line) => (line.length > MAXIMUM_LINE ? '' : line)).join('\n');
    const painted = decodeLines(highlight(source, { language: grammars[0], theme: STAND_INS, ignoreIllegals: true }));
    for (const [index, line] of chunk.entries())
      rows.push(line.length > MAXIMUM_LINE ? [span(line)] : (painted[index] ?? [span(line)]));
  }
  return rows;
}

/** How many lines, from the first, fit in the budget of tokens. */
function affordableLines(lines: readonly string[]): number {
  let tokens = 0;
  for (const [index, line] of lines.entries()) {
    if (line.length <= MAXIMUM_LINE) tokens += line.match(/\w+|[!-~]/g)?.length ?? 0;
    if (tokens > MAXIMUM_TOKENS) return index;
  }
  return lines.length;
}

/** Which limits, if any, leave some of a block without its colours. */
export function highlightingLimits({ lang, value }: Code): string[] {
  if (!lang || value.length <= MAXIMUM_LINE || !grammarsFor(lang)) return [];
  const over = (limit: number): string => `over ${limit.toLocaleString('en')}`;
  if (value.length > MAXIMUM_LENGTH)
    return [`this block is not highlighted: it has ${over(MAXIMUM_LENGTH)} characters`];
  const lines = cleanText(value).split('\n');
  const count = affordableLines(lines);
  const long = lines.slice(0, count).flatMap((line, index) => (line.length > MAXIMUM_LINE ? [index + 1] : []));
  const limits: string[] = [];
  if (long.length > 0) {
    const which = long.length > 1 ? `and ${long.length - 1} more are` : 'is';
    limits.push(`line ${long[0]} of this block ${which} not highlighted: ${over(MAXIMUM_LINE)} characters long`);
  }
  if (count < lines.length)
    limits.push(
      `highlighting stops after line ${count} of this block: it has ${over(MAXIMUM_TOKENS)} words and symbols`,
    );
  return limits;
}

/** The grammars of the language that a diff names, as `diff-js`, `diff js` or `diff lang=js`. */
function grammarsInDiff({ lang, meta }: Code): readonly string[] | undefined {
  const name = /^diff(?:-| +| .*\blang=["']?)([\w+#-]+)(?![\w=])/i.exec(`${lang} ${meta?.slice(0, 200) ?? ''}`)?.[1];
  return name ? grammarsFor(name) : undefined;
}

/** Colours the code before and after a change apart, since together they may not be valid. */
function diffRows(lines: readonly string[], grammars: readonly string[]): Row[] {
  const isHeader = (line: string): boolean => /^(@@ |--- |\+\+\+ |diff -|index \w+\.\.)/.test(line);
  const leadOf = (line: string): string => /^[-+ ]/.exec(line)?.[0] ?? '';
  const side = (without: string): Row[] =>
    highlightLines(
      lines.map((line) => (isHeader(line) || line[0] === without ? '' : line.slice(leadOf(line).length))),
      grammars,
    );
  const [before, after] = [side('+'), side('-')];
  const inRole = (text: string, role: Role): Span => span(text, { color: fromRgb([0, 0, ROLES.indexOf(role)]) });
  return lines.map((line, index) => {
    if (isHeader(line)) return [inRole(line, 'comment')];
    const isRemoved = line[0] === '-';
    return [inRole(leadOf(line), isRemoved ? 'removed' : 'added'), ...((isRemoved ? before : after)[index] ?? [])];
  });
}

function standInRows(code: Code): Row[] {
  const lines = cleanText(code.value).split('\n');
  const grammars = code.lang && code.value.length <= MAXIMUM_LENGTH ? grammarsFor(code.lang) : undefined;
  const inner = grammars?.[0] === 'diff' && grammarsInDiff(code);
  const paint = inner ? diffRows : highlightLines;
  const painted = grammars ? paint(lines.slice(0, affordableLines(lines)), inner || grammars) : [];
  return lines.map((line, index) => painted[index] ?? [span(line)]);
}

/** The lines of a code block in the theme's colours. An unknown language is plain text. */
export function highlightCode(code: Code, theme: Theme): Row[] {
  const rows = highlighted.get(code) ?? recent.get(code, () => standInRows(code));
  // Keeping every block would make memory grow through a talk, so only those that are redrawn often or slowly stay.
  if (code.highlights || code.script !== undefined || rows.length > CHUNK_LINES) highlighted.set(code, rows);
  const styles = remember(stylesByTheme, theme, () => stylesOf(theme));
  return rows.map((row) => row.map(({ text, style }) => span(text, styles.get(style.color) ?? PLAIN)));
}
