import type { BlockReader } from '../../markdown/blocks/block-readers.js';
import type { Piece } from '../../markdown/pieces.js';
import type { Section } from '../../split.js';
import { partNotes } from '../common/trailing-notes.js';

export const PAUSE = '<!-- pause -->';

export type Properties = Readonly<Record<string, string>>;

type Template = { readonly pieces: readonly Piece[]; readonly properties: Properties };

/** Templates may build on each other, so their size is bounded. */
const MOST_PIECES = 500;

export const isPause = (piece: Piece): boolean => piece.type === 'comment' && piece.raw === PAUSE;
export const isProperties = (piece: Piece): boolean => piece.type === 'extension' && piece.name === 'properties';

/** `name: value` lines at the start of a slide or a step. */
export const readProperties: BlockReader = (text, { previous, readsSettings }) => {
  const startsSlide = !previous || previous.type === 'hr' || isProperties(previous) || /^<!--/.test(previous.raw);
  const raw = readsSettings && startsSlide && /^(?:[a-z][\w-]*:(?!\/\/).*(?:\n|$))+/.exec(text)?.[0];
  // After an ordinary comment, such a line is prose.
  if (
    !raw ||
    (previous?.type === 'htmlRun' && !/^(class|name|layout|template|count|exclude|background-\w+):/.test(raw))
  )
    return undefined;
  return { type: 'extension', name: 'properties', raw, text: raw, tokens: [] };
};

function propertiesOf(pieces: readonly Piece[]): Properties {
  const lines = pieces.flatMap((piece) => {
    if (piece.type === 'comment') return piece.text.trim();
    return piece.type === 'extension' && isProperties(piece) ? piece.text.split('\n') : [];
  });
  return Object.fromEntries(
    lines.flatMap((line) => {
      const [, key, value = ''] = /^([\w-]+):(.*)$/.exec(line) ?? [];
      return key ? [[key, value.trim()]] : [];
    }),
  );
}

function stepsOf(pieces: readonly Piece[]): Piece[][] {
  const steps: Piece[][] = [[]];
  for (const piece of pieces) {
    if (isPause(piece)) steps.push([]);
    steps.at(-1)?.push(piece);
  }
  return steps;
}

/** The content goes where the template says `{{content}}`, or else after it. */
function filled(template: readonly Piece[], content: readonly Piece[]): Piece[] {
  let isPlaced = false;
  const fill = (piece: Piece): readonly Piece[] => {
    if (piece.type === 'extension' || piece.type === 'container')
      return [{ ...piece, tokens: piece.tokens.flatMap(fill) }];
    if (isPlaced || piece.type !== 'paragraph' || !/^\{\{ *content *\}\}$/m.test(piece.text)) return [piece];
    isPlaced = true;
    const [before = '', ...after] = piece.text.split(/^\{\{ *content *\}\}$/m);
    return [{ ...piece, text: before }, ...content, { ...piece, text: after.join('') }];
  };
  const result = template.flatMap(fill);
  return isPlaced ? result : [...result, ...content];
}

function inherit(template: Template | undefined, pieces: readonly Piece[], own: Properties): Template {
  if (!template || template.pieces.length > MOST_PIECES) return { pieces, properties: own };
  const { name: _, layout: __, ...inherited } = template.properties;
  const classes = `${inherited.class ?? ''} ${own.class ?? ''}`.slice(-1000);
  return { pieces: filled(template.pieces, pieces), properties: { ...inherited, ...own, class: classes } };
}

/** Applies layout and template slides. Each section's `settings` then has its `properties`. */
export function applyTemplates(sections: readonly Section[]): Section[] {
  const named = new Map<string | undefined, Template>();
  let layout: Template | undefined;
  return sections.flatMap((section): Section[] => {
    const [first = [], ...later] = stepsOf(section.pieces);
    const own = propertiesOf(first);
    if (own.exclude?.toLowerCase() === 'true') return [{ ...section, settings: { hide: true } }];
    if (own.layout === 'false') layout = undefined;
    const template =
      (own.template ? named.get(own.template) : undefined) ?? (own.layout === 'true' ? undefined : layout);
    const reusable = inherit(template, partNotes(first).shown, own);
    if (own.name) named.set(own.name, reusable);
    if (own.layout === 'true') {
      layout = reusable;
      return [];
    }
    const steps = later.filter((step) => propertiesOf(step).exclude !== 'true');
    // Notes are parted first, so that they do not take in the end of the template.
    const { shown, notes } = partNotes([...first, ...steps.flat()], isPause);
    const { pieces, properties } = inherit(template, shown, own);
    const spoken: Piece = {
      type: 'extension',
      name: 'notes',
      raw: notes.map(({ raw }) => raw).join(''),
      text: '',
      tokens: notes,
    };
    return [{ pieces: notes.length > 0 ? [...pieces, spoken] : [...pieces], settings: { properties } }];
  });
}
