import type { Finding } from '../../deck/diagnostics.js';
import { leftOut } from '../left-out.js';
import { type Piece, type PieceOf, piecesInside, placeOf } from './pieces.js';

export type Footnote = PieceOf<'footnote'>;
type Definition = Footnote | PieceOf<'def'>;
type Entry = { readonly piece: Definition; readonly slide: number };
type Use = { readonly slide: number; readonly file?: string };

/** The labels that a text uses, as opposed to defines. */
function labelsIn(pieces: readonly Piece[]): Set<string> {
  const text = pieces.map(({ raw }) => raw.toLowerCase()).join('');
  return new Set(Array.from(text.matchAll(/\[([^[\]]{1,999})\](?!:)/g), ([, label = '']) => label));
}

/** Where the first entry of `slide` or a later one is, or would be. */
function firstFrom(entries: readonly Entry[], slide: number): number {
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((entries[middle] as Entry).slide < slide) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The definitions of one label, in the order of their slides, since a deck may define it again on each. */
class Definitions {
  readonly #all: Entry[] = [];
  /** Those whose own slide does not use the label, so that they were written for another. */
  readonly #unclaimed: Entry[] = [];
  /** The texts of those that were used. */
  readonly used = new Set<string>();

  add(entry: Entry, isClaimed: boolean): void {
    for (const entries of isClaimed ? [this.#all] : [this.#all, this.#unclaimed])
      entries.splice(firstFrom(entries, entry.slide + 1), 0, entry);
  }

  /** On the same slide, else the next that is no other slide's, else the latest before. */
  find(slide: number): Definition | undefined {
    const index = firstFrom(this.#all, slide);
    const next = this.#all[index];
    const found =
      next?.slide === slide
        ? next
        : (this.#unclaimed[firstFrom(this.#unclaimed, slide)] ?? this.#all[index - 1] ?? next);
    if (found) this.used.add(found.piece.raw.trim());
    return found?.piece;
  }
}

const keyOf = (label: string, file = ''): string => `${label}\n${file}`;

/** Link and footnote definitions. A label may be defined again on another slide or in another file. */
export class References {
  /** By label, and by label and file. */
  readonly #definitions = new Map<string, Definitions>();
  readonly #written: { readonly label: string; readonly piece: Definition; readonly isShown: boolean }[] = [];
  readonly #hidden: (readonly Piece[])[] = [];

  /** Definitions in what is not shown still hold, but need no use. */
  collect(pieces: readonly Piece[], slide: number, isShown = true): void {
    if (!isShown) this.#hidden.push(pieces);
    let labels: Set<string> | undefined;
    const visit = (piece: Piece): void => {
      if (piece.type === 'def' || piece.type === 'footnote') {
        const label = piece.type === 'def' ? piece.tag : `^${piece.label.toLowerCase()}`;
        if (this.#definitions.has(label)) labels ??= labelsIn(pieces);
        const isClaimed = this.#definitions.has(label) && labels?.has(label) === true;
        for (const key of [label, keyOf(label, piece.file)]) {
          const definitions = this.#definitions.get(key) ?? new Definitions();
          this.#definitions.set(key, definitions);
          definitions.add({ piece, slide }, isClaimed);
        }
        this.#written.push({ label, piece, isShown });
      }
      if (/\]:|include/.test(piece.raw)) piecesInside(piece).forEach(visit);
    };
    pieces.forEach(visit);
  }

  link(label: string, use: Use): PieceOf<'def'> | undefined {
    return this.#find(label, use) as PieceOf<'def'> | undefined;
  }

  footnote(label: string, use: Use): Footnote | undefined {
    return this.#find(`^${label.toLowerCase()}`, use) as Footnote | undefined;
  }

  /** All definitions as written. A slide whose own text is the same may change when this does. */
  text(): string {
    return this.#written.map(({ piece }) => piece.raw).join('\n');
  }

  /** What was defined and never used. It is complete only once every slide is built. */
  findings(): Finding[] {
    return this.unused().map((piece) =>
      piece.type === 'footnote'
        ? {
            code: 'unused-footnote',
            message: `footnote "${piece.label}" is never cited, so it is not shown`,
            ...placeOf(piece),
          }
        : leftOut('a line that defines a link which nothing uses is not shown; to show it, start it with \\[', piece),
    );
  }

  unused(): Definition[] {
    const usedUnseen = labelsIn(this.#hidden.flat());
    const isUsed = (label: string, { file, raw }: Definition): boolean =>
      usedUnseen.has(label) ||
      [label, keyOf(label, file)].some((key) => this.#definitions.get(key)?.used.has(raw.trim()));
    return this.#written.flatMap(({ label, piece, isShown }) => (isShown && !isUsed(label, piece) ? [piece] : []));
  }

  /** Its own file comes first. */
  #find(label: string, { slide, file }: Use): Definition | undefined {
    return (this.#definitions.get(keyOf(label, file)) ?? this.#definitions.get(label))?.find(slide);
  }
}
