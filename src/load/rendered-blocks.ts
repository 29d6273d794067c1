import { basename, resolve } from 'node:path';
import type { Look } from '../compose/look.js';
import type { Finding } from '../deck/diagnostics.js';
import type { Code, Image } from '../deck/tree.js';
import { programOf, type Rendering, renderingOf } from '../media/programs/renderers.js';
import { runRenderer } from '../media/programs/run-renderer.js';
import { leftOut } from '../parse/left-out.js';
import { askedShare } from '../render/figure/vector-drawing.js';
import { type Problem, shownAsSource } from '../render/media-types.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import { findProgram } from '../runtime/programs.js';
import { toHex } from '../theme/color.js';
import { type Config, loadConfig } from './config.js';
import type { DeckFiles } from './files/deck-files.js';

type Job = { readonly ready: Promise<unknown>; value?: { readonly url: string } | Problem };

// Kept across reloads, but not on disk: a block may read files of which nothing is known.
const jobs = new BoundedCache<string, Job>(64);
/** One program runs at a time. */
let queue: Promise<unknown> = Promise.resolve();

const keyOf = ({ lang, value }: Code): string => `${lang} ${value}`;

function start(rendering: Rendering, folder: string): Job {
  queue = queue.then(async () => {
    job.value = await runRenderer(rendering, folder);
  });
  const job: Job = { ready: queue };
  return job;
}

function configuredRenderers(): Config['renderers'] {
  try {
    return loadConfig().renderers;
  } catch {
    // The commands that depend on the config file report its faults themselves.
    return undefined;
  }
}

/** The blocks of one deck that another program draws. */
export class RenderedBlocks {
  /** Each one's job, or why it has none. */
  readonly #known = new Map<string, Job | string>();

  constructor(private readonly files?: DeckFiles) {}

  /** Starts on a block, and returns its work if that is not done. */
  prepare(code: Code, look: Look): Promise<unknown> | undefined {
    const job = this.#known.get(keyOf(code)) ?? this.#jobFor(code, look);
    this.#known.set(keyOf(code), job);
    return typeof job === 'string' || job.value ? undefined : job.ready;
  }

  #jobFor({ lang, value }: Code, { theme, isOnLight, drawsImages }: Look): Job | string {
    const colors = { text: toHex(theme.text ?? (isOnLight ? 'black' : 'white')), isDark: !isOnLight };
    const rendering = renderingOf(lang?.toLowerCase() ?? '', value, colors, configuredRenderers());
    if (!rendering) return 'name a program for it under "renderers" in the config file, and pass --trust';
    const { folder = '.', trusted } = this.files ?? {};
    const program = programOf(rendering);
    if (!findProgram(basename(program) === program ? program : resolve(folder, program)))
      return `install ${program}${trusted ? '' : ', and pass --trust,'} to have it drawn`;
    if (!trusted) return `pass --trust to have ${program} draw it`;
    if (!drawsImages) return 'this output has no pictures';
    return jobs.get(JSON.stringify([rendering, folder]), () => start(rendering, folder));
  }

  /** A block's picture, `source` if it has none, or nothing while it is being drawn. */
  imageOf(code: Code): Image | 'source' | undefined {
    const job = this.#known.get(keyOf(code)) ?? '';
    if (typeof job === 'string' || (job.value && 'problem' in job.value)) return 'source';
    const { title, lang, meta, line, file } = code;
    const share = askedShare(meta);
    const width = share === undefined ? undefined : `${share * 100}%`;
    return job.value && { type: 'image', url: job.value.url, alt: title ?? `A ${lang} drawing`, width, line, file };
  }

  problemOf(code: Code): Problem | undefined {
    const job = this.#known.get(keyOf(code));
    return typeof job === 'object' && job.value && 'problem' in job.value ? job.value : undefined;
  }

  findings(code: Code): Finding[] {
    const [job, problem] = [this.#known.get(keyOf(code)), this.problemOf(code)];
    if (typeof job === 'string') return [leftOut(`a ${code.lang} block is shown as its source: ${job}`, code)];
    return problem ? [shownAsSource(code, problem)] : [];
  }
}
