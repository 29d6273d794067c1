import { isAbsoluteUrl } from '../../../deck/clean.js';
import type { Block, Image, Place } from '../../../deck/tree.js';
import { essence } from '../../../deck/values.js';
import { findAll, plainText } from '../../../deck/walk.js';
import { IMAGE, readBackground } from '../../backgrounds.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { embedBlock } from '../../markdown/html/embeds.js';
import { buildImage } from '../../markdown/inlines/image.js';
import { type Values, words } from '../dialect.js';
import { captionOf } from '../pandoc/blocks.js';

export const LAYOUTS =
  /^(cover|center|section|intro|fact|statement|end|two-cols|two-cols-header|(image|iframe)(-left|-right)?)$/;
const CENTRED_LAYOUTS = /^(center|cover|section|intro|fact|statement|end|quote|new-section)$/;
/** Settings that need no more of a terminal, or that are used elsewhere. */
const QUIET_SETTINGS = words(
  'layout layoutClass class level src hide hidden disabled hideInToc clicks clicksStart dragPos preload routeAlias zoom title backgroundSize',
);
/** The first slide's settings share the front matter with these, which are the deck's. */
const DECK_SETTINGS = words(
  'from theme addons titleTemplate info author keywords presenter browserExporter download exportFilename export highlighter twoslash lineNumbers monaco monacoTypesSource monacoTypesAdditionalPackages monacoRunAdditionalDeps remoteAssets selectable record contextMenu wakeLock overviewSnapshots colorSchema routerMode aspectRatio canvasWidth themeConfig favicon plantUmlServer fonts defaults drawings htmlAttrs seoMeta mdc comark css duration timer transition design footer paging lang dir date cover split incremental pictures admonitions filters',
);
/** What a theme's layouts call the words that they show, as in `figureCaption`. */
const WORDS_KEY =
  /(caption|title|heading|headline|text|label|description|quote|author|name|footnote|source|credit|date|speaker|presenter|job|role|company|website|email)s?\d?$/i;
const DECORATION_KEY = /background|^bg|logo|icon|class|style|colou?r/i;

/** An address from the top is a file in `public/`, and so is any other that only the browser would find. */
export function inPublic(image: Image, { exists }: Context): Image {
  if (image.url.startsWith('//') || isAbsoluteUrl(image.url) || exists?.(image.url)) return image;
  const path = image.url.replace(/^[@.]?\//, '');
  const published = { ...image, url: `public/${path}` };
  if (exists?.(published.url)) return published;
  if (!/^@?\//.test(image.url)) return image;
  return exists?.(path) ? { ...image, url: path } : published;
}

/** Most are remote photographs or come with a theme, and a slide is whole without them. */
function takeBackground(written: unknown, place: Place, context: Context): boolean {
  const background = readBackground(written);
  if (!background) return false;
  const image = 'image' in background && inPublic(buildImage({ url: background.image, alt: '' }, place), context).url;
  if (image && (isAbsoluteUrl(image) || context.exists?.(image) === false)) return false;
  context.slide.background ??= image ? { image, ...place } : background;
  return true;
}

const textsOf = (value: unknown): string[] | undefined =>
  [value].flat().every((item) => typeof item === 'string' || typeof item === 'number')
    ? [value].flat().map(String).filter(Boolean)
    : undefined;

const isPicture = (key: string, value: string): boolean =>
  key === 'image' ||
  IMAGE.test(value) ||
  (/image|img|figure|photo|picture/i.test(key) && /^https?:\/\/\S+$/.test(value) && !WORDS_KEY.test(key));

/** A slide's blocks with what its layout adds: the pictures and words in its settings. The other settings are reported. */
export function withLayout(blocks: readonly Block[], settings: Values, place: Place, context: Context): Block[] {
  const { slide } = context;
  const layout = String(settings.layout ?? '');
  const isOwn = !/^(|default|none|full)$/.test(layout) && !LAYOUTS.test(layout);
  const isFirst = slide.index === 0;
  const side = /\b(left|right)$/.exec(layout)?.[1] as 'left' | 'right' | undefined;
  const written = essence(plainText(blocks));
  const needsTitle = isOwn && findAll(blocks, 'heading').length === 0 && (!isFirst || blocks.length === 0);
  const [titles, rest, captions]: [Block[], Block[], Block[]] = [[], [], []];
  const pictures: Image[] = [];

  const take = (key: string, value: unknown): boolean => {
    if (key === 'background') return takeBackground(value, place, context);
    const texts = textsOf(value);
    if (!texts || DECORATION_KEY.test(key)) return false;
    if (key === 'url' && /^iframe/.test(layout))
      rest.push(...texts.map((url) => embedBlock({ kind: 'Web page', url }, place, context)));
    else if (texts.every((text) => isPicture(key, text))) {
      if (layout === '' || layout === 'cover') return texts.length === 0;
      pictures.push(...texts.map((url) => inPublic(buildImage({ url, alt: '' }, place), context)));
    } else if (needsTitle && /^(heading|title|subtitle)$/.test(key)) {
      if (key === 'title' && typeof settings.heading === 'string') return true;
      const depth = key === 'subtitle' && (settings.heading ?? settings.title) ? 2 : 1;
      const heading: Block = { type: 'heading', depth, children: context.inlines(texts.join(' '), place), ...place };
      titles.splice(depth === 1 ? 0 : titles.length, 0, heading);
    } else {
      if (key === 'title' || !WORDS_KEY.test(key) || !(isOwn || /caption/i.test(key))) return false;
      if (written.includes(essence(texts.join('')))) return true;
      const children = context.inlines(texts.join(', '), place);
      if (/caption|credit|source|footnote/i.test(key)) captions.push(captionOf(children, place));
      else rest.push({ type: 'paragraph', children, ...place });
    }
    return true;
  };

  for (const [key, value] of Object.entries(settings)) {
    if ((isFirst && DECK_SETTINGS.includes(key)) || (key !== 'title' && QUIET_SETTINGS.includes(key))) continue;
    if (!take(key, value) && key !== 'title') context.report(leftOut(`the slide setting "${key}" is not used`, place));
  }
  if (CENTRED_LAYOUTS.test(layout)) slide.layout = 'center';
  if (typeof settings.routeAlias === 'string') slide.anchors.push(settings.routeAlias);
  // A caption stays under its picture, so the two go below the text.
  const figures = captions.length > 0 ? pictures.splice(0) : [];
  for (const image of pictures) slide.backgrounds.push({ image, side, share: 50 });
  const shown = [
    ...titles,
    ...blocks,
    ...rest,
    ...figures.map((image): Block => ({ type: 'paragraph', children: [image], ...place })),
    ...captions,
  ];
  if (shown.length > 0 || pictures.length > 0) return shown;
  if (layout === 'end') return [{ type: 'paragraph', children: [{ type: 'text', value: 'END' }], ...place }];
  // A layout or a background may be all of a slide, which keeps its place so that the numbers match Slidev's.
  slide.kept = (layout !== '' && (!isFirst || isOwn)) || slide.background !== undefined;
  if (slide.kept && !slide.background)
    context.report(leftOut('a slide that only its layout or components draw is blank', place));
  return shown;
}
