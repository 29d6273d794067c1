import { drawingSvg, type FrameDrawing, groundUnder } from '../../render/figure/vector-drawing.js';
import type { Probe } from '../../terminal/graphics/probe.js';
import type { Row } from '../../terminal/rows.js';
import { scalingFor } from './image-format.js';
import type { Sprite } from './pixels.js';
import { type Sketch, SvgImages } from './svg-images.js';

const CACHED_DRAWINGS = 64;

/** Images of diagrams and formulas, drawn in the helper process. One that cannot be drawn keeps its text form. */
export class Drawings {
  readonly #images: SvgImages;

  /** A scaled diagram could not be drawn. It has no text form to keep, so no more should be scaled. */
  hasFailed = false;

  constructor(private readonly onReady: () => void) {
    this.#images = new SvgImages(CACHED_DRAWINGS, onReady);
  }

  /** A drawing's image if it is ready. If not, work on it begins. */
  sprite(drawing: FrameDrawing, rows: readonly Row[], surface: Probe): Sprite | undefined {
    const { cell, limit } = surface;
    const { left, top, width: columns, height: lines } = drawing;
    const width = Math.min(limit.width, columns * cell.width);
    const height = Math.min(limit.height, lines * cell.height);
    const background = groundUnder(drawing, rows) ?? surface.background;
    const scaling = scalingFor(surface, width, height, background);
    const { viewBox, markup } = drawingSvg(drawing, background);
    const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${scaling.height}" viewBox="${viewBox}">${markup}</svg>`;
    const sketch = (): Sketch => ({ svg, text: svg.replace(/[\0-\x7f]+/g, ''), ...scaling });
    const key = `${scaling.format} ${background} ${svg}`;
    const bytes = this.#images.bytesOf(key, sketch);
    if (drawing.isScaled && !this.hasFailed && this.#images.hasFailed(key)) {
      this.hasFailed = true;
      setImmediate(this.onReady);
    }
    return bytes && { left, top, width: columns, height: lines, bytes };
  }
}
