import { MAXIMUM_DEPTH } from '../../../deck/limits.js';
import { lookUp } from '../../../deck/values.js';
import { BLOCK_NAMES } from '../../admonitions/heads/fences.js';
import { CodeFinder } from '../../markdown/code/find-code.js';
import { conceal } from '../../markdown/private/concealed.js';
import { definitionAt, expand, type Macros, withoutDefinitions } from '../../maths/macros.js';
import { inPlaceOf, lineCounter } from './lines.js';
import { withAccents } from './tex-accents.js';
import { shareOf, texCommand } from './tex-commands.js';
import { argumentsAt, environmentAt, type Group, groupAt } from './tex-groups.js';

export type Translation = {
  readonly macros: Macros;
  /** Says that something is left out, some lines into the text. */
  readonly lose: (message: string, lines: number) => void;
  /** The text is all TeX, where `%` starts a comment and `\\` ends a line. */
  readonly isRaw?: boolean;
  readonly depth?: number;
};

const SIGNS = new RegExp(
  [
    // What is passed over: code, addresses, attributes and escapes.
    /(?<kept>(?<ticks>`+)[^`\n][^\n]{0,500}?\k<ticks>|\]\([^)\n]{0,500}\)|^ *:::.*|(?<=[\])])\{[^{}\n]*\})/,
    /(?<math>\$\$[^$]{1,5000}\$\$|\$[^\s$](?:[^$]{0,500}?[^\s$\\])?\$(?!\d)|\\\([^\n]{1,500}?\\\)|\\\[(?:[^\n]|\n(?!\n)){1,2000}?\\\])/,
    /\\(?<name>[a-zA-Z]+)\*?|(?<=[a-zA-Z{])\\['"](?:\{[a-zA-Z]\}|[aeiouAEIOU])|\\[^a-zA-Z]|\{|%.*|~/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gm',
);
const FORMULAS = /^(equation|align|alignat|gather|multline|eqnarray|displaymath|math)\*?$/;
const UNSEEN = /\\[hv]?phantom\{(?:[^{}]|\{[^{}]*\})*\}|\\pause\b/g;
const PICTURES = /^(tikzpicture|picture|axis|forest|circuitikz|tikzcd|comment)$/;
const THEOREMS = /^(theorem|lemma|corollary|proposition|definition|example|proof|remark|fact)$/;
const LISTS: Readonly<Record<string, string>> = { itemize: 'ul', description: 'ul', enumerate: 'ol' };
/** The environments that take arguments, and how many. */
const ARGUMENTS: Readonly<Record<string, number>> = {
  column: 1,
  minipage: 1,
  multicols: 1,
  tabular: 1,
  longtable: 1,
  tabularx: 2,
  frame: 1,
  block: 1,
  alertblock: 1,
  exampleblock: 1,
  textblock: 1,
  adjustbox: 1,
  minted: 1,
  spacing: 1,
};

/** The core expands a formula's macros. They are noted here too, because prose may use them. */
function writeFormula(formula: string, macros: Macros): string {
  withoutDefinitions(formula, macros);
  return formula.replace(UNSEEN, '{}');
}

function writeTable(body: string, show: (tex: string) => string): string {
  const rows = body
    .split(/\\\\(?:\[[^\]]*\])?/)
    .map((row) => row.split(/(?<!\\)&/).map((cell) => show(cell).replace(/\s+/g, ' ').trim()));
  const cells = (row: string[], index: number): string =>
    row.map((cell) => (index ? `<td>${cell}</td>` : `<th>${cell}</th>`)).join('');
  return `<table>${rows
    .filter((row) => row.join(''))
    .map((row, index) => `<tr>${cells(row, index)}</tr>`)
    .join('')}</table>`;
}

