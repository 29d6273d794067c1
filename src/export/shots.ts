import type { Node } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import { type Layout, layoutSlide } from '../render/layout/layout-slide.js';
import { composeFrame, type Frame } from '../render/screen/frame.js';
import { geometryOf } from '../render/screen/geometry.js';
import { withNotes } from '../render/screen/printed-slide.js';
import { type Job, readySlides, slideLabel } from './job.js';

export type Shot = { readonly frame: Frame; readonly slide: number; readonly label: string };

/** Lines marked in one group are the author's emphasis. A walk-through's last group is only where it stopped. */
function withoutWalkThroughs<Parent extends { readonly children: readonly Node[] }>(parent: Parent): Parent {
  if (!findAll(parent.children, 'code').some(({ highlights = [] }) => highlights.length > 1)) return parent;
  const children = parent.children.map((node) => {
    if (node.type === 'code') return (node.highlights?.length ?? 0) > 1 ? { ...node, highlights: undefined } : node;
    return 'children' in node ? withoutWalkThroughs(node) : node;
  });
  return { ...parent, children };
}

/**
 * Every frame of an export: each page of each slide or, with `steps`, each press of "next". A snapshot is the live
 * screen at its last step, while a picture is read by itself, and so shows all of its code.
 */
export async function* shots(job: Job, kind: 'snapshot' | 'picture' = 'snapshot'): AsyncGenerator<Shot> {
  const { look, media, size, loaded } = job;
  for await (const [index, plain] of readySlides(job)) {
    const whole = job.notes ? withNotes(plain) : plain;
    const slide = kind === 'picture' && !job.steps ? withoutWalkThroughs(whole) : whole;
    const layOut = (step?: number): Layout =>
      layoutSlide(slide, look, {
        columns: size.columns,
        height: geometryOf(size, look).content,
        media,
        step,
        hasPixels: kind === 'picture',
      });
    const layout = await media.settled(layOut);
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
        slide: index,
        label: slideLabel(index, slide) + step + (layout.pages.length > 1 ? `, page ${stop.page + 1}` : ''),
      };
    }
  }
}
