import { GraphBuilder } from './graph/builder.js';
import { drawGraph } from './graph/draw-graph.js';
import type { Graph } from './graph/model.js';
import { labelLines } from './labels.js';
import { type Drawer, faultAt, type Source, type Statement, statementsOf, unreadable } from './source.js';

const STATE = String.raw`(\[\*\]|[^\s:{}]+?)(?::::([\w-]+))?`;
const TRANSITION = new RegExp(String.raw`^${STATE}\s*-->\s*${STATE}\s*(?::(.*))?$`);
const DESCRIPTION = new RegExp(String.raw`^${STATE}\s*(?::(?!:)(.*))?$`);
const DECLARATION =
  /^state +(?:"([^"]*)" +as +)?([^\s{:<[]+)(?::::([\w-]+))? *(?:<<(\w+)>>|\[\[(\w+)\]\])? *(?::(.*)|(\{))?$/i;
const NOTE = /^note +(?:left|right) +of +([^\s:]+) *(?::(.*))?$/i;
const FLOATING_NOTE = /^note +"([^"]*)" +as +(\S+)$/i;
/** The first of several statements on a line: a closer, an opener, or what has no description and ends at `;` or `}`. */
const FIRST = /^(?:\}|state +(?:"[^"]*"|:::|[^{":;])*\{|(?:"[^"]*"|:::|[^{}":;])+(?=[;}]))/i;
/** A description ends at a semicolon that a transition follows, or at a brace that it did not open. */
const DESCRIBED = /^(?:[^{};]|\{[^{}]*\}|;(?! *[^\s;]+ *-->))+(?=;|(?<= )\}[ };]*$)/;

