import { ledOpening } from './opening.js';
import type { Block, Code, Node, Slide } from './tree.js';

function childrenOf(node: Node): readonly Node[] {
  if (node.type === 'admonition') return [...node.title, ...node.children];
  return 'children' in node ? node.children : [];
}

export function walk(nodes: readonly Node[], visit: (node: Node) => void): void {
  for (const node of nodes) {
    visit(node);
    walk(childrenOf(node), visit);
  }
}

/** Every node of one type, in reading order. */
export function findAll<Type extends Node['type']>(
  nodes: readonly Node[],
  type: Type,
): Extract<Node, { type: Type }>[] {
  const found: Node[] = [];
  walk(nodes, (node) => {
    if (node.type === type) found.push(node);
  });
  return found as Extract<Node, { type: Type }>[];
}

const RUN_IN = new Set([
  'text',
  'inlineCode',
  'inlineMath',
  'emphasis',
  'strong',
  'delete',
  'mark',
  'underline',
  'keyboard',
  'subscript',
  'superscript',
  'span',
  'link',
]);

function textOf(node: Node): string {
  if (node.type === 'image') return node.alt;
  const text = 'value' in node ? node.value : childrenOf(node).map(textOf).join('');
  return RUN_IN.has(node.type) ? text : ` ${text} `;
}

/** The words of some nodes, on one line. */
export function plainText(nodes: readonly Node[]): string {
  return nodes.map(textOf).join('').replace(/\s+/g, ' ').trim();
}

/** A slide's name in lists: its title under any lead-in, else its first heading, else its first words. */
export function titleOf(blocks: readonly Block[]): string {
  const heading = ledOpening(blocks)?.title ?? findAll(blocks, 'heading')[0];
  if (heading) return plainText([heading]);
  for (const block of blocks) {
    const words = [
      ...plainText(block.type === 'admonition' && block.title.length ? block.title : [block]).slice(0, 200),
    ];
    if (words.length > 0) return words.length > 60 ? `${words.slice(0, 57).join('').trimEnd()}...` : words.join('');
  }
  return '';
}

export function codeBlocksOf(slides: readonly Slide[]): Code[] {
  return slides.flatMap(({ children }) => findAll(children, 'code'));
}

/** The ids of the blocks whose output a slide keeps a place for. */
export function outputIdsOf({ children }: Slide): string[] {
  return findAll(children, 'spacer').flatMap(({ outputOf }) => outputOf ?? []);
}

/** Part of a tree as text that does not change when its lines move. */
export function withoutPlaces(part: unknown): string {
  return JSON.stringify(part, (key, value) => (key === 'line' ? undefined : value));
}
