import type { Slide } from '../deck/tree.js';
import type { Exporter } from './job.js';

export const exporter: Exporter = {
  async whole({ loaded: { deck }, selected, notes }) {
    const slides = selected
      .map((index) => deck.slides[index] as Slide)
      .map((slide) => ({ ...slide, notes: notes ? slide.notes : [] }));
    return `${JSON.stringify({ ...deck, slides }, undefined, 2)}\n`;
  },
};
