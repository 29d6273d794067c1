import type { Block, DefinitionList, Inline, List, ListItem } from '../../../deck/tree.js';
import type { Flow } from '../../context.js';
import { placeOf } from '../pieces.js';

/** The blocks of an item that starts with `: `, without that mark. */
function describedBy(item: ListItem): Block[] | undefined {
  const [paragraph, ...rest] = item.children;
  const [first, ...inlines] = paragraph?.type === 'paragraph' ? paragraph.children : [];
  if (paragraph?.type !== 'paragraph' || first?.type !== 'text' || !/^:(\s|$)/.test(first.value)) return undefined;
  const value = first.value.slice(1).trimStart();
  const children: Inline[] = value ? [{ type: 'text', value }, ...inlines] : inlines;
  return [{ ...paragraph, children }, ...rest];
}

/** MDN writes a definition as `- term` with a nested `- : text`. */
export function liftMdnDefinitions(list: List): List | DefinitionList {
  const children: DefinitionList['children'][number][] = [];
  for (const item of list.children) {
    const [term, nested, ...rest] = item.children;
    if (list.ordered || term?.type !== 'paragraph' || nested?.type !== 'list' || rest.length > 0) return list;
    children.push({ type: 'definitionTerm', children: term.children, ...placeOf(item) });
    for (const entry of nested.children) {
      const blocks = describedBy(entry);
      if (!blocks) return list;
      children.push({ type: 'definitionDescription', children: blocks, ...placeOf(entry) });
    }
  }
  return { type: 'definitionList', children, ...placeOf(list) };
}

/** Joins each description to the paragraph before it, which is its term. */
export function joinDefinitions(flow: readonly Flow[]): Flow[] {
  const joined: Flow[] = [];
  let open: { list: DefinitionList; entries: DefinitionList['children'][number][] } | undefined;
  for (const entry of flow) {
    if (entry.type !== 'description') {
      joined.push(entry);
      continue;
    }
    const last = joined.at(-1);
    const term = last?.type === 'paragraph' ? last : undefined;
    if (term) joined.pop();
    if (!open || joined.at(-1) !== open.list) {
      const entries: DefinitionList['children'][number][] = [];
      open = { list: { type: 'definitionList', children: entries, ...placeOf(term ?? entry.place) }, entries };
      joined.push(open.list);
    }
    if (term) open.entries.push({ ...term, type: 'definitionTerm' });
    open.entries.push({ type: 'definitionDescription', children: entry.children, ...entry.place });
  }
  return joined;
}
