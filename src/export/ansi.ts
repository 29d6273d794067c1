import { encodeRow } from '../terminal/encode.js';
import type { Exporter, Job, Part } from './job.js';
import { shots } from './shots.js';

async function* parts(job: Job): AsyncGenerator<Part> {
  for await (const { frame, ...names } of shots(job)) {
    yield { ...names, content: frame.rows.map((row) => `${encodeRow(row, job.look.depth)}\n`).join('') };
  }
}

/** Frames of exactly the job's size. `text` is the same at a depth with no escapes. */
export const exporter: Exporter = {
  parts,
  async whole(job) {
    const frames: Buffer[] = [];
    for await (const { content } of parts(job)) frames.push(Buffer.from(content));
    return Buffer.concat(frames);
  },
};
