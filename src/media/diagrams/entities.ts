import { largest } from '../../deck/values.js';
import { textWidth } from '../../terminal/width.js';
import { GraphBuilder } from './graph/builder.js';
import { drawGraph } from './graph/draw-graph.js';
import type { Graph } from './graph/model.js';
import { labelLines } from './labels.js';
import { type Drawer, faultAt, type Source, type Statement, statementsOf, unreadable } from './source.js';

/** How many, as it is drawn, by the ways that it is written. */
const COUNTS: readonly (readonly [string, string])[] = [
  ['0..1', String.raw`\|o|o\||one or zero|zero or one`],
  ['0..*', String.raw`\}o|o\{|zero or more|zero or many|many\(0\)|0\+|many`],
  ['1..*', String.raw`\}\||\|\{|one or more|one or many|many\(1\)|1\+`],
  ['1', String.raw`\|\||only one|one|1`],
];
const COUNT = `(${COUNTS.map(([, forms]) => forms).join('|')})`;
const ENTITY = String.raw`("[^"]+"|[^\s"|{}[\]:]+)(?: *\[([^\]]+)\])?(?::::([\w,-]+))?`;
const RELATIONSHIP = new RegExp(
  String.raw`^${ENTITY} *${COUNT} *(--|\.\.|\.-|-\.|optionally to|to) *${COUNT} *${ENTITY} *:(.*)$`,
  'i',
);
const DECLARATION = new RegExp(String.raw`^${ENTITY} *(?:\{(.*?)(\})?)?$`);
const ATTRIBUTE = /((?:[^\s"(]|\([^)]*\))+) +([^\s"]+)((?: *,? *\b(?:PK|FK|UK)\b)*) *(?:"([^"]*)")?\s*/giy;

const countOf = (written = ''): string | undefined =>
  COUNTS.find(([, forms]) => new RegExp(`^(?:${forms})$`, 'i').test(written))?.[0];

function attributesIn(statement: Statement): string[][] {
  const found = [...statement.text.matchAll(ATTRIBUTE)];
  if (found.map(([all]) => all).join('') !== statement.text) throw unreadable(statement);
  return found.map(([, type = '', name = '', keys = '', comment = '']) => [
    type.replace(/~(.*)~/, '<$1>'),
    name,
    keys.trim(),
    comment,
  ]);
}

function inColumns(rows: readonly (readonly string[])[]): string[] {
  const widths = [0, 1, 2, 3].map((column) => largest(rows.map((cells) => textWidth(cells[column] ?? ''))));
  const padded = (text: string, column: number): string =>
    widths[column] ? text + ' '.repeat(widths[column] - textWidth(text) + 2) : '';
  return rows.map((cells) => cells.map(padded).join('').trimEnd());
}

export function readEntities(source: Source): Graph {
  const graph = new GraphBuilder();
  const attributes = new Map<string, string[][]>();
  const entity = (name = '', alias?: string, classes?: string): string => {
    const id = name.replaceAll('"', '');
    if (alias || !graph.nodes.has(id))
      graph.node(id, { label: labelLines(`\`${(alias ?? id).replaceAll('"', '')}\``) });
    graph.addClasses(id, classes);
    return id;
  };
  const statements = statementsOf(source).map(({ text, line }) => ({
    text: text.replace(/\s+%%.*/, '').replaceAll('\t', ' '),
    line,
  }));
  for (let statement = statements.shift(); statement; statement = statements.shift()) {
    if (graph.obeys(statement.text)) continue;
    const relationship = RELATIONSHIP.exec(statement.text);
    if (relationship) {
      const [first, line, second] = relationship.slice(4, 7);
      graph.edges.push({
        from: entity(...relationship.slice(1, 4)),
        to: entity(...relationship.slice(7, 10)),
        fromCount: countOf(first),
        toCount: countOf(second),
        stroke: line === '--' || line?.toLowerCase() === 'to' ? 'solid' : 'dotted',
        label: labelLines(relationship[10] ?? ''),
      });
      continue;
    }
    const [, name, alias, classes, body, closer] = DECLARATION.exec(statement.text) ?? [];
    if (!name) throw unreadable(statement);
    const id = entity(name, alias, classes);
    const end = body !== undefined && !closer ? statements.findIndex(({ text }) => text.endsWith('}')) : undefined;
    if (end === -1) throw faultAt(statement.line, `its entity "${id}" has no closing }`);
    const lines = [{ ...statement, text: body ?? '' }, ...statements.splice(0, (end ?? -1) + 1)];
    const rows = lines.flatMap((line) => attributesIn({ ...line, text: line.text.replace(/\}$/, '').trim() }));
    attributes.set(id, [...(attributes.get(id) ?? []), ...rows]);
  }
  for (const [id, rows] of attributes) if (rows.length > 0) graph.node(id, { sections: [inColumns(rows)] });
  return graph.build();
}

export const drawEntities: Drawer = (source, order) => drawGraph(readEntities(source), order);
