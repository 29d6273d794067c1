import { isAbsoluteUrl } from '../../../deck/clean.js';
import type { Report } from '../../../deck/diagnostics.js';
import type { Block, Image, Meta, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import { findAll } from '../../../deck/walk.js';
import { readBackground } from '../../backgrounds.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import type { BlockReader } from '../../markdown/block-readers.js';
import { buildPiece } from '../../markdown/blocks.js';
import { embedBlock } from '../../markdown/embeds.js';
import { buildImage } from '../../markdown/image.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import { replaceOutsideCode } from '../../markdown/rewrite.js';
import type { Section } from '../../split.js';
import { byKey, byText, type Dialect, type Setup, words } from '../dialect.js';
import { buildMagicMove, readSnippet } from './code.js';
import { buildComponent, contentsOf, type Entry } from './components.js';
import { bySlideSettings, includeSource, readSettings, withBlockSettings } from './settings.js';

const DECK_KEYS = words('drawings mdc comark highlighter colorSchema lineNumbers themeConfig canvasWidth monaco');
const LAYOUTS =
  /^(cover|center|section|intro|fact|statement|end|two-cols|two-cols-header|(image|iframe)(-left|-right)?)$/;
const CENTRED_LAYOUTS = /^(center|cover|section|intro|fact|statement|end|quote|new-section)$/;
/** Settings that need no more of a terminal, or that are used here. */
const QUIET_SETTINGS = words(
  'layout layoutClass class level src hide hidden disabled hideInToc clicks clicksStart dragPos preload routeAlias zoom image url title heading subtitle backgroundSize',
);
/** Maths has doubled braces too, and is passed over. */
const MUSTACHE = /\$\$[^$]{1,2000}\$\$|(?<!\{\{ *)\$[^$\n]{1,500}\$|\{\{ *([^{}\n]{1,200}?) *\}\}/;

const slotReader =
  (names: string): BlockReader =>
  (text) => {
    const [raw, name = ''] = new RegExp(`^:: *(${names}) *::[ \\t]*(?:\\n|$)`).exec(text) ?? [];
    return raw ? { type: 'slot', raw, name } : undefined;
  };

/** An address from the top is a file in `public/`. */
function inPublic(image: Image, { exists }: Context): Image {
  if (!/^@?\/(?!\/)/.test(image.url) || isAbsoluteUrl(image.url) || exists?.(image.url)) return image;
  const path = image.url.replace(/^@?\//, '');
  return { ...image, url: !exists?.(`public/${path}`) && exists?.(path) ? path : `public/${path}` };
}

function fillMustaches(text: string, start: Place, meta: Meta, report: Report): string {
  return replaceOutsideCode(text, MUSTACHE, ([, expression], line) => {
    if (expression === undefined) return undefined;
    const value = lookUp(meta, /^\$(?:slidev\.configs|frontmatter)\.(\w+)$/.exec(expression)?.[1] ?? '');
    if (typeof value === 'string') return value.replaceAll('\n', ' ');
    report(leftOut('a Vue expression is not worked out', { ...start, line: (start.line ?? 1) + line }, '{{'));
    return '';
  });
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

function buildSlide({ pieces, settings = {} }: Section, context: Context): Block[] {
  const { slide, report } = context;
  const blocks = context.blocks(pieces);
  const place = placeOf(pieces.find(({ type }) => type !== 'space') ?? {});
  const { layout = '', url, routeAlias } = settings;
  const side = /\b(left|right)$/.exec(String(layout))?.[1] as 'left' | 'right' | undefined;
  if (CENTRED_LAYOUTS.test(String(layout))) slide.layout = 'center';
  if (typeof routeAlias === 'string') slide.anchors.push(routeAlias);
  const image = settings.image ?? (/\.(png|jpe?g|gif|webp|svg)$/i.test(String(url)) ? url : undefined);
  if (typeof image === 'string' && layout !== 'cover' && layout !== '')
    slide.backgrounds.push({ image: inPublic(buildImage({ url: image, alt: '' }, place), context), side, share: 50 });
  if (typeof url === 'string' && /^iframe/.test(String(layout)))
    blocks.push(embedBlock({ kind: 'Web page', url }, place, context));
  const hasBackground = takeBackground(settings.background, place, context);
  if (slide.index === 0 && settings.background && !hasBackground)
    report(leftOut('the slide setting "background" is not used', place));
  if (slide.index === 0) return blocks;
  for (const key of Object.keys(settings))
    if (!QUIET_SETTINGS.includes(key) && !(key === 'background' && hasBackground))
      report(leftOut(`the slide setting "${key}" is not used`, place));
  // A theme's own layouts take their titles as settings.
  const titles = [settings.heading ?? settings.title, settings.subtitle].filter((text) => typeof text === 'string');
  const isOwnLayout = layout !== '' && layout !== 'default' && !LAYOUTS.test(String(layout));
  if (!isOwnLayout || findAll(blocks, 'heading').length > 0) return blocks;
  const headings = titles.map(
    (text, index): Block => ({ type: 'heading', depth: index + 1, children: context.inlines(text, place), ...place }),
  );
  return [...headings, ...blocks];
}

function withLineNumbers(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || /lines: *false|magic-move/.test(piece.lang ?? '')) return undefined;
  return buildPiece(piece, context).map((entry) => (entry.type === 'code' ? { firstLine: 1, ...entry } : entry));
}

function grammarOf({ meta, report }: Setup): Grammar {
  let all: readonly Section[] = [];
  let entries: readonly Entry[] | undefined;
  return {
    commentsAreNotes: true,
    cover: false,
    blocks: [
      ['-', readSettings],
      [':', slotReader('[\\w.-]+')],
    ],
    interrupts: /:: *[\w.-]+ *::/,
    rewrite: (text, start) => fillMustaches(text, start, meta, report),
    include: includeSource,
    sections(sections) {
      all = sections.map((section, index) =>
        index === 0 ? { ...section, settings: meta } : withBlockSettings(section),
      );
      return all;
    },
    slide: buildSlide,
    piece: (piece, context) =>
      buildComponent(piece, () => (entries ??= contentsOf(all)), context) ??
      (meta.lineNumbers === true ? withLineNumbers(piece, context) : undefined),
    image(image, _, context) {
      if (image.url) return [inPublic(image, context)];
      report(leftOut('a Vue expression is not worked out', image));
      return [];
    },
  };
}

export const slidev: Dialect = {
  name: 'slidev',
  evidence(clues) {
    const { layout, theme } = clues.values;
    if (LAYOUTS.test(String(layout))) return byKey(clues, ['layout'], 'certain');
    if (/^(seriph|apple-basic|bricks|shibainu)$|slidev/.test(String(theme))) return byKey(clues, ['theme'], 'certain');
    return (
      byKey(clues, DECK_KEYS, 'certain') ??
      bySlideSettings(clues) ??
      byText(clues, /<v-clicks?\b|<\w+ v-click\b|^::right::$|<Toc\b[^<>]*\/>/, 'likely') ??
      (/^(slide-(left|right|up|down)|fade-out)$/.test(String(clues.values.transition))
        ? byKey(clues, ['transition'], 'likely')
        : undefined)
    );
  },
  grammar: grammarOf,
  everywhere: {
    blocks: [
      [':', slotReader('left|right|default|top|bottom|header|title|content')],
      ['<', readSnippet],
    ],
    showsFile: /<<< /,
    piece: buildMagicMove,
  },
};
