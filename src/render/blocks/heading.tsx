import { Box } from 'ink';
import type { ReactElement, ReactNode } from 'react';
import { headingParts } from '../../compose/pictures.js';
import type { Heading, Image, Inline } from '../../deck/tree.js';
import { clamp, largest } from '../../deck/values.js';
import { findAll } from '../../deck/walk.js';
import { blank, type Row, rowWidth, span } from '../../terminal/rows.js';
import type { Style } from '../../theme/theme.js';
import { type BlockProps, type Scene, type Slot, scaleOf, useScene } from '../scene.js';
import { coverTitle } from '../text/cover-title.js';
import { passageOf } from '../text/direction.js';
import { aroundIcons, holdingPictures, iconSize, pictureOf, withoutPictures } from '../text/icons.js';
import { inlineSpans } from '../text/inline.js';
import { alignedRow, type Lettering, largeText, titleText } from '../text/large-text.js';
import { proseRows, withShortAddresses } from '../text/prose.js';
import { wrapWords } from '../text/wrap.js';
import { PictureRow, Spots } from './image.js';
import { Directed, Located } from './located.js';
import { Rows } from './rows.js';

const SECTION_RULE = 8;
const MOST_TITLE_LINES = 3;
/** An icon is narrow enough for this many to fit a line, so that it is not cut at any scale. */
const ICONS_IN_LINE = 8;
/** From this width on, a short section title is three times the size. */
const WIDE_SECTION = 100;

function styleOf(node: Heading, { theme, kind, title, peers, leadIns }: Scene): Style {
  const { depth } = node;
  if (node === title || peers.includes(node)) return { color: theme.accent, bold: true };
  if (leadIns.includes(node)) return { color: theme.secondary };
  if (kind !== 'content') return { bold: true };
  return depth <= 3
    ? { color: depth === 1 ? theme.accent : theme.secondary, bold: true }
    : { bold: true, italic: depth > 4 };
}

function shifted({ rows, landmarks }: Lettering, left: number, top: number): Lettering {
  return {
    rows: left > 0 ? rows.map((row) => [blank(left), ...row]) : rows,
    landmarks: landmarks.map((mark) =>
      mark.kind === 'large'
        ? { ...mark, part: { ...mark.part, left: mark.part.left + left, top: mark.part.top + top } }
        : mark,
    ),
  };
}

function sectionTitle(spans: Row, slot: Slot, { design, theme, glyphs, air, wrapsTitle }: Scene): Lettering {
  const scale = slot.width >= WIDE_SECTION && 3 * rowWidth(spans) <= slot.width ? 3 : 2;
  const isLarge =
    air !== 'tight' && rowWidth(spans) <= (wrapsTitle ? 2 : 1) * slot.width && slot.width >= 4 * SECTION_RULE;
  const text = isLarge
    ? largeText(spans, { ...slot, scale, isTitle: true })
    : { rows: wrapWords(spans, slot.width).map((row) => alignedRow(row, slot)), landmarks: [] };
  const isBand = design.section.style === 'band';
  const line = glyphs.thick.repeat(isBand ? slot.width : Math.min(slot.width, SECTION_RULE));
  const rule = alignedRow([span(line, { color: theme.secondary })], slot);
  const above = isBand ? [rule, []] : [];
  return {
    ...shifted(text, 0, above.length),
    rows: [...above, ...text.rows, ...(isBand && scale > 2 ? [[]] : []), rule],
  };
}

/** One of several equal headings on a title slide. All take the size at which the longest has one line. */
function equalTitle(node: Heading, spans: Row, slot: Slot, scene: Scene): Lettering {
  const all = [scene.title, ...scene.peers] as Heading[];
  const longest = largest(all.map(({ children }) => rowWidth(inlineSpans(children, scene))));
  const scale = clamp(Math.floor(slot.width / Math.max(1, longest)), 2, 3);
  if (scene.air === 'tight' || slot.width < 4 * SECTION_RULE)
    return { rows: wrapWords(spans, slot.width).map((row) => alignedRow(row, slot)), landmarks: [] };
  return largeText(spans, { ...slot, scale, isTitle: node === scene.title });
}

