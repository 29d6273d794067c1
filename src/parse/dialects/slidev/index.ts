import type { Report } from '../../../deck/diagnostics.js';
import type { Block, Meta, Place } from '../../../deck/tree.js';
import { lookUp } from '../../../deck/values.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { literalOf } from '../../markdown/attributes.js';
import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { replaceOutsideCode } from '../../markdown/code/replace-outside-code.js';
import { scopeClicks } from '../../markdown/html/clicks.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import type { Section } from '../../split.js';
import { buildCutTable } from '../common/tables.js';
import { byKey, byText, type Dialect, type Setup, words } from '../dialect.js';
import { buildClickedText, withoutIdlePauses } from './clicks.js';
import { buildMagicMove, readSnippet } from './code.js';
import { buildComponent, contentsOf, type Entry } from './components.js';
import { inPublic, LAYOUTS, withLayout } from './layout.js';
import { namesSource, sectioning, withSourceInBody } from './sections.js';
import { bySlideSettings, readSettings } from './settings.js';

const DECK_KEYS = words('drawings mdc comark highlighter colorSchema lineNumbers themeConfig canvasWidth monaco');
/** Maths has doubled braces too, and is passed over. So is a bound attribute, whose `$` opens no maths. */
const MUSTACHE =
  /\s[:@v][\w:.-]{1,40}="[^"\n]{1,500}"|\$\$[^$]{1,2000}\$\$|(?<!\{\{ *)\$(?!\s)[^$\n]{1,500}(?<![\s{])\$|\{\{ *([^{}\n]{1,200}?) *\}\}/;

const slotReader =
  (names: string): BlockReader =>
  (text) => {
    const [raw, name = ''] = new RegExp(`^:: *(${names}) *::[ \\t]*(?:\\n|$)`).exec(text) ?? [];
    return raw ? { type: 'slot', raw, name } : undefined;
  };

function fillMustaches(text: string, start: Place, meta: Meta, report: Report): string {
  return replaceOutsideCode(text, MUSTACHE, ([, expression], line) => {
    if (expression === undefined) return undefined;
    const value = lookUp(meta, /^\$(?:slidev\.configs|frontmatter)\.(\w+)$/.exec(expression)?.[1] ?? '');
    const text =
      typeof value === 'string' ? value.replaceAll('\n', ' ') : literalOf(expression)?.replaceAll('<', '&lt;');
    if (text !== undefined) return text;
    report(leftOut('a Vue expression is not worked out', { ...start, line: (start.line ?? 1) + line }, '{{'));
    return '';
  });
}

function buildSlide({ pieces, settings = {} }: Section, context: Context): Block[] {
  // A pause of our own holds all that follows it, clicks or not.
  const hasPauses = pieces.some(({ raw }) => /<!--\s*(pause|stop)\s*-->/.test(raw));
  scopeClicks(context, hasPauses ? 'latest' : 0);
  const place = placeOf(pieces.find(({ type }) => type !== 'space') ?? {});
  const blocks = withLayout(context.blocks(pieces), settings, place, context);
  return withoutIdlePauses(blocks, context.slide.backgrounds.length > 0);
}

function withLineNumbers(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || /lines: *false|magic-move/.test(piece.lang ?? '')) return undefined;
  return buildPiece(piece, context).map((entry) => (entry.type === 'code' ? { firstLine: 1, ...entry } : entry));
}

function grammarOf(setup: Setup): Grammar {
  const { meta, report } = setup;
  const { include, sections } = sectioning(setup);
  let all: readonly Section[] = [];
  let entries: readonly Entry[] | undefined;
  return {
    commentsAreNotes: true,
    cover: false,
    look: { design: { cover: { first: true } } },
    blocks: [
      ['-', readSettings],
      [':', slotReader('[\\w.-]+')],
    ],
    interrupts: /:: *[\w.-]+ *::/,
    rewrite: (text, start) => fillMustaches(text, start, meta, report),
    include,
    sections(written) {
      all = sections(written);
      return all;
    },
    slide: buildSlide,
    piece: (piece, context) =>
      buildComponent(piece, () => (entries ??= contentsOf(all)), context) ??
      buildClickedText(piece, context) ??
      buildCutTable(piece, context) ??
      (meta.lineNumbers === true ? withLineNumbers(piece, context) : undefined),
    image(image, _, context) {
      if (image.url) return [inPublic(image, context)];
      report(leftOut('a Vue expression is not worked out', image));
      return image.alt ? [{ type: 'emphasis', children: [{ type: 'text', value: `[${image.alt}]` }] }] : [];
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
      (namesSource(clues.values) ? byKey(clues, ['src'], 'certain') : undefined) ??
      byText(clues, /<v-clicks?\b|<\w+ v-click\b|^::right::$|<Toc\b[^<>]*\/>/, 'likely') ??
      (/^(slide-(left|right|up|down)|fade-out)$/.test(String(clues.values.transition))
        ? byKey(clues, ['transition'], 'likely')
        : undefined)
    );
  },
  frontMatter: withSourceInBody,
  grammar: grammarOf,
  everywhere: {
    blocks: [
      [':', slotReader('left|right|default|top|bottom|header|title|content')],
      ['<', readSnippet],
    ],
    showsFile: /<<</,
    piece: buildMagicMove,
  },
};
