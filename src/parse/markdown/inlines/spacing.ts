import type { Inline } from '../../../deck/tree.js';
import { plainText } from '../../../deck/walk.js';

const UNSPACED = /[\u3000-\u9fff\uf900-\ufaff\uff00-\uffef]/;

export const text = (value: string): Inline => ({ type: 'text', value });

/** Joins neighbouring texts, and drops empty ones. */
export function tidy(nodes: readonly Inline[]): Inline[] {
  const joined: Inline[] = [];
  for (const node of nodes) {
    const last = joined.at(-1);
    if (node.type === 'text' && last?.type === 'text') joined[joined.length - 1] = text(last.value + node.value);
    else if (node.type !== 'text' || node.value) joined.push(node);
  }
  return joined;
}

export function trim(nodes: Inline[]): Inline[] {
  const isBlank = (node: Inline): boolean =>
    node.type === 'break' || (node.type === 'text' && /^[ \t\n]*$/.test(node.value));
  const kept = nodes.slice(
    Math.max(
      0,
      nodes.findIndex((node) => !isBlank(node)),
    ),
    nodes.findLastIndex((node) => !isBlank(node)) + 1,
  );
  return kept.map((node, index) => {
    if (node.type !== 'text') return node;
    const start = index === 0 || kept[index - 1]?.type === 'break' ? node.value.search(/[^ \t\n]|$/) : 0;
    return text(index === kept.length - 1 ? node.value.slice(start).trimEnd() || node.value : node.value.slice(start));
  });
}

/** A source line may end in the middle of a Chinese or Japanese sentence, where no blank belongs. */
export function joinUnspacedLines(nodes: readonly Inline[]): Inline[] {
  const wordsAt = (index: number): string => plainText(nodes.slice(Math.max(0, index), index + 1));
  return nodes.map((node, index) => {
    if (node.type !== 'text' || !node.value.includes('\n')) return node;
    const { value } = node;
    const joins = (at: number): boolean =>
      UNSPACED.test(value[at - 1] ?? wordsAt(index - 1).slice(-1)) &&
      UNSPACED.test(value[at + 1] ?? wordsAt(index + 1).slice(0, 1));
    return text(value.replace(/\n/g, (end, at: number) => (joins(at) ? '' : end)));
  });
}
