import type { Node, Slide } from '../deck/tree.js';
import { isRecord } from '../deck/values.js';
import { findAll } from '../deck/walk.js';
import { IMAGE, readBackground } from './backgrounds.js';
import type { DeckContext, Withheld } from './context.js';
import { quietly } from './deferred-slide.js';
import { readYaml } from './front-matter/yaml.js';
import { fromDeckFolder } from './locate.js';
import { Refusal } from './markdown/pieces.js';
import { withoutHiddenBlocks } from './markdown/private/withheld.js';
import { createContext, draftSlide } from './slide.js';
import { isContent, type Section } from './split.js';

/** Hidden text may hold more of it, and each layer is read again. */
const DEEPEST = 8;

function textsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(textsIn) : [];
}

/** A setting may name a picture under any key, but for those that say where an export goes. */
function picturesIn(settings: unknown, file?: string): string[] {
  const values = Object.entries(isRecord(settings) ? settings : {}).filter(
    ([key]) => !/download|export|output|link|^url$/i.test(key),
  );
  return values.flatMap(([, value]) =>
    textsIn(value).flatMap((text) => {
      const background = readBackground(text);
      return background && 'image' in background ? [fromDeckFolder(background.image, file)] : [];
    }),
  );
}

/** Text may be the settings of a tool that was not recognised. */
const asSettings = (text = ''): unknown => (/^\s*[\w-]+:/.test(text) ? readYaml(text.trim()).value : undefined);

const imagesIn = (nodes: readonly Node[]): string[] => [
  ...findAll(nodes, 'image').map(({ url }) => url),
  ...findAll(nodes, 'code').flatMap(({ cast }) => cast ?? []),
];

export function picturesOf({
  children,
  notes,
  background,
}: Pick<Slide, 'children' | 'notes' | 'background'>): string[] {
  return [...imagesIn(children), ...imagesIn(notes), ...(background?.image ? [background.image] : [])];
}

function picturesWithheld(part: Withheld, deck: DeckContext): string[] {
  if ('nodes' in part) return imagesIn(part.nodes);
  if ('pieces' in part) {
    const { settings, pieces } = part;
    const file = pieces[0]?.file;
    for (const path of textsIn(settings).flatMap((text) => /^@?\/?(.+\.md)(#.*)?$/.exec(text)?.[1] ?? []))
      deck.withheld.push({ text: `<!-- include: ${path} -->`, file });
    const shown = { settings, pieces: withoutHiddenBlocks(deck.catchUp(pieces), -1, deck) };
    return [...picturesOf(draftSlide(shown, -1, deck)), ...picturesIn(settings, file)];
  }
  const context = createContext(deck, -1, true);
  const children = context.markdown(part.text.trim(), part);
  return [...picturesOf({ ...context.slide, children }), ...picturesIn(asSettings(part.text), part.file)];
}

/**
 * The pictures that a deck names apart from those on its slides. What was withheld is built by the same parser as the
 * rest, so the deck's `readFile` and `findFile` hear of its includes and code files too.
 */
export function unseenPictures(deck: DeckContext, sections: readonly Section[]): string[] {
  const pictures = [
    ...picturesIn(deck.meta),
    ...sections.flatMap(({ settings, pieces }) =>
      picturesIn(settings ?? asSettings(pieces.find(isContent)?.raw), pieces[0]?.file),
    ),
    ...deck.references
      .unused()
      .flatMap((piece) =>
        piece.type === 'def' && IMAGE.test(piece.href) ? [fromDeckFolder(piece.href, piece.file)] : [],
      ),
  ];
  let layer = deck.withheld;
  for (let depth = 0; depth < DEEPEST && layer.length > 0; depth++) {
    const quiet = quietly(deck);
    for (const part of layer) {
      try {
        for (const picture of picturesWithheld(part, quiet)) pictures.push(picture);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    layer = quiet.withheld;
  }
  return pictures;
}
