import { messageOf } from '../../deck/diagnostics.js';
import type { JobInput, Jobs } from './jobs.js';
import { watched } from './watchdog.js';

type Request = { [Name in keyof Jobs]: { name: Name; input: JobInput<Name> } }[keyof Jobs];

async function perform({ name, input }: Request): Promise<unknown> {
  if (name === 'diagram') return watched(async () => (await import('../diagrams/index.js')).drawDiagram(input));
  if (name === 'lettering') return (await import('../images/lettering.js')).drawLettering(input);
  if (name === 'cast') return watched(async () => (await import('../casts/play.js')).playToEnd(input));
  if (name === 'formula') return watched(async () => (await import('../maths/typeset.js')).typeset(input));
  if (name === 'frame') return (await import('../images/animation.js')).drawFrame(input);
  if (name === 'lighten') return (await import('../images/photographs.js')).lightenPhotograph(input);
  const images = await import('../images/images.js');
  if (name === 'picture') return images.readPicture(input);
  return name === 'scale' ? images.scaleImage(input) : images.rasterize(input);
}

function problemOf(error: unknown): string {
  const message = messageOf(error).split('\n')[0] ?? '';
  return message.includes('call stack') ? 'it is nested too deeply' : message;
}

const lineOf = (error: unknown): { line?: number } =>
  error instanceof Error && 'line' in error && typeof error.line === 'number' ? { line: error.line } : {};

/** Answers each request. `afterJob` comes before the answer, upon which this process may be killed. */
export function serve(afterJob: () => void): void {
  process.on('message', async (request: Request) => {
    const result = await perform(request).catch((error: unknown) => ({ problem: problemOf(error), ...lineOf(error) }));
    afterJob();
    process.send?.(result);
  });
  process.on('disconnect', () => process.exit());
}
