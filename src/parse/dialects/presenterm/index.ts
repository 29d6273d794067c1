import { clamp, isRecord } from '../../../deck/values.js';
import { END_SLIDE, readCommand } from '../../commands.js';
import type { Context, Flow, Grammar } from '../../context.js';
import { buildPiece } from '../../markdown/blocks/build-block.js';
import { type Piece, placeOf } from '../../markdown/pieces.js';
import { type Breaks, isContent, isDashes, isSlideEnd, isUnderlined, never } from '../../split.js';
import { buildCutTable } from '../common/tables.js';
import { byKey, byText, type Clues, type Dialect, type Evidence, type Setup, type Values } from '../dialect.js';
import { buildRendered } from './code.js';
import { findConfig, optionsIn } from './options.js';
import { readTheme } from './theme.js';

const ENDS_SLIDE = /<!--\s*end_slide\s*-->/;
const UNDERLINED = /^[^\s<>|#*:-].*\n(?:={3,}|-{3,})[ \t]*$/;

function byIncludedFile({ body, readFile, find }: Clues): Evidence | undefined {
  const include = find(/<!--\s*include:/);
  const paths = include ? [...body.matchAll(/<!--\s*include: *["']?(.{1,300}?)["']?\s*-->/g)].slice(0, 50) : [];
  const ends = paths.some(([, path = '']) => {
    const result = readFile?.(path);
    return result && 'text' in result && ENDS_SLIDE.test(result.text);
  });
  return include && ends
    ? { strength: 'certain', reason: 'a file that it includes has "end_slide"', line: include.line }
    : undefined;
}

function byConfigFile(clues: Clues): Evidence | undefined {
  const title = clues.exists && clues.find(UNDERLINED);
  const config = title && findConfig(clues);
  return (
    config && {
      strength: 'certain',
      reason: `it has underlined titles, and ${config.path} has presenterm's options`,
      line: title.line,
    }
  );
}

/** With no `end_slide`, the author's own config file must have set one of the options. The deck shows which. */
function breaksOf(pieces: readonly Piece[], options: Values, grammar: Grammar): Partial<Breaks> {
  const isTitle = (piece: Piece): boolean =>
    isUnderlined(piece) || (options.h1_slide_titles === true && piece.type === 'heading' && piece.depth === 1);
  const breaks = {
    rule: options.end_slide_shorthand === true ? isDashes : never,
    heading: options.implicit_slide_ends === true ? isTitle : never,
  };
  if (pieces.some((piece) => isSlideEnd(piece, grammar) || breaks.rule(piece) || breaks.heading(piece))) return breaks;
  if (pieces.some(isDashes) && options.end_slide_shorthand !== false) return { ...breaks, rule: isDashes };
  if (options.implicit_slide_ends === false) return breaks;
  return pieces.some(isTitle) ? { ...breaks, heading: isTitle } : { rule: never };
}

function withLineBreaks(quote: Piece, context: Context): Flow[] {
  const { slide } = context;
  const before = slide.hardBreaks;
  slide.hardBreaks = true;
  const flow = buildPiece(quote, context);
  slide.hardBreaks = before;
  return flow;
}

/** `list_item_newlines` holds for the rest of its slide. */
function buildList(list: Piece, newlines: number, context: Context): Flow[] {
  return buildPiece(list, context).map((entry) =>
    entry.type === 'list' && newlines > 1 ? { ...entry, spread: true } : entry,
  );
}

/** An underlined heading is drawn as a title, wherever it stands. */
const asTitle = (entry: Flow): Flow => (entry.type === 'heading' ? { ...entry, scale: 2 } : entry);

function grammarOf(setup: Setup): Grammar {
  const { values } = setup;
  const options = { ...findConfig(setup)?.options, ...optionsIn(values) };
  const prefix = typeof options.command_prefix === 'string' ? options.command_prefix : '';
  const newlines = new WeakMap<Context, number>();
  const titled = new WeakSet<Context>();
  const firsts = new WeakMap<Context, number | undefined>();
  const commandIn = (comment: string): string =>
    comment.startsWith(prefix) ? comment.slice(prefix.length).trim() : comment;
  const grammar: Grammar = {
    ...readTheme(setup),
    dashes: 'underline',
    slideBreak: setup.body.includes('end_slide') ? END_SLIDE : /^-{3,}$(?<=\n\n-+)|^.+\n(?:={3,}|-{3,})$/,
    incremental: options.incremental_lists === true,
    credits: ['event', 'location'],
    comment: (text) => (prefix && text.startsWith(prefix) ? readCommand(commandIn(text), {}) : undefined),
    breaks: (pieces) => breaksOf(pieces, options, grammar),
    piece(piece, context) {
      if (!firsts.has(context) && isContent(piece)) firsts.set(context, piece.line);
      if (piece.type === 'heading') {
        const isLater = titled.has(context) || piece.line !== firsts.get(context);
        titled.add(context);
        return isLater && isUnderlined(piece) ? buildPiece(piece, context).map(asTitle) : undefined;
      }
      if (piece.type === 'blockquote') return withLineBreaks(piece, context);
      if (piece.type === 'table') return buildCutTable(piece, context);
      if (piece.type === 'code') return buildRendered(piece, context, options.auto_render_languages);
      if (piece.type === 'list')
        return buildList(piece, newlines.get(context) ?? Number(options.list_item_newlines), context);
      if (piece.type !== 'comment') return undefined;
      if (commandIn(piece.text.trim()) === 'jump_to_middle') context.slide.pinsTitle = titled.has(context);
      const [, name, value] =
        /^(list_item_newlines|font_size|snippet_output) *: *(.*)$/.exec(commandIn(piece.text.trim())) ?? [];
      if (name === 'list_item_newlines') newlines.set(context, Number(value));
      else if (name === 'font_size') context.slide.scale = clamp(Math.round(Number(value)) || 1, 1, 7);
      else if (name && value)
        return [{ type: 'spacer', rows: 0, outputOf: value.replace(/^(["'])(.*)\1$/, '$2'), ...placeOf(piece) }];
      return name ? [] : undefined;
    },
  };
  return grammar;
}

export const presenterm: Dialect = {
  name: 'presenterm',
  evidence(clues) {
    const { theme } = clues.values;
    if (optionsIn(clues.values)) return byKey(clues, ['options'], 'declared');
    const isOwnTheme = isRecord(theme) && ['name', 'path', 'override', 'light', 'dark'].some((key) => key in theme);
    return (
      byText(clues, ENDS_SLIDE, 'declared') ??
      byIncludedFile(clues) ??
      (isOwnTheme ? byKey(clues, ['theme'], 'certain') : undefined) ??
      byConfigFile(clues) ??
      byText(clues, /<!--\s*(?:font_size|list_item_newlines|snippet_output):.*-->/, 'certain') ??
      ('sub_title' in clues.values && clues.find(UNDERLINED) ? byKey(clues, ['sub_title'], 'likely') : undefined)
    );
  },
  grammar: grammarOf,
  everywhere: {
    piece: (piece, context) =>
      piece.type === 'code' && piece.lang?.includes('+render') ? buildRendered(piece, context) : undefined,
  },
};
