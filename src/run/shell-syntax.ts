const TOKEN =
  /\\.?|\$'|\$\(\(|\$\(|\$\{|\(\(|<<<|<<-?[ \t]*(?:'[^']*'|"[^"]*"|[^\s;&|<>()]+)|&&|\|\||;;|[<>]&|[^\s'"`\\$;&|<>()]+|\S/y;
const OPENERS = new Map([
  ["'", "'"],
  ["$'", "$'"],
  ['"', '"'],
  ['`', '`'],
  ['(', ')'],
  ['$(', ')'],
  ['${', '${'],
  ['((', '))'],
  ['$((', '))'],
]);
/** What matters inside each kind of quote. A `sum` is a bracket inside arithmetic. */
const QUOTED = new Map([
  ["'", /'/g],
  ["$'", /\\.|'/g],
  ['"', /\\.|"|`|\$\(/g],
  ['${', /\\.|\}/g],
  ['))', /[()]/g],
  ['sum', /[()]/g],
]);
/** The words that open a part, and the part that each must be in. */
const KEYWORDS = new Map<string, { from?: string; to?: string }>([
  ['if', { to: 'if' }],
  ['then', { from: 'if', to: 'then' }],
  ['elif', { from: 'then', to: 'if' }],
  ['else', { from: 'then', to: 'then' }],
  ['fi', { from: 'then' }],
  ['while', { to: 'loop' }],
  ['until', { to: 'loop' }],
  ['for', { to: 'loop' }],
  ['select', { to: 'loop' }],
  ['do', { from: 'loop', to: 'do' }],
  ['done', { from: 'do' }],
  ['case', { to: 'case' }],
  ['esac', { from: 'case' }],
  ['{', { to: '{' }],
  ['}', { from: '{' }],
]);

/** Follows a shell script a line at a time, far enough to tell where its commands end. */
export class ShellReader {
  /** The quotes, brackets and compound commands that are open. */
  readonly #open: string[] = [];
  readonly #documents: string[] = [];
  #goesOn = false;
  #startsCommand = true;

  /** Whether a shell would run what it has read, and not ask for more. */
  get isComplete(): boolean {
    return this.#open.length === 0 && this.isBetweenCommands;
  }

  /** Whether the next line starts a command whose status nothing tests: at the top, or in the body of an `if` or a loop. */
  get isBetweenCommands(): boolean {
    return (
      !this.#goesOn && this.#documents.length === 0 && this.#open.every((part) => part === 'then' || part === 'do')
    );
  }

  read(line: string): void {
    if (this.#documents.length > 0 && !this.#goesOn) {
      if (line.replace(/^\t+/, '') === this.#documents[0]) this.#documents.shift();
      return;
    }
    const wasEscaped = this.#goesOn && !this.#startsCommand;
    if (wasEscaped) this.#goesOn = false;
    for (let at = 0; at < line.length; ) at = this.#quoted(line, at) ?? this.#token(line, at);
    if (!this.#goesOn) this.#startsCommand = true;
  }

  /** Passes over what is inside quotes, up to their end or to a command inside them. */
  #quoted(line: string, at: number): number | undefined {
    const part = this.#open.at(-1) ?? '';
    const ends = QUOTED.get(part);
    if (!ends) return undefined;
    ends.lastIndex = at;
    const [found] = ends.exec(line) ?? [];
    if (found === undefined) return line.length;
    const inner = found === '$(' || found === '(' || (part === '"' && found === '`') ? found : undefined;
    if (inner) this.#open.push(part === '))' || part === 'sum' ? 'sum' : (OPENERS.get(inner) as string));
    else if (found[0] !== '\\') this.#open.pop();
    if (part === '))' && !inner && line[ends.lastIndex] === ')') ends.lastIndex++;
    this.#startsCommand = inner !== undefined;
    return ends.lastIndex;
  }

  #token(line: string, at: number): number {
    if (/\s/.test(line[at] ?? '')) return at + 1;
    if (line[at] === '#' && /^$|[\s;&|(]/.test(line[at - 1] ?? '')) return line.length;
    TOKEN.lastIndex = at;
    const token = TOKEN.exec(line)?.[0] ?? ' ';
    const end = at + token.length;
    const inside = this.#open.at(-1);
    const isWord = /^$|[\s;&|()<>]/.test(line[end] ?? '');
    const keyword = isWord && (this.#startsCommand || line.startsWith('function ')) ? KEYWORDS.get(token) : undefined;
    if (keyword && (!keyword.from || keyword.from === inside)) {
      if (keyword.from) this.#open.pop();
      if (keyword.to) this.#open.push(keyword.to);
    } else if (token === inside && (token === ')' || token === '`')) this.#open.pop();
    else if (OPENERS.has(token)) this.#open.push(OPENERS.get(token) as string);
    else if (/^<<(?!<)/.test(token)) this.#documents.push(token.replace(/^<<-?\s*|['"\\]/g, ''));
    this.#goesOn = token === '\\' || token === '|' || token === '&&' || token === '||' || /^\w+ *\(\) *$/.test(line);
    this.#startsCommand =
      /^([;&|()!]|;;|&&|\|\||\$\()$/.test(token) || (keyword !== undefined && !/^(for|select|case)$/.test(token));
    return end;
  }
}
