import type { Report } from '../deck/diagnostics.js';
import type { Block, BorrowedLook, Image, Inline, Meta, Place, Slide } from '../deck/tree.js';
import type { Background } from './backgrounds.js';
import type { Command } from './commands.js';
import type { Locating } from './locate.js';
import type { ClassStyles } from './markdown/html/style-sheet.js';
import type { WrittenImage } from './markdown/inlines/image.js';
import type { InlineToken } from './markdown/inlines/inline-readers.js';
import type { DeckLexer, Lexing } from './markdown/lexer.js';
import type { Piece } from './markdown/pieces.js';
import type { Footnote, References } from './markdown/references.js';
import type { DeckMaths } from './maths/deck-maths.js';
import type { ParseOptions } from './options.js';
import type { Section, Splitting } from './split.js';

/** What a dialect may say of each stage, in the order of the stages. A hook that returns nothing leaves it to the core. */
export type Grammar = Lexing &
  Locating &
  Splitting & {
    /** Changes the slides' pieces and settings once they are nested, where one slide bears on another. */
    readonly sections?: (sections: readonly Section[]) => readonly Section[];
    /** Matches the text of a slide that shows a file, whose content is then part of what the slide says. */
    readonly showsFile?: RegExp;
    /** Builds a slide's content, in place of `context.blocks(section.pieces)`. */
    readonly slide?: (section: Section, context: Context) => Block[];
    readonly piece?: (piece: Piece, context: Context) => Flow[] | undefined;
    readonly inline?: (token: InlineToken, place: Place, context: Context) => Inline[] | undefined;
    /** `image` is the core's reading of what was `written`. */
    readonly image?: (image: Image, written: WrittenImage, context: Context) => Inline[] | undefined;
    /** TeX whose definitions hold for the whole deck. */
    readonly preamble?: string;
    /** A paragraph keeps its line breaks. */
    readonly hardBreaks?: boolean;
    readonly incremental?: boolean;
    /** Further front-matter keys for the cover, after the author. */
    readonly credits?: readonly string[];
    /** What the deck says of its look in its tool's own terms. */
    readonly look?: BorrowedLook;
    /** The styles of classes that the deck defines outside its text. */
    readonly classStyles?: ClassStyles;
    /** The title in the front matter makes no cover. */
    readonly cover?: false;
  };

/** Something that the parser kept off the slides. */
export type Withheld = Section | (Place & { readonly text: string }) | { readonly nodes: readonly Inline[] };

/** What every slide of a deck is built from. */
export type DeckContext = Pick<ParseOptions, 'readFile' | 'exists' | 'findFile'> & {
  readonly lexer: DeckLexer;
  readonly meta: Meta;
  readonly grammar: Grammar;
  readonly classStyles: () => ClassStyles;
  readonly references: References;
  readonly maths: DeckMaths;
  /** Lexes what was left `unread` among a slide's pieces. */
  readonly catchUp: (pieces: readonly Piece[]) => Piece[];
  readonly report: Report;
  /** What was kept off the slides. It may still name files. */
  readonly withheld: Withheld[];
};

/** What a slide's commands have set so far. */
export type SlideState = {
  readonly notes: Block[];
  /** Its place among the deck's sections, hidden ones counted. */
  readonly index: number;
  /** Footnotes in the order cited, each with its identifier. */
  readonly cited: Map<Footnote, string>;
  readonly anchors: string[];
  readonly backgrounds: Background[];
  incremental: boolean;
  hardBreaks: boolean;
  /** How many times the usual size text is, from here on. */
  scale?: number;
  layout?: Slide['layout'];
  pinsTitle?: boolean;
  header?: string;
  caption?: string;
  background?: Slide['background'];
  time?: number;
  inNotes?: boolean;
  noFooter?: boolean;
  /** It keeps its place even with nothing on it. */
  kept?: boolean;
};

/** A block, or an instruction about the blocks around it. */
export type Flow =
  | Block
  | { readonly type: 'command'; readonly command: Command; readonly place: Place }
  | { readonly type: 'slot'; readonly name: string }
  /** The next list is indented under the one before. */
  | { readonly type: 'sublist' }
  | { readonly type: 'description'; readonly children: readonly Block[]; readonly place: Place };

/** The builders call each other through this, which keeps their imports free of cycles. */
export type Context = DeckContext & {
  readonly slide: SlideState;
  readonly flow: (pieces: readonly Piece[]) => Flow[];
  readonly blocks: (pieces: readonly Piece[]) => Block[];
  readonly inlines: (text: string, place: Place) => Inline[];
  /** Builds markdown that was not part of the deck's flow, such as a note in a comment. */
  readonly markdown: (text: string, place: Place) => Block[];
};
