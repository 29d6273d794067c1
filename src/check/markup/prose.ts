import type { Inline, Node, Place } from '../../deck/tree.js';

/** Stands for what is not prose: code, maths, a picture. */
const ATOM = '\x01';
/** Stands where emphasis or a link starts or ends. */
const EDGE = '\x02';
/** Stands for a bare address. */
const ADDRESS = '\x03';

/** The words of a paragraph, a heading, a title or a table's row, as the room will read them. */
export type Prose = Place & {
  readonly text: string;
  /** Only a paragraph that is in no list, quote or box can have been meant as a slide break. */
  readonly setting: 'slide' | 'quote' | 'inner' | 'heading' | 'row';
  /** The line at which the next block starts. */
  end?: number;
};

function textOf(nodes: readonly Inline[]): string {
  let text = '';
  for (const node of nodes) {
    if (node.type === 'text') text += node.value;
    else if (node.type === 'break') text += '\n';
    else if (!('children' in node) || node.type === 'keyboard') text += ATOM;
    else {
      const inside = textOf(node.children);
      text += node.type === 'link' && node.url.endsWith(inside) ? ADDRESS : EDGE + inside + EDGE;
    }
  }
  return text;
}

/** All the prose among some blocks, in reading order. */
export function proseOf(blocks: readonly Node[]): Prose[] {
  const found: Prose[] = [];
  const reach = ({ line, file }: Place): void => {
    const last = found.at(-1);
    if (last && last.file === file && (line ?? 0) > (last.line ?? 0)) last.end ??= line;
  };
  const add = (text: string, setting: Prose['setting'], { line, file }: Place): void => {
    reach({ line, file });
    found.push({ text, setting, line, file });
  };
  const visit = (nodes: readonly Node[], setting: Prose['setting']): void => {
    for (const node of nodes) {
      if ('line' in node) reach(node);
      if (node.type === 'paragraph' || node.type === 'definitionTerm') add(textOf(node.children), setting, node);
      else if (node.type === 'heading') add(textOf(node.children), 'heading', node);
      else if (node.type === 'table') {
        for (const [index, row] of node.children.entries()) {
          const cells = row.children.map(({ children }) => textOf(children));
          add(cells.join(' \t '), 'row', { file: node.file, line: (node.line ?? 1) + (index && index + 1) });
        }
      } else if ('children' in node) {
        if (node.type === 'admonition') add(textOf(node.title), 'heading', node);
        const isLayout = node.type === 'aligned' || node.type === 'columns' || node.type === 'column';
        visit(node.children, isLayout ? setting : node.type === 'blockquote' ? 'quote' : 'inner');
      }
    }
  };
  visit(blocks, 'slide');
  return found;
}
