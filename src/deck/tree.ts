/** The deck's tree. Names and fields follow mdast wherever mdast has the node. */

export type Kind =
  | 'note'
  | 'abstract'
  | 'tip'
  | 'warning'
  | 'danger'
  | 'failure'
  | 'bug'
  | 'success'
  | 'example'
  | 'question'
  | 'quote'
  | 'todo'
  | 'custom';

/** Where a node starts. `file` is set for included files, relative to the deck's folder. */
export type Place = { readonly line?: number; readonly file?: string };

type Parent<Type extends string, Child> = { readonly type: Type; readonly children: readonly Child[] };
type Literal<Type extends string> = { readonly type: Type; readonly value: string };

export type Alignment = 'left' | 'center' | 'right';
export type Decoration =
  'emphasis' | 'strong' | 'delete' | 'mark' | 'underline' | 'keyboard' | 'subscript' | 'superscript';

export type Image = Place & {
  readonly type: 'image';
  readonly url: string;
  readonly alt: string;
  readonly title?: string;
  /** A share of the width (`50%`) or a size on a 1280-pixel slide (`300px`). */
  readonly width?: string;
  readonly height?: string;
  /** It asks to stand to one side of the text, or is sized to go in a line of it. */
  readonly placing?: 'left' | 'right' | 'inline';
};
export type Link = {
  readonly type: 'link';
  readonly url: string;
  readonly title?: string;
  readonly children: readonly Inline[];
};

export type Inline =
  | Literal<'text'>
  | Literal<'inlineCode'>
  | Literal<'inlineMath'>
  | { readonly type: Decoration; readonly children: readonly Inline[] }
  | {
      readonly type: 'span';
      readonly color?: string;
      readonly background?: string;
      readonly children: readonly Inline[];
    }
  | { readonly type: 'break' }
  | { readonly type: 'footnoteReference'; readonly identifier: string; readonly label: string }
  | Link
  | Image;

/** How many times the usual size its text is, from 2 to 7. */
type Scaled = { readonly scale?: number };
export type Paragraph = Place & Scaled & Parent<'paragraph', Inline> & { readonly isCaption?: true };
export type Heading = Place & Scaled & Parent<'heading', Inline> & { readonly depth: number; readonly id?: string };

/** First and last line, counted from 1. */
export type LineRange = readonly [number, number];
/** A line of a block that stands out and keeps its colours. */
export type LineMark = {
  readonly kind: 'added' | 'removed' | 'highlight' | 'error' | 'warning';
  /** Counted from 1. It is not called `line`, which everywhere in the tree is a place in the source. */
  readonly row: number;
};
/** How a block is run, where that is more than printing below it at a key. */
export type RunSettings = {
  /** In a terminal drawn on the slide, or in the whole of the real one. */
  readonly terminal?: 'pty' | 'acquire';
  /** Its terminal is drawn before it starts. */
  readonly standby?: boolean;
  readonly columns?: number;
  readonly rows?: number;
  /** What it prints takes the code's place, as text or as a picture. */
  readonly output?: 'replace' | 'image';
  /** It starts when its slide comes up. */
  readonly auto?: boolean;
  /** The name by which a spacer's `outputOf` asks for its output. */
  readonly id?: string;
  /** A runner's name, in place of the language's. */
  readonly runner?: string;
  /** Blocks of one language with this name share an interpreter. */
  readonly session?: string;
  readonly validate?: boolean;
  /** What a rehearsal runs for a block that is only validated, and so has no `script`. */
  readonly source?: string;
  readonly expect?: 'failure';
};
export type Code = Place &
  Literal<'code'> & {
    readonly lang: string | null;
    readonly meta: string | null;
    readonly title?: string;
    /** The number of the first line, when lines are numbered. */
    readonly firstLine?: number;
    /** The marked lines at each step. An empty step marks every line. */
    readonly highlights?: readonly (readonly LineRange[])[];
    readonly marks?: readonly LineMark[];
    /** The address of an asciicast, which plays in its place. */
    readonly cast?: string;
    /** What an `+exec` block runs, hidden lines included. */
    readonly script?: string;
    readonly run?: RunSettings;
    /** It comes as a step, in the place of the code block before it. */
    readonly replaces?: true;
    /** It asks for no background. */
    readonly panel?: false;
  };

export type ListItem = Place & {
  readonly type: 'listItem';
  readonly checked?: boolean | null;
  readonly children: readonly Block[];
};
export type List = Place & {
  readonly type: 'list';
  readonly ordered: boolean;
  readonly start?: number | null;
  readonly spread: boolean;
  readonly incremental?: boolean;
  /** Its items flow into this many columns. */
  readonly columns?: number;
  readonly children: readonly ListItem[];
};

export type TableCell = Parent<'tableCell', Inline>;
export type TableRow = Parent<'tableRow', TableCell>;
/** The first row is the header; one with no text is not drawn. */
export type Table = Place & Parent<'table', TableRow> & { readonly align: readonly (Alignment | null)[] };

