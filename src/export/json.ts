import type { Slide } from '../deck/tree.js';
import { asNode } from '../deck/unist.js';
import type { Exporter } from './job.js';

export const exporter: Exporter = {
  async whole({ loaded: { deck }, selected, notes }) {
    const slides = selected
      .map((index) => deck.slides[index] as Slide)
      .map((slide) => ({ ...slide, notes: notes ? slide.notes : [] }));
    return `${JSON.stringify(asNode({ ...deck, slides }), undefined, 2)}\n`;
  },
};
