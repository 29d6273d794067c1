import { admonitionLook, admonitionTitle } from '../compose/admonition-look.js';
import type { Glyphs } from '../compose/glyphs.js';
import { createLook } from '../compose/look.js';
import { defaultTitle, kindOf } from '../deck/admonitions.js';
import { cleanLine } from '../deck/clean.js';
import { plainText } from '../deck/walk.js';
import { DeckFiles } from '../load/files/deck-files.js';
import { chooseLook } from '../load/looks/choose-look.js';
import { BoundedCache } from '../runtime/bounded-cache.js';

export type BoxChoices = {
  /** A kind, one of its other names, or any word. `note` by default. */
  readonly kind?: string;
  /** By default the kind's name. Empty for none. */
  readonly title?: string;
  /** Another icon, or `false` for none. */
  readonly icon?: string | false;
  /** A theme's name; `dark` by default. */
  readonly theme?: string;
  readonly themeFile?: string;
  /** A design's name or its file; `stage` by default. */
  readonly design?: string;
  readonly ascii?: boolean;
};

export type BoxLook = {
  readonly label: string;
  readonly color: string;
  readonly edges: Glyphs['box'];
  /** A bar on the left is its only edge. */
  readonly isBar: boolean;
  readonly isSolid: boolean;
  readonly padding: number;
};

const looks = new BoundedCache<string, ReturnType<typeof createLook>>(16);

/** How a slide would draw a box, for a program that draws it with its own Ink. */
export function boxLook({ kind = 'note', title, icon: ownIcon, ...choices }: BoxChoices): BoxLook {
  const look = looks.get(JSON.stringify([choices.theme, choices.themeFile, choices.design, choices.ascii]), () => {
    const source = {
      value: undefined,
      text: '',
      under: [],
      folder: '.',
      files: new DeckFiles('.', false, { isSealed: true }),
    };
    const { theme, design } = chooseLook(choices, { version: 1, meta: {}, slides: [] }, source, undefined, () => {});
    return createLook(theme.theme, {}, { depth: 'truecolor', ascii: choices.ascii, design: design.design });
  });
  const name = kind.toLowerCase();
  const node = {
    type: 'admonition',
    kind: kindOf(name),
    name,
    title: [{ type: 'text', value: title ?? defaultTitle(name) }],
    children: [],
  } as const;
  const { color, icon } = admonitionLook(node, look);
  const { box, icon_gap: gap, label } = look.design.admonition;
  return {
    label: cleanLine([ownIcon ?? icon, plainText(admonitionTitle(node, look))].filter(Boolean).join(' '.repeat(gap))),
    color,
    edges: box === 'bar' ? { ...look.glyphs.box, left: look.glyphs.bar } : look.glyphs.boxes[box],
    isBar: box === 'bar',
    isSolid: label === 'solid',
    padding: look.design.body.air ? 2 : 1,
  };
}
