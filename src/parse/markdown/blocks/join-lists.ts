import type { Block, List, ListItem } from '../../../deck/tree.js';
import type { Flow } from '../../context.js';

function withInLastItem(list: List, blocks: readonly Block[]): ListItem[] {
  return list.children.map((item, index) =>
    index === list.children.length - 1
      ? { ...item, children: joinLists([...item.children, ...blocks]) as Block[] }
      : item,
  );
}

function continues(first: List, second: List): boolean {
  if (first.ordered !== second.ordered || first.incremental !== second.incremental) return false;
  return !first.ordered || [1, first.start, (first.start ?? 1) + first.children.length].includes(second.start);
}

/** A pause ends a list in markdown. This mends it, so that numbers go on and the spacing stays even. */
export function joinLists(flow: readonly Flow[]): Flow[] {
  const joined: Flow[] = [];
  let indented = false;
  for (const entry of flow) {
    if (entry.type === 'sublist') {
      indented = true;
      continue;
    }
    const index = entry.type === 'list' ? joined.findLastIndex(({ type }) => type !== 'pause') : -1;
    const before = joined[index];
    if (
      entry.type === 'list' &&
      before?.type === 'list' &&
      index < joined.length - 1 &&
      (indented || continues(before, entry))
    ) {
      const pauses = joined.splice(index).slice(1) as Block[];
      const children = indented
        ? withInLastItem(before, [...pauses, entry])
        : [...withInLastItem(before, pauses), ...entry.children];
      joined.push({ ...before, children });
    } else {
      joined.push(entry);
    }
    indented = false;
  }
  return joined;
}