/** A line's first statement, and the rest of it. */
function parted(line: string, isInside: boolean): [string, string] {
  const text = line.replace(/\s%%.*|^#.*|;$/, '').trim();
  const described = /^(?:classDef|style|note) /i.test(text) ? undefined : DESCRIBED.exec(text)?.[0];
  const after = text.slice(described?.length);
  const first =
    FIRST.exec(text)?.[0] ??
    (/^; *[^\s;]+ *-->/.test(after) || (isInside && after[0] === '}') ? described : undefined) ??
    text;
  return [first.trim(), text.slice(first.length).replace(/^[\s;]+/, '')];
}

class StateReader {
  readonly #graph = new GraphBuilder('round');
  readonly #open: string[] = [];
  readonly #descriptions = new Map<string, string[]>();
  /** The states that `--` has parted into regions. */
  readonly #parted = new Set<string>();
  #count = 0;

  read(statements: Statement[]): Graph {
    const openers: number[] = [];
    for (let statement = statements.shift(); statement; statement = statements.shift()) {
      const { line } = statement;
      const opensBelow = /^state [^{]*$/i.test(statement.text) && statements[0]?.text.startsWith('{');
      const [text, rest] = parted(statement.text + (opensBelow ? statements.shift()?.text : ''), this.#open.length > 0);
      if (rest) statements.unshift({ text: rest, line });
      if (!text || this.#graph.obeys(text, this.#open.at(-1)) || this.#note({ text, line }, statements)) continue;
      if (!this.#obeys(text)) throw unreadable({ text, line });
      openers.length = Math.min(openers.length, this.#open.length);
      if (openers.length < this.#open.length) openers.push(line);
    }
    if (this.#open.length > 0) throw faultAt(openers.at(-1), 'one of its states has no closing }');
    for (const [id, label] of this.#descriptions) this.#graph.node(id, { label });
    return this.#graph.build();
  }

  /** A state belongs to the composite that mentions it first. Each `[*]` is a sign of its own. */
  #state(name: string, classes?: string, sign = '●'): string {
    const id = name === '[*]' ? `\n${this.#count++}` : name;
    const parent = this.#open.at(-1);
    const isAround = this.#open.some((open) => open === id || this.#graph.nodes.get(open)?.parent === id);
    if (this.#graph.node(id).parent === undefined && !isAround) this.#graph.node(id, { parent });
    if (id !== name) this.#graph.node(id, { outline: 'sign', label: [sign] });
    this.#graph.addClasses(id, classes);
    return id;
  }

  #describe(id: string, text: string | undefined): void {
    if (text?.trim()) this.#descriptions.set(id, [...(this.#descriptions.get(id) ?? []), ...labelLines(text)]);
  }

  #note({ text, line }: Statement, rest: Statement[]): boolean {
    const [, words = '', own] = FLOATING_NOTE.exec(text) ?? [];
    if (own) {
      this.#graph.node(this.#state(own), { label: labelLines(words), outline: 'note', color: 'yellow' });
      return true;
    }
    const [, name, written] = NOTE.exec(text) ?? [];
    if (!name) return false;
    const end = written === undefined ? rest.findIndex((next) => /^end note$/i.test(next.text)) : undefined;
    if (end === -1) throw faultAt(line, 'one of its notes has no "end note"');
    const lines =
      end === undefined
        ? [written]
        : rest
            .splice(0, end + 1)
            .slice(0, -1)
            .map((next) => next.text);
    const { id } = this.#graph.node(`\n${this.#count++}`, {
      label: labelLines(lines.join('\n')),
      outline: 'note',
      color: 'yellow',
      parent: this.#graph.nodes.get(name)?.parent,
    });
    this.#graph.edges.push({ from: this.#graph.node(name).id, to: id, stroke: 'dotted' });
    return true;
  }

  #openRegion(parent: string): string {
    const { id } = this.#graph.node(`\n${this.#count++}`, { label: [], isGroup: true, parent });
    this.#parted.add(id);
    return id;
  }

  /** `--` ends one region of a state and starts the next. */
  #divide(): boolean {
    const current = this.#open.pop();
    if (current === undefined) return false;
    const isRegion = this.#parted.has(current);
    const state = isRegion ? (this.#graph.node(current).parent as string) : current;
    const members = isRegion ? [] : [...this.#graph.nodes.values()].filter(({ parent }) => parent === state);
    const first = members.length > 0 ? this.#openRegion(state) : undefined;
    for (const { id } of members) this.#graph.node(id, { parent: first });
    this.#open.push(this.#openRegion(state));
    return true;
  }

  #declare([, title, name = '', classes, kind, sameKind, description, brace]: RegExpExecArray): true {
    const id = this.#state(name, classes);
    this.#describe(id, title);
    this.#describe(id, description);
    if (kind ?? sameKind)
      this.#graph.node(
        id,
        (kind ?? sameKind)?.toLowerCase() === 'choice' ? { outline: 'pointed', label: ['?'] } : { outline: 'bar' },
      );
    if (brace) this.#open.push(this.#graph.node(id, { isGroup: true }).id);
    return true;
  }

  #obeys(text: string): boolean {
    if (text === '}') return this.#open.pop() !== undefined;
    if (text === '--') return this.#divide();
    if (/^(hide empty description|scale \d+ width)$/i.test(text)) return true;
    const declaration = DECLARATION.exec(text);
    if (declaration) return this.#declare(declaration);
    const [, from, fromClasses, to = '', toClasses, label = ''] = TRANSITION.exec(text) ?? [];
    if (from) {
      this.#graph.edges.push({
        from: this.#state(from, fromClasses),
        to: this.#state(to, toClasses, '◉'),
        label: labelLines(label),
        end: 'arrow',
      });
      return true;
    }
    const [, name, classes, description] = DESCRIPTION.exec(text) ?? [];
    if (!name || name.includes('->')) return false;
    this.#describe(this.#state(name, classes), description);
    return true;
  }
}

export const readStates = (source: Source): Graph => new StateReader().read(statementsOf(source));
export const drawStates: Drawer = (source, order) => drawGraph(readStates(source), order);
