import type { Image, Inline } from '../../../deck/tree.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { fromDeckFolder } from '../../locate.js';
import type { WrittenImage } from '../../markdown/inlines/image.js';
import { type Container, type Piece, placeOf } from '../../markdown/pieces.js';
import { never } from '../../split.js';
import { matching } from '../common/inline-reader.js';
import { byKey, byText, type Clues, type Dialect, type Evidence, type Setup, words } from '../dialect.js';
import { buildAnnotated, slideAnnotations } from '../reveal/annotations.js';
import { buildMarkedCode } from '../reveal/code.js';
import { reveal } from '../reveal/index.js';
import { separating } from '../reveal/separators.js';
import { EMBEDS, withoutBlockIds } from './embeds.js';
import { attributesOf, buildGrids, buildSplit, buildTemplated, fenceName, readComponent } from './layout.js';

const PLUG_IN_KEYS = words(
  'defaultTemplate enableLinks enableOverview enableChalkboard enableTimeBar enableMenu enablePointer enableAudioSlideshow',
);
const PLUG_IN_SYNTAX =
  /<grid\s[^<>]{0,200}\b(?:drag|drop)=|<split\s+(?:even|gap|left|right|wrap|no-margin)\b|<!--\s*(?:element|slide)\s+(?:class|style|bg|template|id|data-[\w-]+)=/;
const EMBED = /!\[\[[^[\]\n]+\]\]/;
const ICON = /^(?:!\[\]\(fa[bsrl]? fa-[\w -]+\)|:fa[bsr]_[\w-]+:)/;
/** Blocks that other plug-ins draw. Their text is a query or a setting, and not meant to be read. */
const DRAWN_BY_PLUG_IN = /^(dataview|dataviewjs|chart|query|tasks)$/;

/** A note is not always a deck of Advanced Slides or Slides Extended, and only there do `note:` and `--` mean anything. */
function plugInEvidence(clues: Clues): Evidence | undefined {
  const own = byKey(clues, PLUG_IN_KEYS, 'certain') ?? byText(clues, PLUG_IN_SYNTAX, 'certain');
  const embed = own ? undefined : byText(clues, EMBED, 'certain');
  if (!embed) return own;
  const hasNotes = /^note:/m.test(clues.body) && /^---$/m.test(clues.body);
  return hasNotes || clues.find(/(?<=\n\n)--\n\n(?=#|!\[)/) || reveal.evidence(clues)?.strength === 'certain'
    ? embed
    : undefined;
}

function findImage(image: Image, { url }: WrittenImage, context: Context): Inline[] | undefined {
  if (/^[a-z]+:/i.test(url) || context.exists?.(image.url)) return undefined;
  const found = context.findFile?.(url.replaceAll('%20', ' '), image.file);
  return found ? [{ ...image, url: fromDeckFolder(found, image.file) }] : undefined;
}

function buildQuery(piece: Piece, context: Context): Flow[] | undefined {
  if (piece.type !== 'code' || !DRAWN_BY_PLUG_IN.test(piece.lang ?? '')) return undefined;
  context.report(leftOut(`a "${piece.lang}" block needs its plug-in, so only its place is shown`, piece));
  return [{ type: 'placeholder', label: `Not drawn: ${piece.lang}`, ...placeOf(piece) }];
}

function buildComponent(piece: Piece, context: Context): Flow[] | undefined {
  const split = attributesOf(piece, 'split');
  if (split) return buildSplit(piece as Container, split, context);
  if (attributesOf(piece, 'grid')) return buildGrids([piece], context);
  if (fenceName(piece) === 'block') return context.flow((piece as Container).tokens);
  return buildQuery(piece, context) ?? buildMarkedCode(piece, context);
}

function plugInGrammar(setup: Setup): Grammar {
  const { rewrite, ...separators } = separating(setup.values, ['--'], setup);
  return {
    ...separators,
    rewrite: (text, start, report) => withoutBlockIds(rewrite?.(text, start, report) ?? text),
    // A heading in a grid is a label, and starts no slide.
    ...(setup.find(/<grid\s/) ? { breaks: (pieces) => ({ ...separators.breaks?.(pieces), heading: never }) } : {}),
    cover: false,
    blocks: [['<', readComponent]],
    interrupts: /<\/?(?:grid|split)\b/,
    inlines: [['!:', matching('icon', ICON)]],
    inlineStarts: /:fa[bsr]_/,
    inline(token, place, context) {
      if (token.type !== 'extension' || token.name !== 'icon') return undefined;
      context.report(leftOut('an icon from a web font is not drawn', place));
      return [];
    },
    image: findImage,
    piece: buildComponent,
    slide({ pieces }, context) {
      const template = slideAnnotations(pieces).find(({ attributes }) => attributes.values.has('template'));
      const place =
        template?.place ?? (setup.values.defaultTemplate ? { line: setup.lineOfKey('defaultTemplate') } : undefined);
      if (place) context.report(leftOut("a template's own layout and text are not used", place));
      const build = place ? buildTemplated : buildGrids;
      return buildAnnotated(
        pieces,
        context,
        (shown) => build(shown, context),
        ({ raw }) => /^\s*(\+|\d+\))\s/.test(raw),
      );
    },
  };
}

export const obsidian: Dialect = {
  name: 'obsidian',
  aliases: ['advanced-slides', 'slides-extended'],
  evidence: (clues) =>
    plugInEvidence(clues) ?? byText(clues, EMBED, 'certain') ?? byKey(clues, ['cssclasses'], 'certain'),
  grammar: (setup) =>
    setup.isNamed || plugInEvidence(setup)
      ? plugInGrammar(setup)
      : { rewrite: withoutBlockIds, image: findImage, piece: buildQuery },
  everywhere: EMBEDS,
};
