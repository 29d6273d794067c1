import type { Decoration, Image, Inline } from '../../deck/tree.js';
import { readImageBytes } from '../../media/images/image-bytes.js';
import { backingOf } from '../../render/figure/artwork.js';
import type { Picture } from '../../render/media-types.js';
import { imageLabel, spanStyle } from '../../render/text/inline.js';
import { mathToLines } from '../../render/text/math.js';
import { toHex } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';
import type { Job } from '../job.js';
import { attributes, element, escapeText } from '../markup.js';
import { linkHtml } from './links.js';
import { formulaHtml } from './vectors.js';

const TAGS: Readonly<Record<Decoration, string>> = {
  emphasis: 'em',
  strong: 'strong',
  delete: 'del',
  mark: 'mark',
  underline: 'u',
  keyboard: 'kbd',
  subscript: 'sub',
  superscript: 'sup',
};

export function styleAttribute({ color, background, italic, faint }: Style): string | undefined {
  return (
    [
      color && `color:${toHex(color)}`,
      background && `background:${toHex(background)}`,
      italic && 'font-style:italic',
      faint && 'opacity:.65',
    ]
      .filter(Boolean)
      .join(';') || undefined
  );
}

export function dataAddress(url: string, { media, look }: Job): string | undefined {
  const found = media.sourceOf(url);
  const picture = media.picture(url);
  // A browser needs no decoder of ours, so only an image that is known to be bad is left out.
  if (
    'problem' in found ||
    !look.drawsImages ||
    (picture && 'problem' in picture && !picture.problem.includes('"sharp"'))
  )
    return undefined;
  try {
    const { bytes, type } = readImageBytes(found.source);
    return `data:${type};base64,${bytes.toString('base64')}`;
  } catch {
    return undefined;
  }
}

export function pictureIn({ url }: Image, { media, look }: Job): Picture | undefined {
  const picture = look.drawsImages ? media.picture(url) : undefined;
  return picture && 'thumbnail' in picture ? picture : undefined;
}

export function imageHtml(image: Image, job: Job): string {
  const src = dataAddress(image.url, job);
  if (!src)
    return element('span', { class: 'placeholder' }, escapeText(`${job.look.glyphs.image} ${imageLabel(image)}`));
  const size = image.width ? `width:${image.width}` : image.height?.endsWith('px') && `height:${image.height}`;
  const picture = pictureIn(image, job);
  const backing = picture && backingOf(picture, job.look);
  const style = [size, backing && `background:${backing}`].filter(Boolean).join(';') || undefined;
  return `<img${attributes({ alt: image.alt, title: image.title, style, src })}>`;
}

function inlineHtml(node: Inline, job: Job): string {
  switch (node.type) {
    case 'text':
      return escapeText(node.value);
    case 'inlineCode':
      return element('code', {}, escapeText(node.value));
    case 'inlineMath': {
      const text = mathToLines(node.value, false).join(' ');
      return formulaHtml(node, text, job) ?? element('span', { class: 'math' }, escapeText(text));
    }
    case 'break':
      return '<br>';
    case 'image':
      return imageHtml(node, job);
    case 'footnoteReference':
      return element('sup', {}, escapeText(node.label));
    case 'span':
      return element('span', { style: styleAttribute(spanStyle(node, job.look)) }, inlinesHtml(node.children, job));
    case 'link':
      return linkHtml(node, inlinesHtml(node.children, job) || escapeText(node.url), job);
    default:
      return element(TAGS[node.type], {}, inlinesHtml(node.children, job));
  }
}

export function inlinesHtml(nodes: readonly Inline[], job: Job): string {
  return nodes.map((node) => inlineHtml(node, job)).join('');
}