export type Admonition = Place & {
  readonly type: 'admonition';
  readonly kind: Kind;
  /** As written, in lower case. */
  readonly name: string;
  /** The default is filled in; empty for none. */
  readonly title: readonly Inline[];
  readonly fold?: 'open' | 'closed';
  readonly icon?: false;
  readonly children: readonly Block[];
};

export type Blockquote = Place & { readonly type: 'blockquote'; readonly children: readonly Block[] };
export type Column = Place & { readonly type: 'column'; readonly weight: number; readonly children: readonly Block[] };
export type Columns = Place & { readonly type: 'columns'; readonly children: readonly Column[] };
export type Aligned = Place & {
  readonly type: 'aligned';
  readonly align: Alignment;
  readonly children: readonly Block[];
};
export type FootnoteDefinition = Place & {
  readonly type: 'footnoteDefinition';
  readonly identifier: string;
  readonly label: string;
  readonly children: readonly Block[];
};
export type DefinitionTerm = Place & Parent<'definitionTerm', Inline>;
export type DefinitionDescription = Place & {
  readonly type: 'definitionDescription';
  readonly children: readonly Block[];
};
export type DefinitionList = Place & {
  readonly type: 'definitionList';
  readonly children: readonly (DefinitionTerm | DefinitionDescription)[];
};

export type Pause = Place & {
  readonly type: 'pause';
  /**
   * What follows comes at this step, from 0, and not at a new one. The steps that are not numbered count up from 1 on
   * their own, and `latest` is the last of them so far. A number at which nothing comes is passed over.
   */
  readonly step?: number | 'latest';
};

export type Block =
  | Paragraph
  | Heading
  | Code
  | List
  | Table
  | Admonition
  | Blockquote
  | Columns
  | Aligned
  | FootnoteDefinition
  | DefinitionList
  /** `width` is a share of the room, such as `50%`, for its typeset form. */
  | (Place & Literal<'math'> & { readonly width?: string })
  | (Place & { readonly type: 'thematicBreak' })
  | Pause
  /** With `outputOf`, it keeps the place for the output of the block that has that `run.id`. */
  | (Place & { readonly type: 'spacer'; readonly rows: number; readonly outputOf?: string })
  /** Stands where an included file could not be read. */
  | (Place & { readonly type: 'placeholder'; readonly label: string });

export type Node = Block | Inline | ListItem | TableRow | TableCell | Column | DefinitionTerm | DefinitionDescription;

/** A slide's own colours, as written, and an image to go dimmed behind it. The place is the image's. */
export type SlideBackground = Place & { readonly color?: string; readonly text?: string; readonly image?: string };

export type Slide = {
  readonly title: string;
  readonly line: number;
  readonly file?: string;
  readonly steps: number;
  /** `cover` and `center` centre both ways; `middle` only vertically. */
  readonly layout?: 'cover' | 'center' | 'middle';
  /** With `middle`, the title stays at the top. */
  readonly pinsTitle?: true;
  readonly footer?: false;
  /** A line of text above the slide. */
  readonly header?: string;
  /** The footer's text on this slide. */
  readonly caption?: string;
  readonly background?: SlideBackground;
  /** The seconds that it is meant to take. */
  readonly time?: number;
  /** The ids of things on the slide other than headings, for links to jump to. */
  readonly anchors?: readonly string[];
  readonly children: readonly Block[];
  readonly notes: readonly Block[];
};

export type AdmonitionStyle = { readonly title?: string; readonly icon?: string; readonly color?: string };
export type AdmonitionStyles = Readonly<Record<string, AdmonitionStyle>>;

export type SplitMode = 'rules' | 'comments' | 'headings' | 'h1' | 'h2' | 'h3' | 'h4' | 'h5' | 'h6';

/** The front matter. Keys that footlight does not know are kept as they were written. */
export type Meta = {
  readonly title?: string;
  readonly subtitle?: string;
  readonly author?: string;
  readonly date?: string;
  readonly theme?: string;
  readonly lang?: string;
  readonly dir?: 'ltr' | 'rtl' | 'auto';
  readonly paging?: string;
  readonly footer?: string | false;
  readonly duration?: string;
  readonly split?: SplitMode;
  readonly cover?: boolean;
  readonly incremental?: boolean;
  readonly pictures?: 'auto' | 'text';
  readonly admonitions?: AdmonitionStyles;
  readonly filters?: readonly string[];
  readonly [key: string]: unknown;
};

/** What a deck told another tool of its look, in our terms. */
export type BorrowedLook = {
  /** Keys of a design. */
  readonly design?: Readonly<Record<string, unknown>>;
  /** The colours that a span names as `palette:NAME`. */
  readonly palette?: Readonly<Record<string, string>>;
  /** A theme's name, in place of the front matter's. */
  readonly theme?: string;
  /** The theme for a light terminal. */
  readonly lightTheme?: string;
};

export type Deck = {
  readonly version: 1;
  readonly meta: Meta;
  readonly look?: BorrowedLook;
  readonly slides: readonly Slide[];
};