function letteringOf(node: Heading, words: readonly Inline[], spans: Row, slot: Slot, scene: Scene): Lettering {
  if (scene.peers.length > 0 && (node === scene.title || scene.peers.includes(node)))
    return equalTitle(node, spans, slot, scene);
  if (node !== scene.title) {
    const scale = scene.leadIns.includes(node) ? 1 : scaleOf(node, slot, scene);
    if (scale > 1) return largeText(spans, { ...slot, scale });
    return { rows: proseRows(spans, slot.width, scene).map((row) => alignedRow(row, slot)), landmarks: [] };
  }
  if (scene.kind === 'section') return sectionTitle(spans, slot, scene);
  const cover = scene.kind === 'cover' ? coverTitle({ ...node, children: words }, spans, slot, scene) : undefined;
  if (cover) return cover;
  // A pinned title stays in its column when the body takes more of the screen.
  const inset = slot.isOutermost ? scene.titleInset : 0;
  const align = slot.isOutermost && scene.titleAlign ? scene.titleAlign : slot.align;
  const setting = { width: slot.width - 2 * inset, align };
  if (scene.isBare && !scene.clearsTitle)
    return shifted(
      { rows: wrapWords(spans, setting.width).map((row) => alignedRow(row, setting)), landmarks: [] },
      inset,
      0,
    );
  return shifted(
    titleText(spans, setting, scene, scene.wrapsTitle && slot.isOutermost ? MOST_TITLE_LINES : 1),
    inset,
    0,
  );
}

function HeadingWords({ node, words, slot }: BlockProps<'heading'> & { words: readonly Inline[] }): ReactElement {
  const scene = useScene();
  const style = styleOf(node, scene);
  const labelled = inlineSpans(words, scene, style);
  const passage = passageOf(labelled, scene, slot.align !== undefined);
  const hasIcons = scene.design.compose && !passage && findAll(words, 'image').length > 0;
  const room = Math.floor(slot.width / ICONS_IN_LINE);
  const look = hasIcons && holdingPictures(scene, (picture) => iconSize(picture, room));
  const whole = look ? inlineSpans(words, look, style) : labelled;
  const isTitle = node === scene.title;
  // A title's row holds half as many letters, and all of its words count.
  const spans = isTitle && 2 * rowWidth(whole) > slot.width ? withShortAddresses(whole, 0, scene) : whole;
  const lettering = letteringOf(node, words, spans, slot, scene);
  const { rows, landmarks, spots } = hasIcons ? aroundIcons(lettering) : { ...lettering, spots: [] };
  const title = isTitle ? [{ kind: 'title', text: withoutPictures(spans), align: slot.align } as const] : [];
  return (
    <Located landmarks={[{ kind: 'whole', withNext: true }, ...title, ...landmarks]}>
      <Directed passage={passage}>
        <Rows rows={rows} />
      </Directed>
      <Spots spots={spots} />
    </Located>
  );
}

export function HeadingLine({ node, slot }: BlockProps<'heading'>): ReactElement {
  const scene = useScene();
  if (!scene.design.compose || findAll([node], 'image').length === 0)
    return <HeadingWords node={node} words={node.children} slot={slot} />;
  const isLettered = scene.kind === 'cover' && node === scene.title;
  const { above, words, below } = headingParts(node.children, (image) => pictureOf(image, scene), isLettered);
  if (words.length === 0) return <PictureRow images={above} slot={slot} />;
  const mostRows = isLettered ? Math.ceil(scene.imageRows / 2) : undefined;
  const row = (images: readonly Image[]): ReactNode =>
    images.length > 0 && <PictureRow images={images} slot={slot} mostRows={mostRows} />;
  return (
    <Box flexDirection="column" flexShrink={0} rowGap={1}>
      {row(above)}
      <HeadingWords node={node} words={words} slot={slot} />
      {row(below)}
    </Box>
  );
}
