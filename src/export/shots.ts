import { withNotes } from '../render/flow.js';
import { composeFrame, type Frame } from '../render/frame.js';
import { geometryOf } from '../render/geometry.js';
import { type Layout, layoutSlide } from '../render/layout.js';
import { type Job, readySlides, slideLabel } from './job.js';

export type Shot = { readonly frame: Frame; readonly label: string };

/** Every frame of an export: each page of each slide or, with `steps`, each press of "next". */
export async function* shots(job: Job): AsyncGenerator<Shot> {
  const { look, media, size, loaded } = job;
  for await (const [index, plain] of readySlides(job)) {
    const slide = job.notes ? withNotes(plain) : plain;
    const layOut = (step?: number): Layout =>
      layoutSlide(slide, look, { columns: size.columns, height: geometryOf(size).content, media, step });
    const layout = layOut();
    job.report(layout.findings);
    const stops = job.steps ? layout.stops : layout.pages.map((_, page) => ({ step: layout.steps - 1, page }));
    for (const stop of stops) {
      const frame = composeFrame(
        job.steps && layout.variesByStep ? layOut(stop.step) : layout,
        stop,
        { index, count: loaded.deck.slides.length },
        size,
        look,
      );
      const step = job.steps && layout.steps > 1 ? `, step ${stop.step + 1}` : '';
      yield {
        frame,
        label: slideLabel(index, slide) + step + (layout.pages.length > 1 ? `, page ${stop.page + 1}` : ''),
      };
    }
  }
}
