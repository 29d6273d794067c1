import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { largest, lookUp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { fitRow, rowText, span } from '../../terminal/rows.js';
import { textWidth } from '../../terminal/width.js';
import { ACCENTS, ENVIRONMENTS, FONTS, FRACTIONS, FUNCTIONS, SIZES, SYMBOLS, TEXT_COMMANDS } from './latex-commands.js';
import { script } from './scripts.js';

const TOKEN = /\\[a-zA-Z]+|\\[\s\S]|\s+|[\s\S]/gu;
const RELATION = /^[=<>≤≥≠≈≡∼≅∝→←↦⇒⇐⇔∈∉⊂⊆⊃⊇]$/;
const ROW_END = '\n';
const CELL_END = '\t';
const TALL_BRACKETS: Readonly<Record<string, string>> = {
  '(': '⎛⎜⎝',
  ')': '⎞⎟⎠',
  '[': '⎡⎢⎣',
  ']': '⎤⎥⎦',
  '|': '│││',
  '{': '⎧⎨⎩',
};

class Unconvertible extends Error {}

function squeeze(text: string): string {
  return text.replace(/ +/g, ' ').replace(/^ | $/g, '');
}

/** In brackets, unless it already reads as one thing. */
function grouped(text: string, allowsProducts: boolean): string {
  const bare = text.replace(/\([^()]*\)/g, '');
  const isProduct = /^\d+[^\d.]|^[a-zα-ω]{2,}$/i.test(bare) && !/^d[a-z]$/.test(bare) && bare === text;
  return /[ +\-−/·×±]/.test(bare.replace(/^-/, '')) || (isProduct && !allowsProducts && !/^\d+[⁰-⁹²³¹]+$/.test(bare))
    ? `(${text})`
    : text;
}

function grid(body: string, brackets: string, oneLine: boolean): string[] {
  const rows = body
    .split(ROW_END)
    .map((row) => row.split(CELL_END).map(squeeze))
    .filter((cells) => cells.some(Boolean));
  if (oneLine) return [(brackets[0] ?? '') + rows.map((cells) => cells.join(' ')).join('; ') + (brackets[1] ?? '')];
  const widths: number[] = [];
  for (const cells of rows)
    for (const [index, cell] of cells.entries()) widths[index] = Math.max(widths[index] ?? 0, textWidth(cell));
  const bracket = (side: string | undefined, index: number): string =>
    !side
      ? ''
      : rows.length === 1
        ? side
        : (TALL_BRACKETS[side]?.[index === 0 ? 0 : index === rows.length - 1 ? 2 : 1] ?? side);
  return rows.map((cells, index) => {
    const padded = widths.map((width, column) => {
      const fill = '\u00a0'.repeat(width - textWidth(cells[column] ?? ''));
      return column === 0 && brackets !== '{' && widths.length > 1
        ? fill + (cells[column] ?? '')
        : (cells[column] ?? '') + fill;
    });
    return [bracket(brackets[0], index), padded.join(brackets ? '\u00a0\u00a0' : '\u00a0'), bracket(brackets[1], index)]
      .filter(Boolean)
      .join('\u00a0');
  });
}

/** Reads LaTeX left to right. Environments of several rows are kept aside, to be stacked at the end. */
class Converter {
  readonly stacks: string[][] = [];
  #position = 0;
  #depth = 0;

  constructor(
    private readonly tokens: readonly string[],
    private readonly display: boolean,
  ) {}

  sequence(end?: string): string {
    let text = '';
    for (let token = this.tokens[this.#position++]; token !== end; token = this.tokens[this.#position++]) {
      if (token === undefined) throw new Unconvertible();
      const atom = this.#atom(token);
      if (token === '^' || token === '_')
        text = text.replace(/ +$/, '') + atom + (/[(]|^[_^]/.test(atom) || text.endsWith(' ') ? ' ' : '');
      else if (atom === '(' || atom === ')' || atom === ',')
        text = (atom === '(' && !/[a-z] $/i.test(text) ? text : text.replace(/ +$/, '')) + atom;
      else text += RELATION.test(atom) ? ` ${atom} ` : atom;
    }
    return text;
  }

  #next(): string {
    while (this.tokens[this.#position]?.trim() === '') this.#position++;
    const token = this.tokens[this.#position++];
    if (token === undefined) throw new Unconvertible();
    return token;
  }

  #argument(): string {
    return squeeze(this.#atom(this.#next()));
  }

  #literal(): string {
    const first = this.#next();
    if (first !== '{') return first;
    const end = this.tokens.indexOf('}', this.#position);
    const tokens = this.tokens.slice(this.#position, end);
    if (end < 0 || tokens.some((token) => token === '{' || /^\\[a-z]/i.test(token))) throw new Unconvertible();
    this.#position = end + 1;
    return tokens.map((token) => token.replace(/^\\/, '').replace(/\s+/, ' ')).join('');
  }

  #atom(token: string): string {
    if (++this.#depth > MAXIMUM_DEPTH || token === '}') throw new Unconvertible();
    const text = this.#convert(token);
    this.#depth--;
    return text;
  }

  #convert(token: string): string {
    if (token === '{') return this.sequence('}');
    if (token === '^' || token === '_') return script(this.#argument().replace(/ ?([^\w ]) ?/g, '$1'), token);
    if (token === '\\\\') return ROW_END;
    if (token === '&') return CELL_END;
    if (token === "'") return '′';
    if (token === '~' || /^\\?\s/.test(token)) return ' ';
    return token.length > 1 && token[0] === '\\' ? this.#command(token.slice(1)) : token;
  }

  #command(name: string): string {
    if (/^[dtc]?frac$/.test(name)) {
      return this.#fraction();
    }
    if (name === 'binom') return `C(${this.#argument()}, ${this.#argument()})`;
    if (name === 'pmod') return ` (mod ${this.#argument()})`;
    if (name === 'sqrt') return this.#root();
    if (name === 'begin') return this.#environment();
    if (SIZES.has(name)) {
      if (this.tokens[this.#position] === '.') this.#position++;
      return '';
    }
    if (TEXT_COMMANDS.has(name)) return this.#literal();
    if (FUNCTIONS.has(name)) return `${/^[\w)]$/.test(this.tokens[this.#position - 2] ?? '') ? ' ' : ''}${name} `;
    const { symbols } = library('latex');
    if (FONTS.has(name)) {
      const text = this.#argument();
      return /^math(bb|cal|scr|frak)$/.test(name)
        ? text.replace(/[A-Za-z]/g, (letter) => lookUp(symbols, `\\${name}{${letter}}`) ?? letter)
        : text;
    }
    const accent = lookUp(ACCENTS, name);
    if (accent)
      return [...this.#argument()]
        .map((character) => character + accent)
        .join('')
        .normalize();
    const symbol = lookUp(SYMBOLS, name) ?? lookUp(symbols, `\\${name}`);
    if (symbol === undefined) throw new Unconvertible();
    // The blank in `\pi r` only ends the command.
    if (
      /^[α-ωΑ-Ω∂]$/.test(symbol) &&
      this.tokens[this.#position] === ' ' &&
      /^[a-z]$/i.test(this.tokens[this.#position + 1] ?? '')
    )
      this.#position++;
    return /^[∑∏∫∮]$/.test(symbol) ? `${symbol} ` : symbol;
  }

  #fraction(): string {
    const [above, below] = [this.#argument(), this.#argument()];
    const next = this.tokens[this.#position] ?? '';
    if (this.display && this.#depth === 1 && next !== '^') {
      const width = Math.max(textWidth(above), textWidth(below));
      const centred = (text: string): string => rowText(fitRow([span(text)], width, 'center'));
      this.stacks.push([centred(above), '─'.repeat(width), centred(below)]);
      return ' \0 ';
    }
    const fraction = `${grouped(above, true)}/${grouped(below, false)}`;
    if (next === '^') return `(${fraction})`;
    return lookUp(FRACTIONS, fraction) ?? (/^[\w\\(]/.test(next) && next !== '\\right' ? `${fraction} ` : fraction);
  }

  #root(): string {
    const hasDegree = this.tokens[this.#position] === '[';
    if (hasDegree) this.#position++;
    const degree = hasDegree ? squeeze(this.sequence(']')) : '2';
    const sign = lookUp({ 2: '√', 3: '∛', 4: '∜' }, degree) ?? `${script(degree, '^')}√`;
    const radicand = this.#argument();
    return sign + (/^([\d.]+|.)$/u.test(radicand) ? radicand : `(${radicand})`);
  }

  #environment(): string {
    const name = this.#literal();
    const brackets = lookUp(ENVIRONMENTS, name.replace(/\*$/, ''));
    if (brackets === undefined) throw new Unconvertible();
    if (name === 'array') this.#literal();
    const stacked = this.display && this.#depth === 1;
    const rows = grid(this.sequence('\\end'), brackets, !stacked);
    if (this.#literal() !== name) throw new Unconvertible();
    if (rows.length <= 1) return rows.join('');
    this.stacks.push(rows);
    return '\0';
  }
}

/** Sets text and stacks side by side, centred on the text's row. */
function assemble(line: string, stacks: string[][]): string[] {
  const parts = line.split(/(\0)/).map((part) => (part === '\0' ? (stacks.shift() ?? []) : [part]));
  const height = largest(parts.map((rows) => rows.length));
  return Array.from({ length: height }, (_, row) =>
    parts
      .map((rows) => rows[row - Math.floor((height - rows.length) / 2)] ?? ' '.repeat(largest(rows.map(textWidth))))
      .join(''),
  );
}

/** LaTeX as lines of Unicode. What cannot be converted comes back as it was written. */
export function mathToLines(latex: string, display: boolean): string[] {
  try {
    const converter = new Converter(latex.match(TOKEN) ?? [], display);
    const lines = grid(converter.sequence(), '', !display);
    return lines
      .flatMap((line) => assemble(line, converter.stacks))
      .map((line) => line.replaceAll('\u00a0', ' ').trimEnd());
  } catch (error) {
    if (error instanceof Unconvertible) return latex.split('\n');
    throw error;
  }
}
