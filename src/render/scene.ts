import { createContext, useContext } from 'react';
import type { Composition } from '../compose/composition.js';
import type { Look } from '../compose/look.js';
import type { Report } from '../deck/diagnostics.js';
import type { StepPlan } from '../deck/steps.js';
import type { Alignment, Code, Node, Place } from '../deck/tree.js';
import type { Rectangle, Row } from '../terminal/rows.js';
import type { Color } from '../theme/color.js';
import type { Style } from '../theme/theme.js';
import type { Drawing } from './figure/vector-drawing.js';
import type { Air } from './layout/spacing.js';
import type { Media, Picture, Run } from './media-types.js';

/** Something whose place on the slide matters after layout. */
export type Landmark =
  | { readonly kind: 'reveal'; readonly step: number }
  /** The first marked line of a code block at a step, `row` rows into the block. */
  | { readonly kind: 'focus'; readonly step: number; readonly row: number }
  | { readonly kind: 'image'; readonly url: string; readonly picture: Picture }
  | { readonly kind: 'drawing'; readonly drawing: Drawing }
  | (Place & { readonly kind: 'qr' })
  | { readonly kind: 'diagram'; readonly node: Code }
  /** One page's share of a diagram, which a page break must not cut. */
  | { readonly kind: 'part' }
  /** A box or a heading, which a page break should not cut. */
  | { readonly kind: 'whole'; readonly withNext?: boolean }
  /** Text with right-to-left writing in it. Rows hold it in reading order, and pictures reorder it. */
  | {
      readonly kind: 'passage';
      readonly direction: 'ltr' | 'rtl';
      /** Whether it moves to the right edge, taking its markers and indents along. */
      readonly mirrors: boolean;
      /** Whether its rows are one paragraph, and not a line each. */
      readonly wraps: boolean;
      readonly isCode?: boolean;
      /** Where it is in its box, if it does not fill it. */
      readonly part?: Rectangle;
    }
  | { readonly kind: 'title'; readonly text: Row; readonly align?: Alignment }
  /** One line of text that is `scale` times the size where it can be. It fills `part` of its box. */
  | {
      readonly kind: 'large';
      readonly text: Row;
      readonly scale: number;
      readonly isTitle?: boolean;
      readonly part: Rectangle;
    }
  | { readonly kind: 'fill'; readonly color: Color }
  /** The box that ends one of the columns of `row`. */
  | { readonly kind: 'foot'; readonly node: Node; readonly row: Node }
  | { readonly kind: 'output'; readonly run: Run };

export type Placed<Kind extends Landmark['kind'] = Landmark['kind']> = Extract<Landmark, { kind: Kind }> & Rectangle;

/** What a slide that is too tall gives up, besides its air, its large text and its images' rows. */
export type Squeezes = {
  /** A long title is large, on several lines. */
  readonly wrapsTitle?: boolean;
  /** The edges that blocks share with the title, where the slide is wider and they need no more. */
  readonly aligns?: 'both' | 'left';
  /** A blank row stays under the title, however tight the rest. */
  readonly clearsTitle?: boolean;
  /** Long lists of short items take two columns. */
  readonly flowsLists?: boolean;
  /** A column lends its spare width to code that wraps beside it. */
  readonly lendsWidth?: boolean;
  /** Frames, rules and the blank rows under headings and labels are left out. */
  readonly isBare?: boolean;
  /** A diagram that does not fit takes a compact form. */
  readonly compactsDiagrams?: boolean;
  /** There are pixels, so it may also be scaled down. */
  readonly scalesDiagrams?: boolean;
  /** One of more than `rows` comes in parts, of which the first may have fewer. */
  readonly diagramPages?: { readonly rows: number; readonly first: ReadonlyMap<Code, number> };
};

/** What the components of one slide share. */
export type Scene = Look &
  Squeezes &
  Pick<Composition, 'kind' | 'title' | 'leadIns' | 'peers'> & {
    readonly plan: StepPlan;
    readonly step: number;
    readonly media: Media;
    readonly runs?: ReadonlyMap<Code, Run>;
    /** The most rows that one image may take. */
    readonly imageRows: number;
    /** The rows of one screen, unless the slide flows at its own height. */
    readonly pageRows?: number;
    /** The most rows that the title may take in large letters; 0 for plain letters. */
    readonly letterRows: number;
    /** Versions of a code block stand one below the other, as on a hand-out, and not in one place. */
    readonly stacksVersions?: boolean;
    /** The title's own alignment, where it does not follow what is around it. */
    readonly titleAlign?: Alignment;
    /** The cells on each side that the body takes and the title does not. */
    readonly titleInset: number;
    readonly air: Air;
    readonly hasLargeText: boolean;
    /** The rows by which a box is lengthened, to end with the one beside it. */
    readonly extraRows?: ReadonlyMap<Node, number>;
    readonly report: Report;
    readonly place: (landmark: Placed) => void;
  };

/** What a block inherits from the one around it. */
export type Slot = {
  readonly width: number;
  readonly align?: Alignment;
  readonly style?: Style;
  readonly listDepth?: number;
  /** It is as wide as the slide, and in no box. */
  readonly isOutermost?: boolean;
  /** It has been narrowed to the title's edges already. */
  readonly isInset?: boolean;
  /** The block that ends this column, and the columns that it is level with. */
  readonly foot?: Extract<Landmark, { kind: 'foot' }>;
};

export type BlockProps<Type extends Node['type']> = {
  readonly node: Extract<Node, { type: Type }>;
  readonly slot: Slot;
};

export const SceneContext = createContext<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = useContext(SceneContext);
  if (!scene) throw new Error('slide components need a scene');
  return scene;
}

const NARROWEST_LARGE_TEXT = 8;

/** How many times the usual size a paragraph or a heading is drawn. */
export function scaleOf({ scale = 1 }: { readonly scale?: number }, { width }: Slot, { hasLargeText }: Scene): number {
  return hasLargeText ? Math.max(1, Math.min(scale, Math.floor(width / NARROWEST_LARGE_TEXT))) : 1;
}
