import type { Scaling } from '../../media/helper/jobs.js';
import { Task } from '../../media/helper/queue.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';

/** An SVG document, the text that its fonts must cover, and the form in which the terminal takes it. */
export type Sketch = { readonly svg: string; readonly text: string } & Scaling;

type Entry = { task?: Task<'lettering'> };

/** Images that the helper process draws from SVG, each kept under a key. */
export class SvgImages {
  readonly #entries: BoundedCache<string, Entry>;

  constructor(
    capacity: number,
    private readonly onReady: () => void,
  ) {
    this.#entries = new BoundedCache(capacity);
  }

  /** An image's bytes if it is ready. If not, and `sketch` is given, work on it begins. */
  bytesOf(key: string, sketch?: () => Sketch | Promise<Sketch>): Uint8Array | undefined {
    const entry = sketch ? this.#entries.get(key, () => this.#start(sketch())) : this.#entries.peek(key);
    const value = entry?.task?.want().value;
    return value && 'bytes' in value ? value.bytes : undefined;
  }

  hasFailed(key: string): boolean {
    return 'problem' in (this.#entries.peek(key)?.task?.value ?? {});
  }

  #start(sketch: Sketch | Promise<Sketch>): Entry {
    const entry: Entry = {};
    const begin = (input: Sketch): void => {
      entry.task = new Task('lettering', input).want();
      void entry.task.ready.then(this.onReady);
    };
    if (sketch instanceof Promise) void sketch.then(begin);
    else begin(sketch);
    return entry;
  }
}
