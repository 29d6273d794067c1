import { lookUp } from '../../deck/values.js';
import type { Head } from '../../render/figure/figure.js';
import { GraphBuilder } from './graph/builder.js';
import { drawGraph } from './graph/draw-graph.js';
import type { Graph } from './graph/model.js';
import { labelLines } from './labels.js';
import { type Drawer, faultAt, type Source, type Statement, statementsOf, unreadable } from './source.js';

const NAME = String.raw`(\x60[^\x60]+\x60|(?:[^\s\0-/:-@[-^\x60{-\x7f]|[-.](?=\w))+?)(~[^\s].*?~+)?`;
const RELATION = new RegExp(
  String.raw`^${NAME} *(?:"([^"]*)" *)?(<\||[*<]|(?<=[ "])o|\(\))?(--|\.\.)(\|>|[*>]|o(?=[ "])|\(\))? *(?:"([^"]*)" *)?${NAME} *(?::(.*))?$`,
);
const DECLARATION = new RegExp(
  String.raw`^class +${NAME} *(?:\[(".*")\])? *(?::::([\w-]+))? *(<<.+?>>)? *(?:\{(.*?)(\})?)?$`,
);
/** A class's name, alone or with one member. */
const MEMBER = new RegExp(`^${NAME} *(?::(?!:)(.+))?$`);
const ANNOTATION = new RegExp(`^(<<.+?>>) *${NAME}$`);
const NOTE = new RegExp(`^note +(?:for +${NAME} +)?(".*")$`);
const HEADS: Readonly<Record<string, Head>> = {
  '<|': 'triangle',
  '|>': 'triangle',
  '*': 'diamond',
  o: 'hollow-diamond',
  '<': 'arrow',
  '>': 'arrow',
  '()': 'circle',
};

/** `List~List~int~~` is `List<List<int>>`. A tilde that starts a member is its visibility. */
function withGenerics(text: string): string {
  return text.replace(/(?<=\w)~[^~].*~/, (part) => part.replace(/~(?=\w)/g, '<').replaceAll('~', '>'));
}

class ClassReader {
  readonly #graph = new GraphBuilder();
  readonly #members = new Map<string, string[]>();
  readonly #namespaces: string[] = [];

  read(statements: Statement[]): Graph {
    for (let statement = statements.shift(); statement; statement = statements.shift()) {
      const text = statement.text.replace(/\s%%.*|;$/, '');
      if (
        !this.#graph.obeys(text, undefined, 'cssClass') &&
        !this.#declares({ ...statement, text }, statements) &&
        !this.#obeys(text)
      )
        throw unreadable(statement);
    }
    for (const [id, members] of this.#members) {
      const kinds = members.flatMap((line) => /^<<(.+)>>$/.exec(line)?.[1] ?? []).map((kind) => `«${kind}»`);
      const lines = members.filter((line) => !line.startsWith('<<')).map(withGenerics);
      const sections = [lines.filter((line) => !line.includes('(')), lines.filter((line) => line.includes('('))];
      this.#graph.node(id, {
        label: [...kinds, ...this.#graph.node(id).label],
        sections: sections.filter((part) => part.length > 0),
      });
    }
    return this.#graph.build();
  }

  #class(name: string, generics?: string): string {
    const id = name.replaceAll('`', '');
    return this.#graph.node(id, generics ? { label: [withGenerics(`_${generics}`).replace('_', () => id)] } : {}).id;
  }

  #add(id: string, ...lines: readonly (string | undefined)[]): true {
    this.#members.set(id, [...(this.#members.get(id) ?? []), ...lines.flatMap((line) => line?.trim() || [])]);
    return true;
  }

  #declares({ text, line: start }: Statement, rest: Statement[]): boolean {
    const [, name, generics, label, classes, kind, body, closer] = DECLARATION.exec(text) ?? [];
    if (!name) return false;
    const id = this.#class(name, generics);
    const parent = this.#namespaces.at(-1);
    this.#graph.node(id, { ...(label ? { label: labelLines(label) } : {}), ...(parent ? { parent } : {}) });
    this.#graph.addClasses(id, classes);
    const opensBelow = body === undefined && rest[0]?.text === '{';
    if (opensBelow) rest.shift();
    const end =
      opensBelow || (body !== undefined && !closer) ? rest.findIndex((line) => /^[^{]*\}$/.test(line.text)) : undefined;
    if (end === -1) throw faultAt(start, `its class "${id}" has no closing }`);
    return this.#add(
      id,
      kind,
      body,
      ...rest.splice(0, (end ?? -1) + 1).map((line) => line.text.replace(/^([^{]*)\}$/, '$1')),
    );
  }

  #relates(text: string): boolean {
    const [
      ,
      left,
      leftGenerics,
      fromCount,
      start = '',
      line,
      end = '',
      toCount,
      right = '',
      rightGenerics,
      label = '',
    ] = RELATION.exec(text) ?? [];
    if (!left) return false;
    const [from, to] = [this.#class(left, leftGenerics), this.#class(right, rightGenerics)];
    const stroke = line === '..' ? 'dotted' : 'solid';
    this.#graph.edges.push({
      from,
      to,
      fromCount,
      toCount,
      stroke,
      start: lookUp(HEADS, start),
      end: lookUp(HEADS, end),
      label: labelLines(label),
    });
    return true;
  }

  #obeys(text: string): boolean {
    if (text === '}') return this.#namespaces.pop() !== undefined;
    const [, space, title] = /^namespace +([^\s[{]+) *(?:\[(".*")\])? *\{$/.exec(text) ?? [];
    if (space) {
      const parent = this.#namespaces.at(-1);
      this.#namespaces.push(
        this.#graph.node(`${parent ?? ''}\n${space}`, { label: labelLines(title ?? space), isGroup: true, parent }).id,
      );
      return true;
    }
    const [, about, , note] = NOTE.exec(text) ?? [];
    if (note) {
      const { id } = this.#graph.node(`\n\n${this.#graph.nodes.size}`, {
        label: labelLines(note),
        outline: 'note',
        color: 'yellow',
      });
      if (about) this.#graph.edges.push({ from: id, to: this.#class(about), stroke: 'dotted' });
      return true;
    }
    const [, kind, annotated] = ANNOTATION.exec(text) ?? [];
    if (annotated) return this.#add(this.#class(annotated), kind);
    if (this.#relates(text)) return true;
    const [, owner, generics, member] = MEMBER.exec(text) ?? [];
    return owner !== undefined && this.#add(this.#class(owner, generics), member);
  }
}

export const readClasses = (source: Source): Graph => new ClassReader().read(statementsOf(source));
export const drawClasses: Drawer = (source, order) => drawGraph(readClasses(source), order);
