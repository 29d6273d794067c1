import { lookUp } from '../../../deck/values.js';
import { toRgb } from '../../../theme/color.js';
import { namedColor } from '../../../theme/named-color.js';
import { resolveTheme } from '../../../theme/theme.js';
import { DIRECTIONS, type Direction, type Graph, type GraphEdge, type GraphNode } from './model.js';

const HUES = resolveTheme({ name: '', colors: {}, admonitions: {} }).hues;
const LEAST_CHROMA = 12;

/** The first colour that has a hue. Black, white and greys were meant for another background, and say nothing on ours. */
export function firstColorful(...written: readonly (string | undefined)[]): string | undefined {
  return written.find((name) => {
    const color = name && namedColor(name, HUES);
    const channels = color ? toRgb(color) : [0];
    return Math.max(...channels) - Math.min(...channels) >= LEAST_CHROMA;
  });
}

export function colorOfStyle(style: string): string | undefined {
  const property = (name: string): string | undefined =>
    new RegExp(`(?:^|[,;\\s])${name} *: *(rgba?\\([^)]*\\)|[#\\w]+)`).exec(style)?.[1];
  return firstColorful(property('fill'), property('stroke'), property('color'));
}

export const hides = (style: string): boolean =>
  /(?:^|[,;\s])(?:display *: *none|visibility *: *hidden|opacity *: *0(?![.\d]))/.test(style);

/** Gathers a graph from statements that may mention a node before they describe it. */
export class GraphBuilder {
  direction: Direction = 'DOWN';
  readonly nodes = new Map<string, GraphNode>();
  readonly edges: GraphEdge[] = [];
  readonly #classes = new Map<string, string[]>();
  readonly #classStyles = new Map<string, string>();
  readonly #ownStyles = new Map<string, string>();

  constructor(private readonly outline: GraphNode['outline'] = 'square') {}

  node(id: string, changes: Partial<GraphNode> = {}): GraphNode {
    const node = { id, label: [id], outline: this.outline, ...this.nodes.get(id), ...changes };
    this.nodes.set(id, node);
    return node;
  }

  addClasses(id: string, names: string | undefined): void {
    if (names) this.#classes.set(id, [...(this.#classes.get(id) ?? []), ...names.split(/\s*,\s*/)]);
  }

  /** Obeys a statement that all of Mermaid's graphs share, if it is one. `group` is the one that it stands in. */
  obeys(text: string, group?: string, classWord = 'class'): boolean {
    const [, word, names = '', rest = ''] = /^(\w+) +("[^"]*"|[^\s,]+(?: *, *[^\s,]+)*) *(.*?);?$/.exec(text) ?? [];
    const each = names.replaceAll('"', '').split(/ *, */);
    const direction = word === 'direction' && !rest ? lookUp(DIRECTIONS, names) : undefined;
    if (direction && group !== undefined) this.node(group, { direction });
    else if (direction) this.direction = direction;
    else if (word === 'classDef') for (const name of each) this.#classStyles.set(name, rest);
    else if (word === 'style' && rest.includes(':')) for (const id of each) this.#ownStyles.set(id, rest);
    else if (word === classWord && /^[\w, -]+$/.test(rest) && /^\w/.test(rest))
      for (const id of each) this.addClasses(id, rest);
    else return /^(click|link|callback)$/.test(word ?? '') && /^["\w]/.test(rest) && /^["\w]/.test(names);
    return true;
  }

  /** A node that its style hides is left out, unless lines end at it or it holds others. Then it is only emptied. */
  build(): Graph {
    const joined = new Set(this.edges.flatMap(({ from, to, stroke }) => (stroke === 'invisible' ? [] : [from, to])));
    const nodes = [...this.nodes.values()].flatMap((node) => {
      const classes = ['default', ...(this.#classes.get(node.id) ?? [])];
      const styles = [...classes.map((name) => this.#classStyles.get(name)), this.#ownStyles.get(node.id)].filter(
        (style) => style !== undefined,
      );
      const painted = { ...node, color: styles.map(colorOfStyle).findLast(Boolean) ?? node.color };
      if (!styles.some(hides)) return [painted];
      return joined.has(node.id) || node.isGroup ? [{ ...painted, label: [], sections: undefined }] : [];
    });
    const ids = new Set(nodes.map(({ id }) => id));
    return {
      direction: this.direction,
      edges: this.edges.filter(({ from, to }) => ids.has(from) && ids.has(to)),
      nodes,
    };
  }
}
