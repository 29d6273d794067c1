import type { Look } from '../../compose/look.js';
import type { Scaling } from '../../media/helper/jobs.js';
import { Task } from '../../media/helper/queue.js';
import type { LargeText } from '../../render/screen/frame.js';
import { typeArea } from '../../render/screen/large-cells.js';
import { BoundedCache } from '../../runtime/bounded-cache.js';
import type { Probe } from '../../terminal/graphics/probe.js';
import { type Row, rowText, rowWidth } from '../../terminal/rows.js';
import { isLight } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';
import { scalingFor } from './image-format.js';
import type { Sprite } from './pixels.js';

const CACHED_LINES = 512;

type Entry = { task?: Task<'lettering'> };

/** Images of lines of large text, drawn in the helper process. One that cannot be drawn stays bold. */
export class PicturedText {
  readonly #entries = new BoundedCache<string, Entry>(CACHED_LINES);

  constructor(private readonly onReady: () => void) {}

  /** A line's image if it is ready. If not, work on it begins when `mayStart`. */
  sprite(line: LargeText, own: Style, surface: Probe, look: Look, mayStart: boolean): Sprite | undefined {
    const { cell, limit } = surface;
    const across = rowWidth(line.text) * cell.width;
    const scale = Math.min(line.scale, limit.width / across, limit.height / cell.height);
    const height = Math.floor(scale * cell.height);
    const background = own.background ?? surface.background;
    const ground = { background, color: own.color ?? (background && isLight(background) ? '#000000' : '#ffffff') };
    const scaling = scalingFor(surface, Math.floor(scale * across), height, background);
    const key = JSON.stringify([line.text, ground, scaling, look.meta.dir]);
    const { task } =
      (mayStart
        ? this.#entries.get(key, () => this.#start(line.text, ground, scaling, look))
        : this.#entries.peek(key)) ?? {};
    const value = task?.want().value;
    return value && 'bytes' in value ? { ...typeArea(line, scale, look), bytes: value.bytes } : undefined;
  }

  #start(text: Row, ground: Style, scaling: Scaling, look: Look): Entry {
    const entry: Entry = {};
    void import('../../export/picture/frame-svg.js').then(({ lineDocument }) => {
      const svg = lineDocument(text, ground, scaling.width, scaling.height, look);
      entry.task = new Task('lettering', { svg, text: rowText(text), ...scaling }).want();
      void entry.task.ready.then(this.onReady);
    });
    return entry;
  }
}