function writeEnvironment(name: string, whole: string, inner: Translation): string {
  const lookahead = argumentsAt(whole, 0, lookUp(ARGUMENTS, name) ?? 0);
  const { values, option } = lookahead;
  const written = whole.slice(lookahead.end);
  if (/^(verbatim|lstlisting|minted)$/.test(name)) return `\`\`\`${values[0] ?? ''}${written.trimEnd()}\n\`\`\``;
  if (FORMULAS.test(name)) {
    const formula = writeFormula(whole, inner.macros).replace(/\n\s*\n/g, '\n');
    if (/^(?!displaymath|math)\w+$/.test(name) || /^alignat/.test(name))
      return `$$\\begin{${name}}${formula}\\end{${name}}$$`;
    return formula.includes('\\\\') ? `$$\\begin{aligned}${formula}\\end{aligned}$$` : `$$${formula}$$`;
  }
  if (PICTURES.test(name)) {
    inner.lose(`a TeX ${name} is not drawn`, 0);
    return '';
  }
  const show = (tex: string): string =>
    translateTex(tex.replace(/^[ \t]+/gm, '').replace(/``([^`]{1,500}?)''/g, '“$1”'), { ...inner, isRaw: true });
  if (/^(tabularx?|longtable)$/.test(name)) return writeTable(written, show);
  const list = lookUp(LISTS, name);
  if (list) return `<${list}>${show(written)}</${list}>`;
  const box = lookUp(BLOCK_NAMES, name) ?? (THEOREMS.test(name) ? name : undefined);
  if (box) {
    const title = show(values[0] ?? option);
    return `<div class="admonition ${box}">${title && `<p class="title">${title}</p>`}${show(written)}</div>`;
  }
  if (name === 'columns') return `<div class="columns">${show(written)}</div>`;
  if (name === 'column') return `<div class="column" width="${shareOf(values[0] ?? '') ?? ''}">${show(written)}</div>`;
  if (/^quot(e|ation)$/.test(name)) return `<blockquote>${show(written)}</blockquote>`;
  if (name === 'frame') return `${values[0] ? `## ${show(values[0])}` : ''}${show(written)}<!-- end_slide -->`;
  return name === 'center' ? `<center>${show(written)}</center>` : show(written);
}

function readCommand(text: string, start: number, after: number, name: string, inner: Translation): Group | undefined {
  const show = (tex = ''): string => translateTex(tex, { ...inner, isRaw: true });
  const definition = definitionAt(text, start);
  if (definition) {
    withoutDefinitions(definition, inner.macros);
    // As a hidden element it shapes nothing, and still holds for the formulas after it.
    return { text: conceal(`<span hidden>${definition}`), end: start + definition.length };
  }
  const reference = /^\\(?:eqref\{|ref\{eq)[^{}\n]*\}/.exec(text.slice(start, start + 200))?.[0];
  if (reference) return { text: `$${reference}$`, end: start + reference.length };
  if (name === 'begin') {
    const kind = groupAt(text, after);
    const body = kind && environmentAt(text, kind.end, kind.text);
    if (kind && body) return { text: writeEnvironment(kind.text, body.text, inner), end: body.end };
  }
  const command = texCommand(name);
  const macro = inner.macros.get(`\\${name}`);
  const { values, option, end } = argumentsAt(text, after, command?.[0] ?? macro?.count ?? Number.POSITIVE_INFINITY);
  if (/^(thanks|today)$/.test(name)) inner.lose(`TeX's \\${name} is left out`, 0);
  if (/^<[^>]*\d/.test(text.slice(after, Math.min(end, after + 40)))) inner.lose('an overlay shows at once', 0);
  if (command) return { text: command[1](values, show, option), end: text.startsWith('{}', end) ? end + 2 : end };
  if (macro) return { text: show(expand(text.slice(start, end), inner.macros)), end };
  if (name === 'item') return { text: `<li>${option && `<b>${show(option)}</b>`}`, end };
  if (name === 'column') return { text: `<div class="column" width="${shareOf(values[0] ?? '') ?? ''}"></div>`, end };
  // `C:\Users` is a path.
  if (values.length === 0 && /[\w:.]/.test(text[start - 1] ?? '') && !inner.isRaw) return undefined;
  inner.lose('a TeX command that footlight does not know is left out', 0);
  // Its last argument is most often its text, unless it only sets something.
  const isSetting =
    /^(begin|end|input|include|bibliography\w*)$|set|^use|^At|^(re)?new/.test(name) ||
    /^[\w ]+=/.test(values.at(-1) ?? '');
  return { text: isSetting ? '' : show(values.at(-1)), end };
}

function readSign(text: string, match: RegExpExecArray, inner: Translation): Group | undefined {
  const { 0: sign, index: start, groups: { kept, math, name } = {} } = match;
  const end = start + sign.length;
  if (kept) return undefined;
  if (math) return { text: writeFormula(math, inner.macros), end };
  if (name) return readCommand(text, start, end, name, inner);
  if (sign === '{') {
    // In markdown, only a group that starts with a declaration is TeX, as in `{\small text}`.
    const group = inner.isRaw || /^\\[a-zA-Z]/.test(text.slice(end, end + 2)) ? groupAt(text, start) : undefined;
    return group && { text: translateTex(group.text, inner).trimStart(), end: group.end };
  }
  if (sign.length > 2 && sign.startsWith('\\')) return { text: withAccents(sign), end };
  if (sign === '\\\\' && text[end] === '\n') return { text: '<br>', end };
  if (!inner.isRaw) return sign === '\\ ' ? { text: '\u00a0', end } : undefined;
  if (sign === '\\\\') return { text: '<br>', end: argumentsAt(text, end, 0).end };
  if (/^(~|\\[ ,;])$/.test(sign)) return { text: ' ', end };
  return sign.startsWith('%') && !/\d/.test(text[start - 1] ?? '') ? { text: '', end } : undefined;
}

/** Writes the TeX in some markdown as markdown and HTML, on the same lines. */
export function translateTex(text: string, translation: Translation): string {
  const { depth = 0, isRaw } = translation;
  if (depth > MAXIMUM_DEPTH / 4 || !(isRaw ? /[\\{%~]/ : /\\/).test(text)) return text;
  const signs = new RegExp(SIGNS);
  const linesBefore = lineCounter(text);
  let [written, copied] = ['', 0];
  const code = depth === 0 && !isRaw ? new CodeFinder(text) : undefined;
  for (let match = signs.exec(text); match; match = signs.exec(text)) {
    const { index } = match;
    const lose: Translation['lose'] = (message, lines) => translation.lose(message, lines + linesBefore(index));
    const isCode = code?.endOfCodeAt(index) !== undefined;
    const found = isCode ? undefined : readSign(text, match, { ...translation, lose, depth: depth + 1 });
    if (!found) {
      if (match[0].startsWith('%')) signs.lastIndex = index + 1;
      continue;
    }
    written += text.slice(copied, index) + inPlaceOf(text.slice(index, found.end), found.text);
    // The blanks after a command that leaves nothing would indent its line.
    const startsLine = found.text === '' && (text[index - 1] ?? '\n') === '\n';
    copied = found.end + (startsLine ? (/^[ \t]*/.exec(text.slice(found.end, found.end + 80))?.[0].length ?? 0) : 0);
    signs.lastIndex = copied;
    code?.skipTo(copied);
  }
  return written + text.slice(copied);
}
