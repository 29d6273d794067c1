import type { Finding } from '../../deck/diagnostics.js';
import type { Admonition, Node } from '../../deck/tree.js';
import { CONFLICT } from './signs/blocks.js';
import type { Written } from './written.js';

// Slips that markdown reads as something else, so that no mark of them is left in the prose.

type Slip = Pick<Finding, 'severity' | 'message'> & { readonly after?: number };

const QUOTED_BODY = 'start each line of its body with ">"';
const LONGEST_BODY = 50;

/** A list or a fence right under a callout's last line. */
function lostTail(box: Admonition, written: Written): Slip | undefined {
  let after = 1;
  while (after < LONGEST_BODY && written.line(box, after).startsWith('>')) after++;
  return written.line(box).startsWith('>') && /^([-*+] |\d+\. |```|\|)/.test(written.line(box, after))
    ? { severity: 'note', after, message: `this is outside the callout above it; to put it inside, ${QUOTED_BODY}` }
    : undefined;
}

function lostBody(box: Admonition, written: Written): Slip | undefined {
  const head = written.line(box);
  const isQuote = /^\s*(?:[-*+] )?> ?\[!/.test(head);
  if (box.children.length > 0) return isQuote ? lostTail(box, written) : undefined;
  if (!isQuote && !/^\s*(!!!|\?\?\?)/.test(head)) return undefined;
  const isApart = written.line(box, 1).trim() === '';
  const next = written.line(box, isApart ? 2 : 1);
  const hasTitle = isQuote ? /\][+-]? ?\S{2}/.test(head) : head.includes('"');
  // In a list, a box with a title and no body is a whole item.
  const standsApart = isApart || (/^\s*[-*+] /.test(head) && !next.startsWith(' '));
  if (/^\s*(>|---|<!--|:::|!!!|\?\?\?|%%|$)|^ {4}/.test(next) || (standsApart && (hasTitle || next.startsWith('#'))))
    return undefined;
  return {
    severity: hasTitle ? 'note' : 'warning',
    message: `this callout is empty, and what follows is outside it; ${isQuote ? QUOTED_BODY : 'indent its body by four blanks'}`,
  };
}

const INDENTED: Slip = { message: 'an indented "---" breaks no slide; remove the blanks before it' };

function slipOf(node: Node, written: Written): Slip | undefined {
  switch (node.type) {
    case 'admonition':
      return lostBody(node, written);
    case 'code':
      return node.value.length < 80 && /^\s*-{3,}\s*$/.test(node.value) && written.line(node).includes('---')
        ? INDENTED
        : undefined;
    case 'thematicBreak':
      return /^ +---/.test(written.line(node)) && written.line(node, 2).startsWith('#') ? INDENTED : undefined;
    case 'heading':
      return node.depth === 2 && written.line(node, 1).trim() === '--' && !written.line(node).includes('#')
        ? {
            severity: 'note',
            after: 1,
            message: '"--" breaks no slide, and makes a heading of the line above; did you mean "---"?',
          }
        : undefined;
    case 'list':
      return /^- -\s*$/.test(written.line(node))
        ? { message: '"- -" breaks no slide, and is an empty list; did you mean "---"?' }
        : undefined;
    case 'blockquote':
      return /^>{7} \S/.test(written.line(node)) ? { message: CONFLICT } : undefined;
    default:
      return undefined;
  }
}

export function shapeFindings(node: Node, written: Written): Finding[] {
  const slip = slipOf(node, written);
  if (!slip || !('line' in node)) return [];
  const { after = 0, ...said } = slip;
  return [{ code: 'markup', ...said, line: (node.line ?? 1) + after, file: node.file }];
}
