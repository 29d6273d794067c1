import type { Exporter, Job, Part } from './job.js';
import { frameMarkup, svgDocument } from './picture/frame-svg.js';
import { shots } from './shots.js';

export async function* svgParts(job: Job, scale = 1): AsyncGenerator<Part & { content: string }> {
  for await (const { frame, slide, label } of shots(job, 'picture'))
    yield { slide, label, content: svgDocument([await frameMarkup(frame, job)], label, job, scale) };
}

export async function allFrames(job: Job): Promise<string[]> {
  const frames: string[] = [];
  for await (const { frame } of shots(job, 'picture')) frames.push(await frameMarkup(frame, job));
  return frames;
}

export const exporter: Exporter = {
  parts: svgParts,
  whole: async (job) => svgDocument(await allFrames(job), job.look.meta.title ?? 'Slides', job),
};
