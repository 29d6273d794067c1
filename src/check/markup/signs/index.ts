import { BLOCKS, BREAKS, CALLOUTS } from './blocks.js';
import { HTML, TEMPLATES, TEX } from './foreign.js';
import { EMPHASIS, LINKS } from './halves.js';
import type { Sign } from './sign.js';

/** Where two match the same text, the earlier speaks. */
export const SIGNS: readonly Sign[] = [
  ...BREAKS,
  ...CALLOUTS,
  ...TEMPLATES,
  ...HTML,
  ...TEX,
  ...LINKS,
  ...EMPHASIS,
  ...BLOCKS,
];
