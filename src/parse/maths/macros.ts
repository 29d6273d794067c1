import { tokensOf } from '../../deck/tex.js';

/** `usual` is the value of a first argument that is optional. A `final` body is not expanded again. */
export type Macro = {
  readonly count: number;
  readonly body: readonly string[];
  readonly usual?: readonly string[];
  readonly isFinal?: boolean;
};

/** The macros that hold at some place, by their commands. */
export type Macros = { get(command: string): Macro | undefined; set(command: string, macro: Macro): unknown };

export const DEFINES =
  /\\(?:(?:re)?newcommand|providecommand|[gex]?def|let|DeclareMathOperator|DeclarePairedDelimiter)(?![a-zA-Z])/;
const DEFINER = new RegExp(`^${DEFINES.source}$`);
export const MOST_EXPANSIONS = 1000;
const LONGEST_RESULT = 20_000;
/** Put before a command, it keeps the meaning that it has without our macros. */
const FINAL = '\0';

const isCommand = (token = ''): boolean => token.startsWith('\\') && token.length > 1;

/** What is still to be read. The next token is the last, so that a macro's body is cheap to put in front. */
class Input {
  readonly #tokens: string[];

  constructor(tex: string) {
    this.#tokens = tokensOf(tex).reverse();
  }

  get length(): number {
    return this.#tokens.length;
  }

  next(): string | undefined {
    return this.#tokens.pop();
  }

  putBack(tokens: readonly string[]): void {
    for (let index = tokens.length - 1; index >= 0; index--) this.#tokens.push(tokens[index] as string);
  }

  takes(wanted: string): boolean {
    const index = this.#tokens.findLastIndex((token) => token.trim() !== '');
    if (this.#tokens[index] !== wanted) return false;
    this.#tokens.length = index;
    return true;
  }

  /** All up to `closer`, outside braces. */
  until(closer: string): string[] {
    const tokens: string[] = [];
    for (let [token, depth] = [this.next(), 0]; token !== undefined; token = this.next()) {
      if (token === closer && depth === 0) break;
      depth += token === '{' ? 1 : token === '}' ? -1 : 0;
      tokens.push(token);
    }
    return tokens;
  }

  option(): string[] | undefined {
    return this.takes('[') ? this.until(']') : undefined;
  }

  /** A group's content, or one token. */
  argument(): string[] {
    if (this.takes('{')) return this.until('}');
    while (this.#tokens.at(-1)?.trim() === '') this.#tokens.pop();
    return this.length > 0 && this.#tokens.at(-1) !== '}' ? [this.next() as string] : [];
  }

  /** Plain TeX's `#1#2`, up to the body. Nothing if anything else stands between them, which we do not match. */
  parameters(): number | undefined {
    const start = this.#tokens.lastIndexOf('{');
    const written = this.#tokens.slice(start + 1).filter((token) => token.trim());
    if (start < 0 || !written.every((token) => /^#\d$/.test(token))) return undefined;
    this.#tokens.length = start + 1;
    return written.length;
  }
}

function readMacro(definer: string, isStarred: boolean, input: Input, macros: Macros): Macro | undefined {
  if (definer === '\\let') {
    input.takes('=');
    const [other = ''] = input.argument();
    return macros.get(other) ?? { count: 0, body: [other], isFinal: true };
  }
  if (definer === '\\DeclareMathOperator')
    return { count: 0, body: ['\\operatorname', ...(isStarred ? ['*'] : []), '{', ...input.argument(), '}'] };
  if (definer === '\\DeclarePairedDelimiter')
    return { count: 1, body: ['\\left', ...input.argument(), '#1', '\\right', ...input.argument()] };
  const count = definer.endsWith('def') ? input.parameters() : Number(input.option()?.join('') ?? 0);
  if (count === undefined || !(count >= 0 && count <= 9)) return undefined;
  const usual = count > 0 && !definer.endsWith('def') ? input.option() : undefined;
  return { count, usual, body: input.argument().filter((token) => token !== '\\ensuremath') };
}

/** Reads what follows a defining command. If that is no definition, it gives back what it has taken. */
function define(definer: string, input: Input, macros: Macros): string[] {
  const isStarred = input.takes('*');
  const name = input.argument();
  const command = name.join('').trim();
  const macro = isCommand(command) ? readMacro(definer, isStarred, input, macros) : undefined;
  if (!macro) return [definer, ...name];
  if (definer !== '\\providecommand' || !macros.get(command)) macros.set(command, macro);
  return [];
}

function bodyOf({ count, body, usual, isFinal }: Macro, input: Input): string[] {
  const values = Array.from({ length: count }, (_, index) =>
    index === 0 && usual ? (input.option() ?? usual) : input.argument(),
  );
  return body.flatMap((token) =>
    isFinal ? FINAL + token : /^#\d$/.test(token) ? (values[Number(token[1]) - 1] ?? []) : token,
  );
}

/** A letter that comes to stand after a command must not lengthen its name. */
function joined(tokens: readonly string[]): string {
  const touches = (token: string, index: number): boolean =>
    /^[a-zA-Z]/.test(token) && /^\\[a-zA-Z]/.test(tokens[index - 1] ?? '');
  return tokens.map((token, index) => (touches(token, index) ? `{${token}}` : token)).join('');
}

/**
 * The one expander, before both the text form and the typeset one. It takes definitions out of `tex` and into `macros`.
 * Nothing is returned past the limits, which a macro that calls itself soon reaches.
 */
export function expand(tex: string, macros: Macros, expandsUses = true): string | undefined {
  const input = new Input(tex);
  const longest = Math.max(input.length, Math.min(LONGEST_RESULT, 2000 + 50 * input.length));
  const output: string[] = [];
  let expansions = 0;
  for (let token = input.next(); token !== undefined; token = input.next()) {
    const macro = expandsUses && isCommand(token) ? macros.get(token) : undefined;
    if (macro) {
      if (macro.body.length > longest) return undefined;
      input.putBack(bodyOf(macro, input));
      if (++expansions > MOST_EXPANSIONS || input.length + output.length > longest) return undefined;
    } else if (isCommand(token) && DEFINER.test(token)) {
      for (const unread of define(token, input, macros)) output.push(unread);
    } else {
      output.push(token.replace(FINAL, ''));
    }
  }
  return joined(output);
}

/** Reads the definitions in a text into `macros`, and gives what is left. */
export const withoutDefinitions = (tex: string, macros: Macros): string => expand(tex, macros, false) ?? tex;

const BRACES = String.raw`\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{[^{}]*\})*\})*\})*\})*\}`;
const NAME = String.raw`\\(?:[a-zA-Z]+|.)`;
const DEFINITION = new RegExp(
  String.raw`\\let *${NAME} *=? *${NAME}|${DEFINES.source}\*?\s*(?:\{\s*${NAME}\s*\}|${NAME})(?:#\d|\s*\[[^\]\n]*\])*\s*(?:${BRACES}|${NAME})(?:${BRACES})?`,
  'y',
);

/** The definition that starts at a place in markdown, as far as it reaches. */
export function definitionAt(text: string, start: number): string | undefined {
  DEFINITION.lastIndex = 0;
  return DEFINITION.exec(text.slice(start, start + 5000))?.[0];
}
