import type { Alignment } from '../deck/tree.js';

/** Cells, or a share of the screen's width such as `80%`. */
export type Length = number | `${number}%`;

export const BOX_STYLES = ['rounded', 'square', 'heavy', 'double', 'bar'] as const;
export const ICON_SETS = ['unicode', 'nerd', 'emoji', 'none'] as const;
export const TRANSITIONS = ['none', 'fade', 'slide'] as const;

/** How slides are composed, with every key filled in. Its keys are those of a design's file; docs/designs.md explains them. */
export type Design = {
  readonly colors: Readonly<Record<string, string>>;
  readonly width: Length | 'auto';
  readonly margin: { readonly top?: number; readonly left?: Length; readonly right?: Length };
  readonly title: {
    readonly align: Alignment;
    readonly size: 'normal' | 'large';
    readonly rule: boolean | 'full';
    readonly pinned: boolean;
  };
  readonly body: {
    readonly position: 'top' | 'upper' | 'middle';
    readonly align: Alignment;
    readonly air: boolean;
    readonly squeeze: boolean;
    readonly large_text: boolean;
  };
  readonly cover: {
    readonly align: Alignment;
    readonly letters: 'clear' | 'compact' | 'none';
    readonly first: boolean;
  };
  readonly section: { readonly align: Alignment; readonly style: 'cover' | 'rule' | 'band' };
  readonly admonition: {
    readonly box: (typeof BOX_STYLES)[number];
    readonly fill: boolean;
    readonly icons: (typeof ICON_SETS)[number];
    readonly icon_gap: number;
    readonly label: 'plain' | 'solid';
  };
  readonly code: { readonly panel: boolean; readonly line_numbers: boolean; readonly run_mark: boolean };
  readonly columns: { readonly level: boolean };
  readonly footer: {
    readonly show: boolean;
    readonly left?: string;
    readonly center?: string;
    readonly right?: string;
    readonly logo?: string;
    readonly logo_side: 'left' | 'right';
    readonly progress: boolean;
  };
  readonly compose: boolean;
  readonly links: 'auto' | 'full' | 'host';
  readonly backgrounds: boolean;
  readonly borrow: boolean;
  readonly transition: (typeof TRANSITIONS)[number];
};

/** A design as it is written: every key is optional. */
export type DesignChanges = {
  readonly [Key in keyof Design]?: Design[Key] extends object ? Partial<Design[Key]> : Design[Key];
};

/** What the last design in a chain of `extends` changes. */
export const BASE_DESIGN: Design = {
  colors: {},
  width: 88,
  margin: {},
  title: { align: 'left', size: 'normal', rule: true, pinned: false },
  body: { position: 'top', align: 'left', air: false, squeeze: false, large_text: false },
  cover: { align: 'center', letters: 'compact', first: false },
  section: { align: 'center', style: 'cover' },
  admonition: { box: 'rounded', fill: false, icons: 'unicode', icon_gap: 1, label: 'plain' },
  code: { panel: true, line_numbers: false, run_mark: false },
  columns: { level: false },
  footer: { show: true, logo_side: 'right', progress: true },
  compose: false,
  links: 'full',
  backgrounds: false,
  borrow: false,
  transition: 'none',
};

export function changeDesign(design: Design, changes: DesignChanges): Design {
  const entries = Object.entries(changes).map(([key, value]) => [
    key,
    typeof value === 'object' ? { ...(design[key as keyof Design] as object), ...value } : value,
  ]);
  return { ...design, ...Object.fromEntries(entries) };
}

export function cellsOf(length: Length, columns: number): number {
  return typeof length === 'number' ? length : Math.round((columns * Number.parseFloat(length)) / 100);
}
