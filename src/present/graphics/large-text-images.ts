import type { Look } from '../../compose/look.js';
import type { LargeText } from '../../render/screen/frame.js';
import { typeArea } from '../../render/screen/large-cells.js';
import type { Probe } from '../../terminal/graphics/probe.js';
import { rowText, rowWidth } from '../../terminal/rows.js';
import { isLight } from '../../theme/color.js';
import type { Style } from '../../theme/theme.js';
import { scalingFor } from './image-format.js';
import type { Sprite } from './pixels.js';
import { type Sketch, SvgImages } from './svg-images.js';

const CACHED_LINES = 512;

/** Images of lines of large text, drawn in the helper process. One that cannot be drawn stays bold. */
export class PicturedText {
  readonly #images: SvgImages;

  constructor(onReady: () => void) {
    this.#images = new SvgImages(CACHED_LINES, onReady);
  }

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
    const sketch = async (): Promise<Sketch> => {
      const { lineDocument } = await import('../../export/picture/frame-svg.js');
      const svg = lineDocument(line.text, ground, scaling.width, scaling.height, look);
      return { svg, text: rowText(line.text), ...scaling };
    };
    const bytes = this.#images.bytesOf(key, mayStart ? sketch : undefined);
    return bytes && { ...typeArea(line, scale, look), bytes };
  }
}
