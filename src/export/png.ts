import { Failure } from '../deck/diagnostics.js';
import { inHelper } from '../media/helper/queue.js';
import type { Exporter } from './job.js';
import { svgDocument } from './picture/frame-svg.js';
import { CELL } from './picture/shapes.js';
import { allFrames, svgParts } from './svg.js';

const SCALE = 2;
/** The tallest picture that the rasterizer draws. */
const TALLEST_PIXELS = 32_000;

async function rasterize(svg: string): Promise<Uint8Array> {
  const result = await inHelper('rasterize', { svg });
  if ('problem' in result) throw new Failure(`cannot make a PNG: ${result.problem}`);
  return result.bytes;
}

export const exporter: Exporter = {
  async *parts(job) {
    for await (const part of svgParts(job, SCALE)) yield { ...part, content: await rasterize(part.content) };
  },
  async whole(job) {
    const frames = await allFrames(job);
    if (frames.length * job.size.rows * CELL.height * SCALE > TALLEST_PIXELS) {
      throw new Failure(
        `${frames.length} frames are too many for one PNG; name a folder (-o pictures/), or choose some with --slides`,
        { usage: true },
      );
    }
    return rasterize(svgDocument(frames, '', job, SCALE));
  },
};
