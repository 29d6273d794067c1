import { isRecord, lookUp } from '../../deck/values.js';
import { readYaml } from '../../parse/front-matter/yaml.js';
import type { Head, Outline } from '../../render/figure/figure.js';
import { colorOfStyle, GraphBuilder, hides } from './graph/builder.js';
import { drawGraph } from './graph/draw-graph.js';
import { DIRECTIONS, type Graph, type GraphEdge } from './graph/model.js';
import { labelLines } from './labels.js';
import { type Drawer, faultAt, type Source, unreadable } from './source.js';

const ID =
  /(?:[^\s\0-/:-@[-^`{-\x7f]|[!#$?+'\\/*]|(?<=\w)(?:["`,]|%(?!%)|=(?=\w)|\.(?![.-]))|[-.](?=[^\s\0-/:-@[-^`{-\x7f])|:(?=\w)|&(?=\w)(?<=\w&))+/y;
/** Openers, the longest first, each with its closers. */
const BRACKETS: readonly (readonly [string, RegExp, Outline])[] = [
  ['(((', /\)\)\)/, 'pill'],
  ['((', /\)\)/, 'pill'],
  ['([', /\]\)/, 'pill'],
  ['[[', /\]\]/, 'double'],
  ['[(', /\)\]/, 'cylinder'],
  ['[/', /[/\\]\]/, 'slanted'],
  ['[\\', /[/\\]\]/, 'slanted'],
  ['{{', /\}\}/, 'pointed'],
  ['(', /\)/, 'round'],
  ['[', /\]/, 'square'],
  ['{', /\}/, 'pointed'],
  ['>', /\]/, 'slanted'],
];
const NAMED_SHAPES: readonly (readonly [RegExp, Outline])[] = [
  [/^(rounded|event|delay|half-rounded|cloud|bang|curv|display)/, 'round'],
  [/circ|stadium|terminal|pill|^start|^stop|junction|summary/, 'pill'],
  [/diam|decision|question|hex|prepare/, 'pointed'],
  [/cyl|^db$|database|das|disk/, 'cylinder'],
  [/subproc|subroutine|fr-rect|framed|procs|processes|st-rect/, 'double'],
  [/lean|trap|in-out|out-in|manual|sl-rect|priority|odd|flag|tape/, 'slanted'],
  [/doc|card|notch|brace|comment|tag/, 'note'],
];
const HEADS: Readonly<Record<string, Head>> = { '>': 'arrow', '<': 'arrow', o: 'circle', x: 'cross' };
const POINTED_DIRECTIONS = { '>': 'RIGHT', '<': 'LEFT', '^': 'UP', v: 'DOWN' } as const;
const WHOLE_LINK = /([<ox]?)(-{2,}[->ox]|={2,}[=>ox]|-?\.+-[>ox]?|~{3,})/y;
const LINK_WITH_TEXT =
  /([<ox]?)(?:--("[^"]*"|[^\n]*?) *(-{2,}[->ox])|==("[^"]*"|[^\n]*?) *(={2,}[=>ox])|-\.("[^"]*"|[^\n]*?) *(-?\.+-[>ox]?))/y;

type Link = Omit<GraphEdge, 'from' | 'to'>;
type Group = { readonly id: string; readonly start: number; readonly members: Set<string> };

class FlowchartReader {
  readonly #graph = new GraphBuilder();
  readonly #groups: Group[] = [];
  readonly #edgeNames = new Set<string>();
  readonly #text: string;
  #position = 0;

  constructor(private readonly source: Source) {
    this.#text = source.body;
  }

  read(): Graph {
    const direction = this.#take(/[ \t]*((?:TB|TD|BT|LR|RL)\b|[<>^v](?=[ \t]*[;\n]))/y)?.[1] ?? '';
    this.#graph.direction = lookUp({ ...DIRECTIONS, ...POINTED_DIRECTIONS }, direction) ?? 'DOWN';
    while (this.#take(/(?:[\s;]|%%.*)*/y) && this.#position < this.#text.length) {
      this.#statement();
      if (!this.#take(/[ \t]*(?:[;\n]|%%.*|$)/y)) throw this.#fault();
    }
    const [open] = this.#groups;
    if (open) throw faultAt(this.#lineAt(open.start), `its subgraph "${open.id}" has no "end"`);
    return this.#graph.build();
  }

  #take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.#position;
    const match = pattern.exec(this.#text) ?? undefined;
    if (match) this.#position = pattern.lastIndex;
    return match;
  }

  #lineAt(position: number): number {
    return this.source.line + this.#text.slice(0, position).split('\n').length - 1;
  }

  #fault(): Error {
    const line = this.#lineAt(this.#position);
    return unreadable({ line, text: this.#text.slice(this.#position, this.#position + 100).trim() || 'its end' });
  }

  #statement(): void {
    const start = this.#position;
    const line =
      this.#take(/(?:"[^"\n]*"|[^;\n])*/y)?.[0]
        .replace(/\s%%.*/, '')
        .trim() ?? '';
    if (this.#graph.obeys(line, this.#groups.at(-1)?.id) || this.#stylesLinks(line)) return;
    this.#position = start;
    if (this.#take(/subgraph\b[ \t]*/y)) this.#openGroup();
    else if (this.#take(/end(?=[ \t]*(?:[;\n]|%%|$))/y)) this.#closeGroup();
    else this.#chain();
  }

  #stylesLinks(line: string): boolean {
    const [, numbers, style = ''] = /^linkStyle +(default|[\d, ]+?) +(\D.*)$/.exec(line) ?? [];
    const { edges } = this.#graph;
    for (const index of numbers === 'default' ? edges.keys() : (numbers?.split(',').map(Number) ?? []))
      if (edges[index])
        edges[index] = {
          ...edges[index],
          color: colorOfStyle(style),
          ...(hides(style) ? { stroke: 'invisible' } : {}),
        };
    return numbers !== undefined;
  }

  #openGroup(): void {
    const written =
      this.#take(/(?:"[^"]*"|\[[^\]\n]*\]|[^;\n])*/y)?.[0]
        .replace(/\s%%.*/, '')
        .trim() ?? '';
    const [, name, title] = /^([^[\]"]+?) *\[(.*)\]$/s.exec(written) ?? [];
    const id = name ?? (written || `\n${this.#position}`);
    this.#graph.node(id, { label: labelLines(title ?? written), isGroup: true });
    this.#groups.at(-1)?.members.add(id);
    this.#groups.push({ id, start: this.#position, members: new Set() });
  }

  /** A node belongs to the first subgraph that ends with a mention of it. */
  #closeGroup(): void {
    const group = this.#groups.pop();
    if (!group) throw faultAt(this.#lineAt(this.#position), 'it has an "end" with no subgraph');
    const { nodes } = this.#graph;
    const around = new Set([group.id, ...this.#groups.map(({ id }) => id)]);
    for (let above = nodes.get(group.id)?.parent; above !== undefined; above = nodes.get(above)?.parent)
      around.add(above);
    for (const id of group.members)
      if (nodes.get(id)?.parent === undefined && !around.has(id)) this.#graph.node(id, { parent: group.id });
  }

  #chain(): void {
    let sources = this.#nodes();
    for (let link = this.#link(); link; link = this.#link()) {
      const targets = this.#nodes();
      for (const from of sources) for (const to of targets) this.#graph.edges.push({ ...link, from, to });
      if (this.#graph.edges.length > this.#text.length) throw new Error('it has too many edges');
      sources = targets;
    }
  }

  #nodes(): string[] {
    const ids = [this.#node()];
    while (this.#take(/[ \t]*&[ \t]*/y)) ids.push(this.#node());
    return ids;
  }

  #node(): string {
    const id = this.#take(ID)?.[0];
    if (!id) throw this.#fault();
    const data = this.#take(/@(\{(?:"[^"]*"|[^"}])*\})/y)?.[1];
    if (data && this.#edgeNames.has(id)) return id;
    const isGroup = this.#graph.node(id).isGroup;
    this.#groups.at(-1)?.members.add(id);
    if (data) this.#describe(id, data);
    const shape = this.#shape();
    if (shape && !isGroup) this.#graph.node(id, shape);
    this.#graph.addClasses(id, this.#take(/:::([\w]+(?:-\w+)*)/y)?.[1]);
    return id;
  }

  #describe(id: string, data: string): void {
    const lines = data.slice(1, -1).trim();
    const values = readYaml(/,\s*\w+ *:|^[^\n]*$/.test(lines) ? `{ ${lines} }` : lines.replace(/^ +/gm, '')).value;
    if (!isRecord(values)) throw this.#fault();
    const outline = NAMED_SHAPES.find(([names]) => names.test(String(values.shape)))?.[1];
    this.#graph.node(id, {
      ...(outline ? { outline } : {}),
      ...(values.label === undefined ? {} : { label: labelLines(String(values.label)) }),
    });
  }

  #shape(): { label: string[]; outline: Outline } | undefined {
    const start = this.#position + (/^ [[({]/.test(this.#text.slice(this.#position, this.#position + 2)) ? 1 : 0);
    for (const [opener, closer, outline] of BRACKETS) {
      if (!this.#text.startsWith(opener, start)) continue;
      const pattern = new RegExp(`( *"[^"]*" *|[^[\\](){}]*?|[^[\\]\\n]*?)${closer.source}`, 'y');
      pattern.lastIndex = start + opener.length;
      const label = pattern.exec(this.#text)?.[1];
      if (label === undefined) continue;
      this.#position = pattern.lastIndex;
      return { label: labelLines(label), outline };
    }
    return undefined;
  }

  #link(): Link | undefined {
    const start = this.#position;
    // An edge may start on the next line.
    const name = this.#take(/(?:\s*(?=[-=~<])|[ \t]*)(?:(\w+)@(?!\{))?/y)?.[1];
    const match = this.#take(WHOLE_LINK) ?? this.#take(LINK_WITH_TEXT);
    if (!match) {
      this.#position = start;
      return undefined;
    }
    if (name) this.#edgeNames.add(name);
    const [, first = '', ...parts] = match;
    const [arrow = '', inside] = parts.filter((part) => part !== undefined).reverse();
    const label = this.#take(/[ \t]*\|( *"[^"]*" *|[^|]*)\|/y)?.[1] ?? inside ?? '';
    this.#take(/\s*/y);
    const stroke =
      arrow[0] === '~' ? 'invisible' : arrow[0] === '=' ? 'thick' : arrow.includes('.') ? 'dotted' : 'solid';
    return { label: labelLines(label), stroke, start: lookUp(HEADS, first), end: lookUp(HEADS, arrow.slice(-1)) };
  }
}

export const readFlowchart = (source: Source): Graph => new FlowchartReader(source).read();
export const drawFlowchart: Drawer = (source, order) => drawGraph(readFlowchart(source), order);
