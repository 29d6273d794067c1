export type MathSpan = { readonly raw: string; readonly text: string };

const DOUBLE = /^\$\$((?:\\.|[^$\\]){1,2000})\$\$(?!\$)/s;
const QUOTED = /^\$`([^`\n]+)`\$/;
const LETTER = /^\$([A-Za-z])\$(?!\d)/;
// No blank inside either dollar sign.
const SINGLE = /^\$(?!\s)((?:\\.|[^$\\`\n]){1,1000})(?<![\s/:])\$(?!\$)/;
const WRAPPED = /^\$(?!\s)((?:\\.|[^$\\`]){1,2000})(?<![\s/:])\$(?![$\d])/s;
const BACKSLASHED = /^\\\(((?:\\[^)]|[^\\]){1,1000})\\\)|^\\\[((?:\\[^\]]|[^\\]){1,2000})\\\]/;

const TEX = /(?<![:\\])\\[a-zA-Z{,]|\^|_[{\d]|(?<![a-zA-Z\\])[a-zA-Z]_\w/;
/** Signs that the text between two dollar signs is no formula, unless it has a TeX command. */
const NO_FORMULA = [
  /^\s*["'“”‘’,;/]|[\u0400-\u1cff\u2e80-\ud7ff\uff00-\uffef]|\*\*|~~|\x02/,
  // A price and what follows it, up to the sign of the next.
  /^-?[\d.,]+[kKMB]?[,.;:)]?(\s+[a-zA-Z\u00c0-\u03ff]{3}|[\s/-].*\b[A-Z]{1,2}$(?<![+=<>*/-] ?[A-Z]+))/,
  /^[\d.,]+(?:[~–—]|[,;] )[\d.,]*$|^[\d.,]+-$/,
];
const WORDS = /\b[a-zA-Z]{2,},? [a-zA-Z]{2,}\b|\b(and|or|to|for|per|at|vs)\b/;

/** Brackets of any kind count alike, for the sake of `[0, 1)`. */
function isBalanced(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[()[\]]/g)) {
    depth += '(['.includes(bracket) ? 1 : -1;
    if (depth < 0) return false;
  }
  return depth === 0;
}

function isFormula(text: string): boolean {
  if (/\\[a-zA-Z]/.test(text)) return true;
  if (NO_FORMULA.some((sign) => sign.test(text)) && !/[_^]\{/.test(text)) return false;
  return TEX.test(text) || (isBalanced(text) && (/(?<!=)=(?!=)/.test(text) || !WORDS.test(text)));
}

/** Brackets are escaped in plain prose too, so these need a sure sign of maths. */
export function isSurelyFormula(text: string): boolean {
  return TEX.test(text) || (/\w *[=+<>] *\w/.test(text) && !/[a-zA-Z]{3}/.test(text));
}

/** Two dollar signs on different lines are seldom a pair, so it takes a sure sign of maths. */
function readWrapped(text: string): RegExpExecArray | null {
  const match = WRAPPED.exec(text);
  const latex = match?.[1] ?? '';
  return latex.includes('\n') && isSurelyFormula(latex) && !NO_FORMULA.slice(1).some((sign) => sign.test(latex))
    ? match
    : null;
}

function readDollars(text: string, before: string): RegExpExecArray | null {
  if (before === '$') return null;
  const quoted = QUOTED.exec(text);
  if (quoted) return quoted;
  const match = DOUBLE.exec(text) ?? SINGLE.exec(text) ?? LETTER.exec(text) ?? readWrapped(text);
  if (!match || !isFormula(match[1] ?? '')) return null;
  // `H$_2$O` and `3$\times$4` sit inside a word. Otherwise a word there is a currency or a shell variable.
  if (/^[_^\\]/.test(match[1] ?? '') || text[1] === '$') return match;
  if (/[a-zA-Z\d]/.test(before)) return null;
  return /[\w{(]/.test(text[match[0].length] ?? '') ? LETTER.exec(text) : match;
}

/** Maths at the start of `text`, which follows the character `before`. Prices and shell variables stay text. */
export function readMathSpan(text: string, before: string): MathSpan | undefined {
  const reference = /^\\eqref\{[^{}\n]{1,200}\}/.exec(text)?.[0];
  if (reference) return { raw: reference, text: reference };
  const match = text[0] === '$' ? readDollars(text, before) : BACKSLASHED.exec(text);
  const latex = match?.[1] ?? match?.[2] ?? '';
  return match && (text[0] === '$' || isSurelyFormula(latex)) ? { raw: match[0], text: latex.trim() } : undefined;
}

const DISPLAY =
  /^ *\$\$(?: *\{[\d|,al* -]*\} *(?=\n))?((?:[^$\n]|\$(?!\$)|\n(?!---|:::))+)\$\$(?: *\{#([\w:-]+)\})?[ \t]*(?:\n|$|(?=(?:\$\$[^$\n]+\$\$[ \t]*)+(?:\n|$)))/;
const BLANK_LINES = /\n(?:[ \t]*\n)+/;

function isPartOfFormula(part: string): boolean {
  if (/^ *(#{1,6} |```|~~~)|(?<!\\)\$/m.test(part)) return false;
  return /\\[a-zA-Z]{2}/.test(part) || !/\p{L}{3}/u.test(part);
}

/** A formula between lines of `$$`. It may have blank lines, but no prose after one: there its closer is missing. */
export function readDisplayMath(text: string): MathSpan | undefined {
  const [raw, body = '', id] = DISPLAY.exec(text.slice(0, 20_000)) ?? [];
  const parts = body.split(BLANK_LINES);
  return raw && parts.slice(1).every(isPartOfFormula) && (parts.length === 1 || body.trim())
    ? { raw, text: parts.join('\n') + (id?.startsWith('eq') ? `\\label{${id}}` : '') }
    : undefined;
}
