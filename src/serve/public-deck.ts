import type { Node, Slide } from '../deck/tree.js';
import type { LoadedDeck } from '../load/load-deck.js';

/** A stand-in for a missing file names its path, and one for a picture or a cast its file. */
function withoutPaths<Part extends Node>(node: Part): Part {
  if (node.type === 'placeholder') return { ...node, label: node.label.replace(/^(Not included): .*/s, '$1') };
  if (node.type === 'image') return { ...node, alt: node.alt || node.title || 'image' };
  if (node.type === 'code' && node.cast !== undefined)
    return { ...node, value: 'recording', title: node.title ?? 'recording' };
  if (!('children' in node)) return node;
  const title = node.type === 'admonition' && { title: node.title.map(withoutPaths) };
  return { ...node, ...title, children: (node.children as readonly Node[]).map(withoutPaths) };
}

/** The deck that viewers are drawn from. What is not in it cannot reach them, whatever draws it. */
export function publicDeck(loaded: LoadedDeck): LoadedDeck {
  const slides = loaded.deck.slides.map(
    (slide): Slide => ({ ...slide, children: slide.children.map(withoutPaths), notes: [] }),
  );
  return { ...loaded, deck: { ...loaded.deck, slides } };
}
