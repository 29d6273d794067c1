import type { ReactElement } from 'react';
import type { Image, Inline } from '../../deck/tree.js';
import { type BlockProps, scaleOf, useScene } from '../scene.js';
import { inlineSpans } from '../text/inline.js';
import { ImageBlock, pictureOf } from './image.js';
import { Prose } from './rows.js';

/** The image that a node is, or that a link holds and nothing else. */
function imageOf(node: Inline): Image | undefined {
  const only = node.type === 'link' && node.children.length === 1 ? node.children[0] : node;
  return only?.type === 'image' ? only : undefined;
}

const isBlank = (node: Inline): boolean => node.type === 'break' || (node.type === 'text' && node.value.trim() === '');

/** Pictures interrupt the text. One that cannot be drawn stays a label in its line, unless it stands alone. */
export function ParagraphText({ node, slot }: BlockProps<'paragraph'>): ReactElement {
  const scene = useScene();
  const isLeadIn = scene.leadIns.includes(node);
  const standsAlone = node.children.filter((child) => !isBlank(child)).length === 1;
  const parts: (Image | Inline[])[] = [];
  for (const child of node.children) {
    const image = imageOf(child);
    const last = parts.at(-1);
    if (image && (standsAlone || pictureOf(image, scene))) parts.push(image);
    else if (Array.isArray(last)) last.push(child);
    else if (!isBlank(child)) parts.push([child]);
  }
  return (
    <>
      {parts.map((part, index) =>
        Array.isArray(part) ? (
          <Prose
            key={index}
            spans={inlineSpans(part, scene, isLeadIn ? { color: scene.theme.secondary } : slot.style)}
            slot={slot}
            scale={isLeadIn ? 1 : scaleOf(node, slot, scene)}
          />
        ) : (
          <ImageBlock key={index} node={part} slot={slot} />
        ),
      )}
    </>
  );
}
