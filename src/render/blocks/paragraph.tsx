import type { ReactElement, ReactNode } from 'react';
import { captionUnder, figurePartOf } from '../../compose/captions.js';
import { isBlank, type Part, partsOf } from '../../compose/pictures.js';
import type { Image, Inline, Node } from '../../deck/tree.js';
import { findAll, plainText } from '../../deck/walk.js';
import { span } from '../../terminal/rows.js';
import type { Style } from '../../theme/theme.js';
import { type BlockProps, type Landmark, type Scene, type Slot, scaleOf, useScene } from '../scene.js';
import { passageOf } from '../text/direction.js';
import { aroundIcons, holdingPictures, iconSize, markingIcons, mayMarkIcons, pictureOf } from '../text/icons.js';
import { inlineSpans } from '../text/inline.js';
import { alignedRow, largeText } from '../text/large-text.js';
import { proseRows, withShortAddresses } from '../text/prose.js';
import { PictureRow, Spots } from './image.js';
import { Located } from './located.js';
import { Prose, Rows } from './rows.js';

/** A title and the blank row under it. */
const TITLE_ROWS = 3;
const WHOLE: readonly Landmark[] = [{ kind: 'whole' }];
const WITH_NEXT: readonly Landmark[] = [{ kind: 'whole', withNext: true }];

/** The image that a node is, or that a link holds and nothing else. */
function linkedImage(node: Inline): Image | undefined {
  const only = node.type === 'link' && node.children.length === 1 ? node.children[0] : node;
  return only?.type === 'image' ? only : undefined;
}

/** Without composition, each picture interrupts the text by itself. */
function stackedParts(nodes: readonly Inline[], scene: Scene): Part[] {
  const parts: Part[] = [];
  for (const node of nodes) {
    const image = linkedImage(node);
    const last = parts.at(-1);
    if (image && pictureOf(image, scene)) parts.push({ kind: 'row', images: [image], nodes: [node] });
    else if (last?.kind === 'words') last.nodes.push(node);
    else if (!isBlank(node)) parts.push({ kind: 'words', nodes: [node] });
  }
  return parts;
}

/** An image that cannot be drawn stays a label in its line, unless it stands alone. */
function partsIn(nodes: readonly Inline[], scene: Scene): Part[] {
  const [only, ...others] = nodes.filter((node) => !isBlank(node));
  const image = only && others.length === 0 && linkedImage(only);
  if (image) return [{ kind: 'row', images: [image], nodes: [only] }];
  // A picture of a slide turns right-to-left text round, and would leave its icons behind.
  const isComposed = scene.design.compose && findAll(nodes, 'image').length > 0;
  if (!isComposed || passageOf(inlineSpans(nodes, scene), scene, false)) return stackedParts(nodes, scene);
  return partsOf(nodes, (each) => pictureOf(each, scene));
}

type WordsProps = {
  readonly nodes: readonly Inline[];
  readonly slot: Slot;
  readonly style?: Style;
  readonly scale: number;
};

function Words({ nodes, slot, style, scale }: WordsProps): ReactElement {
  const scene = useScene();
  const width = Math.floor(slot.width / scale);
  const labelled = inlineSpans(nodes, scene, style);
  const images = scene.design.compose ? findAll(nodes, 'image') : [];
  if (!images.some((image) => pictureOf(image, scene)) || passageOf(labelled, scene, false)) {
    const marked = images.length > 0 && mayMarkIcons(scene) && inlineSpans(nodes, markingIcons(scene), style);
    const savesRows = marked && proseRows(marked, width, scene).length < proseRows(labelled, width, scene).length;
    return <Prose spans={savesRows ? marked : labelled} slot={slot} scale={scale} />;
  }
  const look = holdingPictures(scene, (picture) => iconSize(picture, width));
  const spans = inlineSpans(nodes, look, style);
  const { rows, landmarks, spots } = aroundIcons(
    scale > 1
      ? largeText(withShortAddresses(spans, width, scene), { ...slot, scale })
      : { rows: proseRows(spans, width, scene).map((row) => alignedRow(row, slot)), landmarks: [] },
  );
  return (
    <Located landmarks={scale > 1 ? [...WHOLE, ...landmarks] : []}>
      <Rows rows={rows} />
      <Spots spots={spots} />
    </Located>
  );
}

/** The rows that a page leaves a picture, between a title and its caption. */
function rowsAbove(caption: string, { width }: Slot, scene: Scene): number {
  const taken = (scene.title ? TITLE_ROWS : 0) + 1 + proseRows([span(caption)], width, scene).length;
  return Math.max(1, (scene.pageRows ?? Infinity) - taken);
}

export function ParagraphText({ node, slot }: BlockProps<'paragraph'>): ReactNode {
  const scene = useScene();
  const isLeadIn = scene.leadIns.includes(node);
  const figure = figurePartOf(node);
  const parts = partsIn(node.children, scene);
  const caption = captionUnder(node);
  const captions = caption
    ? [caption]
    : parts.flatMap(({ kind, nodes }): readonly Node[] => (kind === 'caption' ? nodes : []));
  const mostRows = captions.length > 0 ? rowsAbove(plainText(captions), slot, scene) : undefined;
  const drawn = parts.map((part, index) =>
    part.kind === 'row' ? (
      <PictureRow key={index} images={part.images} slot={slot} mostRows={mostRows} />
    ) : (
      <Words
        key={index}
        nodes={part.nodes}
        slot={figure || part.kind === 'caption' ? { ...slot, align: slot.align ?? 'center' } : slot}
        style={isLeadIn ? { color: scene.theme.secondary } : slot.style}
        scale={isLeadIn ? 1 : scaleOf(node, slot, scene)}
      />
    ),
  );
  if (figure === 'picture') return <Located landmarks={WITH_NEXT}>{drawn}</Located>;
  return figure || captions.length > 0 ? <Located landmarks={WHOLE}>{drawn}</Located> : drawn;
}
