import type { Look } from '../compose/look.js';
import type { Finding } from '../deck/diagnostics.js';
import type { Place, Slide } from '../deck/tree.js';
import { findAll } from '../deck/walk.js';
import type { MediaStore } from '../load/media-store.js';
import { drawsVectors } from '../render/figure/vector-drawing.js';
import { type Layout, layoutSlide } from '../render/layout/layout-slide.js';
import { isDiagram } from '../render/media-types.js';
import { geometryOf } from '../render/screen/geometry.js';
import type { Size } from '../terminal/rows.js';
import { highlightingFindings } from './highlighting.js';
import { languageFindings } from './languages.js';
import { withMathFindings } from './math.js';
import { adviceOf } from './overflow.js';

/** What drawing a slide finds. `overs` has the rows by which it overflows each height that was tried. */
export type Drawn = {
  readonly line: number;
  readonly advice: string;
  readonly findings: readonly Finding[];
  readonly overs: Map<number, number>;
};

/** Lets a deck that is checked again and again draw only the slides that have changed. */
export type Memory = { setting?: string; slides?: ReadonlyMap<string, Drawn> };

/** Draws the slides of one version of a deck. */
export class DrawnSlides {
  readonly #earlier: Memory['slides'];
  readonly #kept = new Map<string, Drawn>();
  readonly #setting: string;

  constructor(
    private readonly look: Look,
    private readonly media: MediaStore,
    private readonly size: Size,
    private readonly memory?: Memory,
  ) {
    this.#setting = memory ? JSON.stringify([look.meta, look.design, look.theme, size]) : '';
    this.#earlier = memory?.setting === this.#setting ? memory.slides : undefined;
  }

  #layOut(slide: Slide, rows: number, hasPixels = false): Layout {
    const { look, media } = this;
    const { columns } = this.size;
    return layoutSlide(slide, look, { columns, height: geometryOf({ columns, rows }, look).content, media, hasPixels });
  }

  /** The same wherever the slide stands in its file, until it or one of its pictures changes. */
  #keyOf(slide: Slide): string {
    const urls = [...findAll(slide.children, 'image').map(({ url }) => url), slide.background?.image ?? []].flat();
    const versions = [...urls, ...findAll(slide.children, 'code').flatMap(({ cast }) => cast ?? [])]
      .map((url) => this.media.sourceOf(url))
      .map((found) => ('version' in found ? found.version : found));
    return JSON.stringify([slide, versions], function (this: Place, key, value) {
      return key === 'line' && this.file === slide.file ? value - slide.line : value;
    });
  }

  async #draw(slide: Slide): Promise<Drawn> {
    const { look, media, size } = this;
    await media.prepare(slide, look);
    const layout = await media.settled(() => this.#layOut(slide, size.rows));
    const isCramped = layout.over > 0 && drawsVectors(look) && findAll(slide.children, 'code').some(isDiagram);
    return {
      line: slide.line,
      advice: adviceOf(isCramped ? await media.settled(() => this.#layOut(slide, size.rows, true)) : undefined),
      overs: new Map([[size.rows, layout.over]]),
      findings: [
        ...layout.findings,
        ...withMathFindings(media.findings(slide.children), slide),
        ...languageFindings(slide),
        ...highlightingFindings(slide),
      ],
    };
  }

  /** `pause` is awaited before a slide that must be drawn. */
  async of(slide: Slide, pause?: () => Promise<void>): Promise<Drawn> {
    if (!this.memory) return this.#draw(slide);
    const key = this.#keyOf(slide);
    let drawn = this.#kept.get(key) ?? this.#earlier?.get(key);
    if (!drawn) {
      await pause?.();
      drawn = await this.#draw(slide);
    }
    this.#kept.set(key, drawn);
    const shift = slide.line - drawn.line;
    const moved = (finding: Finding): Finding =>
      finding.line !== undefined && finding.file === slide.file ? { ...finding, line: finding.line + shift } : finding;
    return { ...drawn, findings: drawn.findings.map(moved) };
  }

  overAt(slide: Slide, { overs }: Drawn, rows: number): number {
    if (!overs.has(rows)) overs.set(rows, this.#layOut(slide, rows).over);
    return overs.get(rows) ?? 0;
  }

  /** Hands what was drawn to the next check. One that was cut short also leaves what it had not come to. */
  remember(isWhole: boolean): void {
    const slides = isWhole ? this.#kept : new Map([...(this.#earlier ?? []), ...this.#kept]);
    if (this.memory) Object.assign(this.memory, { setting: this.#setting, slides });
  }
}
