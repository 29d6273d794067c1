import { planSteps } from '../deck/steps.js';
import type { Block, FootnoteDefinition, Place, Slide } from '../deck/tree.js';
import { merged } from '../deck/values.js';
import { findAll, titleOf } from '../deck/walk.js';
import { placeBackgrounds } from './backgrounds.js';
import type { Context, DeckContext, Flow } from './context.js';
import { Locator } from './locate.js';
import { arrange } from './markdown/blocks/arrange.js';
import { buildPiece } from './markdown/blocks/build-block.js';
import { withCastsLifted } from './markdown/blocks/casts.js';
import { buildInlines } from './markdown/inlines/build-inlines.js';
import { nest } from './markdown/nest.js';
import { placeOf, Refusal } from './markdown/pieces.js';
import { withoutHiddenBlocks } from './markdown/private/withheld.js';
import { isCoverLike } from './slide-background.js';
import type { Section } from './split.js';
import { standInFor } from './stand-in.js';

const MAXIMUM_NOTE_DEPTH = 4;

function scaled(flow: Flow[], { slide: { scale = 1, inNotes } }: Context): Flow[] {
  if (scale <= 1 || inNotes) return flow;
  return flow.map((entry) => (entry.type === 'paragraph' || entry.type === 'heading' ? { scale, ...entry } : entry));
}

/** Only with `includes` may the markdown of a note or a comment bring in files. */
export function createContext(deck: DeckContext, index: number, includes = false): Context {
  const { meta, grammar } = deck;
  const incremental = meta.incremental ?? grammar.incremental ?? false;
  let depth = 0;
  const context: Context = merged<DeckContext, Omit<Context, keyof DeckContext>>(deck, {
    slide: {
      index,
      notes: [],
      cited: new Map(),
      anchors: [],
      backgrounds: [],
      incremental,
      hardBreaks: grammar.hardBreaks ?? false,
    },
    flow: (pieces) =>
      pieces.flatMap((piece) =>
        scaled(withCastsLifted(grammar.piece?.(piece, context) ?? buildPiece(piece, context)), context),
      ),
    blocks: (pieces) => arrange(context.flow(pieces), deck.report),
    inlines: (text, place) => buildInlines(text, place, context),
    markdown(text: string, place: Place): Block[] {
      const asTyped: Block[] = [{ type: 'paragraph', children: [{ type: 'text', value: text }], ...place }];
      if (depth >= MAXIMUM_NOTE_DEPTH) return asTyped;
      depth++;
      try {
        const locator = new Locator({
          lexer: deck.lexer,
          grammar,
          report: deck.report,
          sources: new Map(),
          withhold: (hidden) => deck.withheld.push(hidden),
          ...(includes ? { readFile: deck.readFile, findFile: deck.findFile } : {}),
        });
        const nested = nest(locator.read(text, place.line ?? 1, place.file), deck.report);
        const pieces = withoutHiddenBlocks(nested, index, deck);
        deck.references.collect(pieces, index);
        return context.blocks(pieces);
      } catch (error) {
        if (error instanceof Refusal) return asTyped;
        throw error;
      } finally {
        depth--;
      }
    },
  });
  return context;
}

function buildFootnotes(context: Context): FootnoteDefinition[] {
  context.slide.scale = 1;
  const built: FootnoteDefinition[] = [];
  // A footnote may cite another, which lengthens the list as we go.
  for (const [footnote, identifier] of context.slide.cited) {
    built.push({
      type: 'footnoteDefinition',
      identifier,
      label: String(built.length + 1),
      children: context.blocks(footnote.tokens),
      ...placeOf(footnote),
    });
  }
  return built;
}

export function placeOfSection({ pieces }: Section): { line: number; file?: string } {
  const first = pieces.find(({ type }) => type !== 'space');
  return { ...placeOf(first ?? {}), line: first?.line ?? 1 };
}

/** Another tool's one whole image goes behind a title. It stays among the blocks, for designs that draw no backgrounds. */
function backgroundOf(blocks: readonly Block[], { slide }: Context): Slide['background'] {
  const [only, other] = slide.backgrounds;
  if (!only?.fills || only.side || other || !isCoverLike(blocks)) return slide.background;
  return { image: only.image.url, ...placeOf(only.image), ...slide.background };
}

/** A slide, and whether it has nothing to keep its place for. */
export function draftSlide(section: Section, index: number, deck: DeckContext): Slide & { readonly isEmpty: boolean } {
  const context = createContext(deck, index);
  const blocks = deck.grammar.slide?.(section, context) ?? context.blocks(section.pieces);
  const written = placeBackgrounds(blocks, context.slide.backgrounds);
  const background = backgroundOf(blocks, context);
  const { kept, layout, pinsTitle, noFooter, header, caption, time, anchors } = context.slide;
  const place = placeOfSection(section);
  for (const footnote of buildFootnotes(context)) {
    // One that only the speaker's notes cite is as private as they are.
    const isPublic = findAll(written, 'footnoteReference').some(({ identifier }) => identifier === footnote.identifier);
    (isPublic ? written : context.slide.notes).push(footnote);
  }
  const { children, notes } = deck.maths.resolve(index, { children: written, notes: context.slide.notes }, deck.report);
  const plan = planSteps(children);
  const isBlank = plan.appears.size === 0 && !background?.image;
  const isEmpty = isBlank && notes.length === 0 && !kept;
  if (isBlank && !isEmpty) children.push(...standInFor(section));
  return {
    isEmpty,
    title: titleOf(children),
    ...place,
    steps: plan.count,
    ...(layout ? { layout } : {}),
    ...(pinsTitle && layout === 'middle' ? { pinsTitle } : {}),
    ...(noFooter ? { footer: false } : {}),
    ...(header ? { header } : {}),
    ...(caption === undefined ? {} : { caption }),
    ...(background ? { background } : {}),
    ...(time ? { time } : {}),
    ...(anchors.length > 0 ? { anchors } : {}),
    children,
    notes,
  };
}
