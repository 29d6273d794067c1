import { beamer } from './beamer.js';
import { deckset } from './deckset.js';
import type { Dialect } from './dialect.js';
import { lantern } from './lantern.js';
import { lookatme } from './lookatme.js';
import { marp } from './marp/index.js';
import { mdx } from './mdx/index.js';
import { obsidian } from './obsidian/index.js';
import { patat } from './patat.js';
import { presenterm } from './presenterm/index.js';
import { quarto } from './quarto.js';
import { remark } from './remark/index.js';
import { reveal } from './reveal/index.js';
import { slides } from './slides.js';
import { slidev } from './slidev/index.js';

export const PLAIN: Dialect = { name: 'footlight', aliases: ['plain'], evidence: () => undefined };

/** Between two with evidence of the same strength, the earlier wins. */
export const DIALECTS: readonly Dialect[] = [
  PLAIN,
  marp,
  presenterm,
  remark,
  slidev,
  slides,
  lookatme,
  lantern,
  patat,
  quarto,
  beamer,
  deckset,
  obsidian,
  reveal,
  mdx,
];

export const DIALECT_NAMES: readonly string[] = DIALECTS.map(({ name }) => name);
