import { MAXIMUM_DEPTH } from '../../deck/limits.js';
import { largest, lookUp } from '../../deck/values.js';
import { library } from '../../runtime/libraries.js';
import { textWidth } from '../../terminal/width.js';
import {
  ACCENTS,
  ENVIRONMENTS,
  FONTS,
  FRACTIONS,
  FUNCTIONS,
  SIZES,
  SYMBOLS,
  TEXT_COMMANDS,
  UNSEEN,
} from './latex-commands.js';
import { asDenominator, asFactor, asNumerator, endsInOperand, isOneFactor, startsFactor } from './math-brackets.js';
import { bracketed, CELL_END, gridInLine, piled, ROW_END, STAND_IN, Stacks, squeeze, widthOf } from './math-stacks.js';
import { TokenReader, Unconvertible } from './math-tokens.js';
import { script } from './scripts.js';

const RELATION = /^:?[=<>≤≥≠≈≡∼≅∝→←↦⇒⇐⇔∈∉⊂⊆⊃⊇]$/;
const HAS_BOUNDS = /^(?:[∑∏∐∫∬∭∮⋃⋂⋁⋀⨁⨂]|lim(?:sup|inf)?)$/;
const TAG_START = '\u00a0\u00a0';
const TAGGED = /^(.*?)\u00a0\u00a0(\([^()\u00a0]+\))\s*$/;
const LONGEST_FORMULA = 20_000;

type Bounds = Partial<Record<'^' | '_', string>>;

const compact = (text: string): string => text.replace(/ ?([^\w ]) ?/g, '$1');
const rowsOf = (text?: string): { rows: string[] } => ({
  rows: text ? text.replaceAll(CELL_END, ' ').split(ROW_END).map(squeeze) : [],
});

function scriptsOf(above?: string, below?: string): string {
  return (below ? script(compact(below), '_') : '') + (above ? script(compact(above), '^') : '');
}

function symbolOf(name: string): string | undefined {
  return lookUp(SYMBOLS, name) ?? lookUp(library('latex').symbols, `\\${name}`);
}

/** Reads LaTeX left to right. What has several rows is kept aside, to be stacked at the end. */
class Converter extends TokenReader {
  readonly stacks = new Stacks();
  #depth = 0;
  /** The end of the text so far in the group that is being read. */
  #before = '';

  constructor(
    latex: string,
    private mayStack: boolean,
  ) {
    super(latex);
  }

  sequence(end?: string): string {
    let text = '';
    const opened: number[] = [];
    for (let token = this.tokens[this.position++]; token !== end; token = this.tokens[this.position++]) {
      if (token === undefined) throw new Unconvertible();
      if (token === '\\over' || token === '\\choose') return this.#parted(squeeze(text), token, end);
      this.#before = text.slice(-8);
      if (token === '\\left') opened.push(text.length);
      const start = token === '\\right' ? opened.pop() : undefined;
      if (start !== undefined && this.stacks.hasGrid(text.slice(start))) {
        text = text.slice(0, start) + this.#fenced(text.slice(start));
        continue;
      }
      const first = this.position;
      let atom = this.#withBounds(this.#atom(token), token);
      // The scripts in `{x^2}^3` would run together.
      const mark = token === '{' ? this.peek() : '';
      if (/^[_^]$/.test(mark) && this.tokens.slice(first, this.position).includes(mark)) atom = `(${squeeze(atom)})`;
      if (token === '^' || token === '_')
        text = text.replace(/ +$/, '') + atom + (/[(]|^[_^]/.test(atom) || text.endsWith(' ') ? ' ' : '');
      else if (atom === '′' && token === "'") text = text.replace(/ +$/, '') + atom + (text.endsWith(' ') ? ' ' : '');
      else if (atom === '(' || atom === ')' || atom === ',')
        text = (atom === '(' && !/[a-z] $/i.test(text) ? text : text.replace(/ +$/, '')) + atom;
      else text += RELATION.test(atom) ? ` ${atom} ` : atom;
    }
    return text;
  }

  /** Plain TeX's `{a \over b}` and `{n \choose k}`. */
  #parted(above: string, token: string, end?: string): string {
    if (STAND_IN.test(above) || ++this.#depth > MAXIMUM_DEPTH)
      throw new Unconvertible(`it has too much before ${token}`);
    const below = this.#inLine(() => this.sequence(end));
    this.#depth--;
    if (token === '\\choose') return `C(${above}, ${below})`;
    const fraction = `${asNumerator(above)}/${asDenominator(below)}`;
    return end ? `(${fraction})` : fraction;
  }

  /** Brackets as tall as the grid between them. `text` starts with the left one, if there is one. */
  #fenced(text: string): string {
    const [, left, inner = ''] = /^ ?([([{|‖⟨]?)(.*)$/s.exec(text) ?? [];
    const right = this.#argument().replace('.', '');
    return this.stacks.keep(bracketed({ rows: this.stacks.assemble(squeeze(inner)).rows }, left, right));
  }

  #isBeforeFactor(): boolean {
    const next = this.peek(/^\s|^\\[,;:! ]/);
    return startsFactor(next) && startsFactor((next[0] === '\\' && symbolOf(next.slice(1))) || next);
  }

  #inLine(read: () => string): string {
    const { mayStack } = this;
    this.mayStack = false;
    const text = read();
    this.mayStack = mayStack;
    return squeeze(text);
  }

  /** An argument that may have several rows. */
  #body(): string {
    this.#before = '';
    return squeeze(this.#atom(this.next()));
  }

  #argument(): string {
    return this.#inLine(() => this.#body().replace(/ ?[\n\t] ?/g, ', '));
  }

