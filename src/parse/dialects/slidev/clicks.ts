import type { Block, Node, Pause } from '../../../deck/tree.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { clickOf, whenClicked } from '../../markdown/html/clicks.js';
import { readTag, type Tag } from '../../markdown/html/tags.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';

const SIGN = /\bv-(click|after|if|show|else|for|html|text)/;
const HOLDERS = /^(columns|column|aligned|list|listItem|blockquote|admonition)$/;

/** Whether a line is one element and no more. */
function elementOf(line: string): Tag | undefined {
  const tag = readTag(line);
  if (!tag || tag.closing) return undefined;
  const closer = `</${tag.name}>`;
  const end = tag.empty ? tag.raw.length : line.toLowerCase().indexOf(closer) + closer.length;
  return end === line.length ? tag : undefined;
}

/** A picture or a span that is all of its line can wait for a click. Part of a line cannot. */
export function buildClickedText(piece: Piece, context: Context): Flow[] | undefined {
  if (!/^(paragraph|text|heading|table)$/.test(piece.type) || !SIGN.test(piece.raw)) return undefined;
  const place = placeOf(piece);
  if (piece.type === 'paragraph' || piece.type === 'text') {
    const whole = piece.text.trim();
    const lines = elementOf(whole) ? [whole] : whole.split('\n').map((line) => line.trim());
    const tags = lines.map(elementOf);
    if (tags.every((tag) => tag && SIGN.test(tag.raw)))
      return lines.flatMap((text, index) => {
        const here = { ...place, line: (place.line ?? 1) + index };
        return whenClicked(clickOf(tags[index] as Tag, here, context), here, context, () =>
          buildPiece({ type: 'paragraph', raw: text, text, ...here }, context),
        );
      });
  }
  const tags = context.lexer
    .inlines(piece.raw.slice(0, 5000))
    .flatMap((token) => (token.type === 'inlineTag' ? token.tag : []));
  if (tags.some((tag) => SIGN.test(tag.raw) && clickOf(tag, place, context)))
    context.report(leftOut('a click on part of a text is not waited for', place));
  return undefined;
}

/** Takes out each numbered pause that another pause overrules before anything shows. */
export function withoutIdlePauses(blocks: readonly Block[], isFollowed: boolean): Block[] {
  const idle = new Set<Node>();
  let waiting: Pause | undefined;
  let isPaused = false;
  const visit = (node: Node): void => {
    const pauses = node.type === 'pause' || (node.type === 'list' && node.incremental === true);
    if (pauses && waiting) idle.add(waiting);
    if (node.type === 'pause') {
      // One that ends an empty click keeps that click from holding what follows.
      waiting = node.step === undefined || isPaused ? undefined : node;
      isPaused = node.step === undefined;
    } else if (!/^(columns|column|aligned|list|spacer)$/.test(node.type)) {
      [waiting, isPaused] = [undefined, false];
    }
    if (HOLDERS.test(node.type) && 'children' in node) node.children.forEach(visit);
  };
  blocks.forEach(visit);
  if (waiting && !isFollowed) idle.add(waiting);
  const without = <Part extends Node>(nodes: readonly Part[]): Part[] =>
    nodes
      .filter((node) => !idle.has(node))
      .map((node) =>
        HOLDERS.test(node.type) && 'children' in node ? { ...node, children: without<Node>(node.children) } : node,
      );
  return idle.size > 0 ? without(blocks) : [...blocks];
}
