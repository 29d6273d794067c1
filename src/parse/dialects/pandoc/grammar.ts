import { isRecord } from '../../../deck/values.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { readYaml } from '../../front-matter/yaml.js';
import { leftOut } from '../../left-out.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import { type Macros, withoutDefinitions } from '../../maths/macros.js';
import { isRule, upToLevel } from '../../split.js';
import type { Setup, Values } from '../dialect.js';
import { settingOf } from '../dialect.js';
import { BLOCKS, buildQuotedList, captionOf } from './blocks.js';
import { buildChunk, isOff } from './chunks.js';
import { Citations } from './citations.js';
import { attributesOf, buildDiv } from './divs.js';
import { inlineGrammar } from './inlines.js';
import { rewriter } from './rewrite.js';
import {
  buildBackground,
  buildHeading,
  centreSection,
  contentsOf,
  isSectionTitle,
  levelWithContent,
  withAsidesLast,
  withBlocks,
} from './slides.js';

/** What differs between the tools that make slides with pandoc. With no `level`, the deck's headings decide it. */
export type Flavour = { readonly level?: number; readonly echo: boolean; readonly hasBlocks: boolean };

function macrosOf(preamble: string): Macros {
  const macros: Macros = new Map();
  withoutDefinitions(preamble, macros);
  return macros;
}

function variablesOf({ readFile }: Setup): Values {
  const file = readFile?.('_variables.yml');
  const { value } = readYaml(file && 'text' in file ? file.text : '');
  return isRecord(value) ? value : {};
}

function chunkDefaults({ values, body }: Setup, echo: boolean): Values {
  const set = /opts_chunk\$set\([^)]{0,500}?\becho *= *(\w+)/.exec(body)?.[1];
  return { echo: values.echo ?? set ?? echo, ...(isRecord(values.execute) ? values.execute : {}) };
}

/** An image alone in its paragraph is a figure, with its text as the caption. */
function buildFigure(piece: Piece, context: Context): Flow[] | undefined {
  const caption =
    piece.type === 'paragraph' &&
    /^!\[((?:[^[\]]|\[[^[\]]*\])+)\]\([^()]*\)(?:\{[^{}]*\})?$/.exec(piece.text.trim())?.[1];
  if (!caption) return undefined;
  const place = placeOf(piece);
  return [...buildPiece(piece, context), captionOf(context.inlines(caption, place), place)];
}

/** Headings that come before any at the slide level would share one untitled slide, which no author means. */
function likelyLevel(pieces: readonly Piece[]): number {
  const first = pieces.find((piece) => piece.type === 'heading');
  return Math.max(levelWithContent(pieces), first?.depth ?? 0);
}

export function pandocGrammar(setup: Setup, flavour: Flavour): Grammar {
  const { values } = setup;
  const asked = Number(values['slide-level'] ?? values.slide_level);
  let level = Number.isInteger(asked) ? asked : flavour.level;
  let contents = '';
  const logo = settingOf(values, 'logo', 'path') ?? values.logo;
  if (logo && typeof logo !== 'string') setup.report(leftOut('a logo is not drawn', { line: setup.lineOfKey('logo') }));
  const preamble = [values['header-includes']].flat().join('\n');
  const citations = new Citations(setup);
  const defaults = chunkDefaults(setup, flavour.echo);
  return {
    ...inlineGrammar(citations),
    blocks: BLOCKS,
    dashes: 'commonmark',
    credits: ['institute'],
    look: { design: { footer: { logo: typeof logo === 'string' ? logo : undefined } } },
    showsFile: /\{\{< *include|#\| *file:/,
    notesStart: /\\note\b/,
    preamble,
    rewrite: rewriter({ meta: values, var: () => variablesOf(setup) }, macrosOf(preamble)),
    breaks(pieces) {
      level ??= likelyLevel(pieces);
      return { rule: isRule, heading: upToLevel(level) };
    },
    sections(all) {
      contents = contentsOf(all);
      const hasTitles = !flavour.hasBlocks || !isOff(values['section-titles']);
      const sections = hasTitles ? all : all.filter((section) => !isSectionTitle(section, level ?? 0));
      if ((values.toc ?? values['table-of-contents']) !== true || !contents) return sections;
      const text = `## ${typeof values['toc-title'] === 'string' ? values['toc-title'] : 'Contents'}\n\n${contents}`;
      return [{ pieces: [{ type: 'extension', name: 'markdown', raw: text, text, tokens: [], line: 1 }] }, ...sections];
    },
    slide(section, context) {
      centreSection(section, level ?? 0, context);
      const pieces = withAsidesLast(section.pieces);
      const hasTitle = level && pieces.some(upToLevel(level));
      const blocks = context.blocks(flavour.hasBlocks && level && hasTitle ? withBlocks(pieces, level) : pieces);
      return [...blocks, ...buildBackground(pieces, context)];
    },
    piece(piece, context) {
      if (piece.type === 'heading') return buildHeading(piece, context);
      if (piece.type === 'code') return buildChunk(piece, defaults, context);
      if (piece.type === 'extension' && piece.name === 'markdown') return context.markdown(piece.text, placeOf(piece));
      if (attributesOf(piece)?.classes.includes('table-of-contents')) return context.markdown(contents, placeOf(piece));
      if (attributesOf(piece)?.id === 'refs') return context.markdown(citations.list().join('\n\n'), placeOf(piece));
      return buildDiv(piece, context) ?? buildQuotedList(piece, context) ?? buildFigure(piece, context);
    },
  };
}