  #option(): string | undefined {
    return this.takes('[') ? this.#inLine(() => this.sequence(']')) : undefined;
  }

  #atom(token: string): string {
    if (++this.#depth > MAXIMUM_DEPTH) throw new Unconvertible('it is nested too deeply');
    if (token === '}') throw new Unconvertible();
    const text = this.#convert(token);
    this.#depth--;
    return text;
  }

  #bounds(): Bounds {
    const bounds: Bounds = {};
    for (let mark = this.peek(); (mark === '^' || mark === '_') && !(mark in bounds); mark = this.peek()) {
      this.next();
      bounds[mark] = this.#inLine(() => this.#body());
    }
    return bounds;
  }

  #withBounds(atom: string, token: string): string {
    if (!this.mayStack || !atom.trim() || token === '{') return atom;
    const hasBounds = this.takes('\\limits') || HAS_BOUNDS.test(atom.trim());
    if (!hasBounds || !/^[_^]$/.test(this.peek())) return atom;
    const bounds = this.#bounds();
    return ` ${this.#between(compact(bounds['^'] ?? ''), atom.trim(), compact(bounds._ ?? ''))} `;
  }

  #between(above: string | undefined, main: string, below: string | undefined): string {
    if (this.mayStack) return this.stacks.keep(piled([rowsOf(above), this.stacks.assemble(main), rowsOf(below)], 1));
    return `${/^[a-z]{3,}( [a-z]{3,})?$/i.test(main) ? main : asFactor(main)}${scriptsOf(above, below)} `;
  }

  #convert(token: string): string {
    if (token === '{') return this.sequence('}');
    if (token === '^' || token === '_') return script(compact(this.#argument()), token);
    if (token.startsWith('\\\\')) return ROW_END;
    if (token === '&') return CELL_END;
    if (token === "'") return '′';
    if (token === ':' && this.tokens[this.position] === '=') return `:${this.next()}`;
    if (token === '~' || /^\\?\s/.test(token)) return ' ';
    return token.length > 1 && token[0] === '\\' ? this.#command(token.slice(1)) : token;
  }

  #command(name: string): string {
    if (/^[dtc]?frac$/.test(name)) return this.#fraction();
    if (/^[dt]?binom$/.test(name)) return `C(${this.#argument()}, ${this.#argument()})`;
    if (/^(under|over)brace$/.test(name)) return this.#brace(name === 'underbrace');
    if (/^(underset|overset|stackrel)$/.test(name)) {
      const [note, main] = [this.#argument(), this.#body()];
      const text = name === 'underset' ? this.#between('', main, note) : this.#between(note, main, '');
      return RELATION.test(main) || this.mayStack ? ` ${text} ` : text;
    }
    if (/^x(right|left)arrow$/.test(name)) {
      const below = this.#option();
      return ` ${this.#between(this.#argument(), name === 'xrightarrow' ? '→' : '←', below)} `;
    }
    if (name === 'pmod') return ` (mod ${this.#argument()})`;
    if (name === 'boxed') return `[${this.#body()}]`;
    if (name === 'tag') return TAG_START + (this.takes('*') ? this.literal() : `(${this.literal()})`);
    if (name === 'sqrt') return this.#root();
    if (name === 'begin') return this.#environment();
    if (name === 'operatorname' && this.takes('*')) {
      const [operator, bounds] = [this.literal(), this.#bounds()];
      return ` ${this.#between(bounds['^'], operator, bounds._)} `;
    }
    if (UNSEEN.has(name)) {
      this.#argument();
      return /space|phantom/.test(name) ? ' ' : '';
    }
    if (SIZES.has(name)) {
      if (this.tokens[this.position] === '.') this.position++;
      return '';
    }
    if (TEXT_COMMANDS.has(name)) return this.literal();
    if (FUNCTIONS.has(name)) return `${/^[\w)]$/.test(this.tokens[this.position - 2] ?? '') ? ' ' : ''}${name} `;
    if (FONTS.has(name)) {
      const text = this.#body();
      return /^math(bb|cal|scr|frak)$/.test(name)
        ? text.replace(/[A-Za-z]/g, (letter) => symbolOf(`${name}{${letter}}`) ?? letter)
        : text;
    }
    const accent = lookUp(ACCENTS, name);
    return accent ? this.#accented(accent, /line|cancel|not/.test(name)) : this.#symbol(name);
  }

  /** A line runs along all its characters, as any accent does along a word. Otherwise it is one mark. */
  #accented(accent: string, isLine: boolean): string {
    const text = this.#argument();
    if (isLine || /^[a-z]+$/i.test(text)) return text.replace(/./gu, `$&${accent}`).normalize();
    return (
      isOneFactor(text) && text[0] !== '(' ? text.replace(/./u, `$&${accent}`) : asFactor(text) + accent
    ).normalize();
  }

  #symbol(name: string): string {
    const symbol = symbolOf(name);
    if (symbol === undefined) throw new Unconvertible(`footlight does not know \\${name}`);
    // The blank in `\pi r` only ends the command.
    if (
      /^[α-ωΑ-Ω∂]$/.test(symbol) &&
      this.tokens[this.position] === ' ' &&
      /^[a-z]$/i.test(this.tokens[this.position + 1] ?? '')
    )
      this.position++;
    return /^[∑∏∫∮]$/.test(symbol) ? `${symbol} ` : symbol;
  }

  #brace(isUnder: boolean): string {
    const [body, { '^': above, _: below }] = [this.#body(), this.#bounds()];
    // With no sign of the brace, its note would be read as a power.
    if (!this.mayStack) return `${asFactor(body)}${isUnder ? '⏟' : '⏞'}${scriptsOf(above, below)} `;
    const main = this.stacks.assemble(body);
    const inner = Math.max(0, widthOf(main) - 3);
    const [left, point, right] = isUnder ? '╰┬╯' : '╭┴╮';
    const brace = rowsOf(`${left}${'─'.repeat(inner >> 1)}${point}${'─'.repeat(inner - (inner >> 1))}${right}`);
    return this.stacks.keep(
      piled([rowsOf(above), ...(isUnder ? [main, brace] : [brace, main]), rowsOf(below)], isUnder ? 1 : 2),
    );
  }

  #fraction(): string {
    const before = this.#before;
    const [above, below] = [this.#argument(), this.#argument()];
    const hasScript = /^[_^!']$/.test(this.peek());
    if (this.mayStack && this.#depth === 1 && !hasScript) {
      const bar = '─'.repeat(Math.max(textWidth(above), textWidth(below)));
      return ` ${this.stacks.keep({ rows: piled([{ rows: [above] }, { rows: [bar] }, { rows: [below] }], 1).rows })} `;
    }
    const fraction = `${asNumerator(above)}/${asDenominator(below)}`;
    if (hasScript) return `(${fraction})`;
    const small = lookUp(FRACTIONS, fraction);
    if (small) return small;
    const runsOn =
      /[/÷] ?$/.test(before) ||
      FUNCTIONS.has(/([a-z]+) +$/.exec(before)?.[1] ?? '') ||
      (/^[\d-]/.test(fraction) && endsInOperand(before.trimEnd()));
    const isDerivative = /^[d∂].*\/[d∂]/.test(fraction);
    if (runsOn || (this.#isBeforeFactor() && !isDerivative)) return `(${fraction})`;
    const next = this.tokens[this.position] ?? '';
    return /^[\w\\(]/.test(next) && next !== '\\right' ? `${fraction} ` : fraction;
  }

  #root(): string {
    const before = this.#before;
    const degree = this.#option() ?? '2';
    const sign = lookUp({ 2: '√', 3: '∛', 4: '∜' }, degree);
    const radicand = this.#argument();
    const root = (sign ?? `${script(degree, '^')}√`) + (/^([\d.]+|.)$/u.test(radicand) ? radicand : `(${radicand})`);
    // A degree would be read as a power of what is before it.
    if (/^[_^!']$/.test(this.peek()) || (!sign && endsInOperand(before))) return `(${root})`;
    if (!this.#isBeforeFactor() || /^[/|]$/.test(this.peek())) return root;
    while (/^\s|^\\[,;:! ]/.test(this.tokens[this.position] ?? '')) this.position++;
    return `${root}·`;
  }

  #environment(): string {
    const name = this.literal();
    const brackets = lookUp(ENVIRONMENTS, name.replace(/\*$/, ''));
    if (brackets === undefined) throw new Unconvertible(`footlight does not know \\begin{${name}}`);
    if (/^array|at\*?$/.test(name)) this.literal();
    const body = this.sequence('\\end');
    if (this.literal() !== name) throw new Unconvertible();
    if (!this.mayStack) return gridInLine(body, brackets, brackets !== '' || /^array|matrix/.test(name));
    const grid = this.stacks.grid(body, brackets);
    return grid.rows.length > 1 ? this.stacks.keep(grid) : grid.rows.join('');
  }
}

/** The tags of several rows stand under each other. */
function withTagsAligned(rows: readonly string[]): readonly string[] {
  const parts = rows.map((row) => TAGGED.exec(row) ?? [row, row]);
  const width = largest(parts.map(([, before = '']) => textWidth(before.trimEnd())));
  return parts.map(([row = '', before = '', tag]) =>
    tag ? `${before.trimEnd()}${' '.repeat(width - textWidth(before.trimEnd()))}   ${tag}` : row,
  );
}

/** LaTeX as lines of Unicode. What cannot be converted comes back as it was written, with the reason. */
export function convertMath(latex: string, display: boolean): { lines: string[]; problem?: string } {
  try {
    if (latex.length > LONGEST_FORMULA)
      throw new Unconvertible(`it is over the limit of ${LONGEST_FORMULA} characters`);
    if (STAND_IN.test(latex)) throw new Unconvertible('it has a character for private use');
    const converter = new Converter(latex, display);
    const text = converter.sequence();
    const rows = display ? converter.stacks.grid(text, '').rows : [gridInLine(text, '')];
    return {
      lines: (latex.split('\\tag').length > 2 ? withTagsAligned(rows) : rows).map((line) =>
        line.replaceAll('\u00a0', ' ').trimEnd(),
      ),
    };
  } catch (error) {
    if (error instanceof Unconvertible) return { lines: latex.split('\n'), problem: error.message };
    throw error;
  }
}

export function mathToLines(latex: string, display: boolean): string[] {
  return convertMath(latex, display).lines;
}
