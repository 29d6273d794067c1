import { isAbsoluteUrl } from '../../../deck/clean.js';
import type { Block, Image, Inline, Paragraph } from '../../../deck/tree.js';
import type { Flow } from '../../context.js';
import { placeOf } from '../pieces.js';

const isCast = (node: Inline): node is Image =>
  node.type === 'image' && /\.cast$/i.test(node.url) && !isAbsoluteUrl(node.url);

const isBlank = (node: Inline): boolean => node.type === 'break' || (node.type === 'text' && !node.value.trim());

function split(paragraph: Paragraph): Block[] {
  const blocks: Block[] = [];
  let words: Inline[] = [];
  const endWords = (): void => {
    const first = words.findIndex((node) => !isBlank(node));
    if (first >= 0)
      blocks.push({ ...paragraph, children: words.slice(first, words.findLastIndex((node) => !isBlank(node)) + 1) });
    words = [];
  };
  for (const node of paragraph.children) {
    if (!isCast(node)) {
      words.push(node);
      continue;
    }
    endWords();
    const title = node.alt || node.title;
    blocks.push({
      type: 'code',
      lang: null,
      meta: null,
      value: node.url,
      cast: node.url,
      ...(title ? { title } : {}),
      ...placeOf(node),
    });
  }
  endWords();
  return blocks;
}

/** An asciicast is written as an image, and is a block of its own. */
export function withCastsLifted(flow: Flow[]): Flow[] {
  const holdsCast = (entry: Flow): entry is Paragraph => entry.type === 'paragraph' && entry.children.some(isCast);
  return flow.some(holdsCast) ? flow.flatMap((entry): Flow[] => (holdsCast(entry) ? split(entry) : [entry])) : flow;
}
