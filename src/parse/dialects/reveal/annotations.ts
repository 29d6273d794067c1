import type { Block, Place } from '../../../deck/tree.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { type Attributes, parseAttributes } from '../../markdown/attributes.js';
import { addNotes } from '../../markdown/blocks/structure-fences.js';
import { type Item, type Piece, piecesInside, placeOf } from '../../markdown/pieces.js';
import { reveal as unconceal } from '../../markdown/private/concealed.js';
import { borrowColor } from '../../slide-background.js';
import { addBackdrop } from '../common/backdrop.js';
import { startsVisible } from '../common/fragments.js';
import { partNotes } from '../common/trailing-notes.js';

type Annotation = { readonly attributes: Attributes; readonly place: Place };

const ANNOTATION = /^\s*\.?(element|slide)(?::|\s(?=[^=]*=|data-))([\s\S]*)/;
/** Comments outside code are concealed, which tells them from those that a deck only speaks of. */
const COMMENT_IN_TEXT = /<!--(\x02[^\x03]*\x03)-->/g;
const IMAGE = /\.(png|jpe?g|gif|webp|svg|avif)\b|^https?:/i;

const isText = (piece: Piece): piece is Piece & { text: string } => /^(paragraph|text|heading)$/.test(piece.type);
const pauseAt = (place: Place): Piece => ({ type: 'comment', raw: '', text: 'pause', ...placeOf(place) });
const isPause = (piece: Piece | undefined): boolean => piece?.type === 'comment' && piece.raw === '';

function annotationsOf(piece: Piece, kind: 'element' | 'slide'): Annotation[] {
  const inText = isText(piece) ? [...piece.text.matchAll(COMMENT_IN_TEXT)].map(([, text = '']) => unconceal(text)) : [];
  return (piece.type === 'comment' ? [piece.text] : inText).flatMap((text) => {
    const [, found, written = ''] = ANNOTATION.exec(text) ?? [];
    return found === kind ? [{ attributes: parseAttributes(written), place: placeOf(piece) }] : [];
  });
}

export function slideAnnotations(pieces: readonly Piece[]): Annotation[] {
  return pieces.flatMap((piece) => [...annotationsOf(piece, 'slide'), ...slideAnnotations(piecesInside(piece))]);
}

function tagsOf(piece: Piece, { lexer }: Context): Attributes[] {
  if (piece.type === 'container') return piece.open.type === 'tag' ? [piece.open.tag.attributes] : [];
  if (!isText(piece) || !/class=/.test(piece.text) || piece.text.length > 5000) return [];
  return lexer.inlines(piece.text).flatMap((token) => (token.type === 'inlineTag' ? [token.tag.attributes] : []));
}

/** Whether a piece waits for a key. What else its attributes ask for is reported. */
function waits(piece: Piece, context: Context): boolean {
  const note = (message: string): void => context.report(leftOut(message, piece));
  const comments = annotationsOf(piece, 'element').map(({ attributes }) => attributes);
  const isFragment = ({ classes, values }: Attributes): boolean => classes.includes('fragment') || values.has('frag');
  if (!comments.every(isFragment)) note("an element's classes and styles are not applied");
  const all = [...comments, ...tagsOf(piece, context)];
  if (all.some(({ classes }) => classes.some((name) => name.startsWith('fa-'))))
    note('an icon from a web font is not drawn');
  const fragments = all.filter(isFragment);
  const appearing = fragments.filter((fragment) => !startsVisible(fragment));
  if (appearing.length < fragments.length) note('a fragment that changes or fades out stays as it is');
  if (appearing.length > 1) note('the fragments of one paragraph appear together');
  if (appearing.some(({ values }) => values.has('data-fragment-index') || values.has('frag')))
    note('numbered fragments appear in the order written');
  return appearing.length > 0;
}

/** Puts a pause before each fragment. One that would open a box or an item goes before it, so its edge waits too. */
function withPauses(pieces: readonly Piece[], context: Context, itemWaits: (item: Item) => boolean): Piece[] {
  const result: Piece[] = [];
  const inside = (tokens: readonly Piece[], addPause: (pause: Piece) => void): Piece[] => {
    const inner = withPauses(tokens, context, itemWaits);
    const first = inner.findIndex((piece) => piece.type !== 'space');
    if (isPause(inner[first])) addPause(inner.splice(first, 1)[0] as Piece);
    return inner;
  };
  const add = (piece: Piece): void => void result.push(piece);
  let previous = 0;
  for (const [index, piece] of pieces.entries()) {
    // A comment on a line of its own belongs to the block before it, or else to their parent.
    const leadsText = pieces.slice(index + 1, index + 3).some((next) => isText(next) && next.line === piece.line);
    if (piece.type !== 'space' && (piece.type !== 'comment' || leadsText)) previous = result.length;
    if (waits(piece, context)) result.splice(previous, 0, pauseAt(piece));
    if (piece.type === 'list') {
      const items: Item[] = [];
      const addPause = (pause: Piece): void => void (items.at(-1)?.tokens ?? result).push(pause);
      for (const item of piece.items) {
        if (itemWaits(item)) addPause(pauseAt(item));
        items.push({ ...item, tokens: inside(item.tokens, addPause) });
      }
      add({ ...piece, items });
    } else if (piece.type === 'container' || piece.type === 'blockquote' || piece.type === 'group') {
      add({ ...piece, tokens: inside(piece.tokens, add) });
    } else {
      add(piece);
    }
  }
  return result;
}

function applyToSlide({ attributes, place }: Annotation, blocks: readonly Block[], context: Context): void {
  const { id, values, words } = attributes;
  const note = (message: string): void => context.report(leftOut(message, place));
  if (id) context.slide.anchors.push(id);
  context.slide.kept = true;
  for (const key of [...values.keys(), ...words]) {
    const value = values.get(key) ?? '';
    if (key === 'data-notes') context.slide.notes.push(...context.markdown(value, place));
    else if (/^(bg|data-background(-image)?)$/.test(key) && IMAGE.test(value)) {
      const name = /^!?\[\[(.+)\]\]$/.exec(value)?.[1];
      addBackdrop(name ? (context.findFile?.(name, place.file) ?? name) : value, blocks, place, context);
    } else if (/^(bg|data-background(-color)?)$/.test(key)) borrowColor('color', value, place, context);
    else if (/^data-background-(video|iframe)$/.test(key)) note('a video or a page behind a slide is not shown');
    else if (/transition|animate/.test(key)) note('transitions are not played');
    else if (!/^(id|template|vertical|data-visibility)$/.test(key)) note("a slide's own styles are not applied");
  }
}

/** Builds a slide with its fragments, its notes and what its `.slide` comments say. */
export function buildAnnotated(
  pieces: readonly Piece[],
  context: Context,
  build: (shown: readonly Piece[]) => Block[] = context.blocks,
  itemWaits: (item: Item) => boolean = () => false,
): Block[] {
  const { shown, notes } = partNotes(pieces);
  const blocks = build(withPauses(shown, context, itemWaits));
  addNotes(notes, context);
  for (const annotation of slideAnnotations(pieces)) applyToSlide(annotation, blocks, context);
  return blocks;
}
