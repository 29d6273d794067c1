import type { Block } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import { findAll, plainText } from '../../../deck/walk.js';
import type { Command } from '../../commands.js';
import type { Context, Flow } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import { borrowColor } from '../../slide-background.js';
import { type Breaks, isRule, type Section, upToLevel } from '../../split.js';
import { buildCutTable } from '../common/tables.js';
import { byKey, byText, type Dialect, words } from '../dialect.js';
import { directivesIn, isDirectives, withDirectives } from './directives.js';
import { readImage } from './images.js';

const DECK_KEYS = words('paginate headingDivider backgroundImage backgroundColor _class _paginate');
const UNUSED = words('style backgroundImage transition');
/** The background of an inverted slide in Marp's own themes. */
const INVERTED: Readonly<Record<string, string>> = { gaia: '#455a64', uncover: '#202228', default: '#0d1117' };
const OWN_SYNTAX =
  /<!--\s*(?:_(?:class|paginate|header|footer|color|background\w+)|paginate|headingDivider|\$theme) *:|!\[bg(?: [^\]\n]*)?\]\(/;

const readComment = (text: string): Command | undefined => (isDirectives(text) ? { name: 'nothing' } : undefined);

function headingBreaks(levels: unknown): Breaks['heading'] {
  if (Array.isArray(levels)) return (piece) => piece.type === 'heading' && levels.includes(piece.depth);
  return upToLevel(Number(levels) || 0);
}

/** A list marked with `*` or `1)` comes an item at a time. */
function buildFragments(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'list' || context.slide.inNotes || !/^\s*(\*|\d+\))/.test(piece.raw)) return undefined;
  return buildPiece(piece, context).map((entry) => (entry.type === 'list' ? { ...entry, incremental: true } : entry));
}

function buildSlide({ pieces, settings = {} }: Section, context: Context): Block[] {
  const { slide, report } = context;
  const blocks = context.blocks(pieces);
  const place = placeOf(pieces.find(({ type }) => type !== 'space') ?? {});
  const directive = (name: string): string => String(settings[`_${name}`] ?? settings[name] ?? '');
  const wordsOf = (text: unknown): string => {
    const nodes = typeof text === 'string' ? context.inlines(text, place) : [];
    if (findAll(nodes, 'image').length > 0) report(leftOut('an image in a header or footer is not shown', place));
    return plainText(nodes.filter(({ type }) => type !== 'image'));
  };
  for (const name of UNUSED) if (directive(name)) report(leftOut(`the directive "${name}" is not used`, place));
  // A colour that an image or a command gave comes before the directives.
  const own = slide.background;
  if (/\binvert\b/.test(directive('class')))
    slide.background = { color: lookUp(INVERTED, context.meta.theme ?? '') ?? INVERTED.default };
  borrowColor('color', directive('backgroundColor'), place, context);
  borrowColor('text', directive('color'), place, context);
  if (own) slide.background = { ...slide.background, ...own };
  if (/\blead\b/.test(directive('class'))) slide.layout = 'center';
  // A slide may be drawn wholly by its CSS class. It keeps its place, so that the numbers match Marp's.
  slide.kept = settings._class !== undefined;

  // One slide's own header is its title in some themes, and its own footer is often a source that must be read whole.
  const { _header: header, _footer: footer } = settings;
  const isTitle = typeof header === 'string' && header !== '' && findAll(blocks, 'heading').length === 0;
  if (isTitle) blocks.unshift({ type: 'heading', depth: 2, children: context.inlines(header, place), ...place });
  else slide.header = wordsOf(header ?? settings.header) || undefined;
  const source = typeof footer === 'string' ? context.inlines(footer, place) : [];
  if (source.length > 0)
    blocks.push({ type: 'paragraph', children: [{ type: 'emphasis', children: source }], ...place });
  if (footer !== undefined) slide.caption = '';
  else if (settings.footer !== undefined) slide.caption = wordsOf(settings.footer);
  return blocks;
}

export const marp: Dialect = {
  name: 'marp',
  evidence(clues) {
    const { marp: isOn, theme } = clues.values;
    if (isOn !== undefined) return isOn === false ? undefined : byKey(clues, ['marp'], 'declared');
    if (theme === 'gaia' || theme === 'uncover') return byKey(clues, ['theme'], 'certain');
    return byKey(clues, DECK_KEYS, 'certain') ?? byText(clues, OWN_SYNTAX, 'certain');
  },
  grammar: ({ values }) => ({
    dashes: 'commonmark',
    hardBreaks: true,
    commentsAreNotes: true,
    cover: false,
    look: { design: { cover: { first: true } } },
    comment: (text) => (text === 'fit' ? { name: 'nothing' } : readComment(text)),
    breaks: (pieces) => ({
      rule: isRule,
      heading: headingBreaks(directivesIn(pieces).headingDivider ?? values.headingDivider),
    }),
    sections: (sections) => withDirectives(sections, values),
    slide: buildSlide,
    piece: (piece, context) => buildFragments(piece, context) ?? buildCutTable(piece, context),
    image: readImage,
  }),
  everywhere: { comment: (text) => (/^_class *:.*\blead\b/.test(text) ? { name: 'centre' } : undefined) },
};
