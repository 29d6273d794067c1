import { theoremOf } from '../deck/theorems.js';
import type { Admonition, Block, Node } from '../deck/tree.js';
import { plainText } from '../deck/walk.js';

const HAS_MARK = /(?:[∎□■▢◻◼]|Q\.?E\.?D\.?|\\(?:qed|qedhere|square|blacksquare|Box))\s*$/i;
const HOLDS_BLOCKS = /^(admonition|blockquote|aligned|columns|column|list|listItem)$/;

function withMark(proof: Admonition, mark: string): Admonition {
  const last = proof.children.findLast(({ type }) => type !== 'pause');
  if (!last || HAS_MARK.test(plainText([last]))) return proof;
  const ending: Block[] =
    last.type === 'paragraph'
      ? [{ ...last, children: [...last.children, { type: 'text', value: ` ${mark}` }] }]
      : [
          last,
          {
            type: 'aligned',
            align: 'right',
            children: [{ type: 'paragraph', children: [{ type: 'text', value: mark }] }],
          },
        ];
  return { ...proof, children: proof.children.flatMap((block) => (block === last ? ending : [block])) };
}

/** Ends each proof with its mark. All else keeps its identity. */
export function withProofMarks<Part extends Node>(parts: readonly Part[], ascii: boolean): readonly Part[] {
  const marked = parts.map((part): Node => {
    if (!HOLDS_BLOCKS.test(part.type) || !('children' in part)) return part;
    const children = withProofMarks<Node>(part.children, ascii);
    const own = children === part.children ? part : ({ ...part, children } as Node);
    return own.type === 'admonition' && theoremOf(own.name)?.word === 'Proof'
      ? withMark(own, ascii ? 'QED' : '∎')
      : own;
  });
  return marked.every((part, index) => part === parts[index]) ? parts : (marked as Part[]);
}
