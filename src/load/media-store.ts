import { statSync } from 'node:fs';
import type { Look } from '../compose/look.js';
import { isRemote } from '../deck/clean.js';
import type { Finding } from '../deck/diagnostics.js';
import type { Block, Code, Image, Place, Slide } from '../deck/tree.js';
import { findAll, walk } from '../deck/walk.js';
import type { ImageSource, Jobs, Scaling } from '../media/helper/jobs.js';
import { Task } from '../media/helper/queue.js';
import type { Figure } from '../render/figure/figure.js';
import { drawsVectors } from '../render/figure/vector-drawing.js';
import {
  type Diagram,
  type Formula,
  isDiagram,
  isRendered,
  type Media,
  type Picture,
  type PlayedCast,
  type Problem,
  type Typeset,
} from '../render/media-types.js';
import { backdropOf } from '../render/screen/background-colors.js';
import { BoundedCache } from '../runtime/bounded-cache.js';
import { CastStore } from './cast-store.js';
import type { DeckFiles } from './files/deck-files.js';
import { RenderedBlocks } from './rendered-blocks.js';

type Found = { readonly source: ImageSource; readonly version: string };

const SCALED_BYTES = 64 * 1024 * 1024;
const MOST_SCALINGS = 24;
const MOST_IMAGES = 150;
/** The one that shows and those drawn ahead. If they did not fit, each paint would start their work again. */
const SLIDES_AT_ONCE = 3;

// Kept across reloads, by file version or by source, so that a save does not make pictures blink.
const sizes = new BoundedCache<string, Task<'picture'>>(256);
const pictures = new BoundedCache<string, Task<'picture'>>(64);
const diagrams = new BoundedCache<string, Task<'diagram'>>(128);
const compactDiagrams = new BoundedCache<string, Task<'diagram'>>(128);
const formulas = new BoundedCache<string, Task<'formula'>>(1024);
/** Bounded by `trimScalings`, since these differ widely in size and one that is in use must stay. */
const scalings = new BoundedCache<string, Task<'scale'>>(Infinity);

let decks = 0;

function trimScalings(): void {
  let [count, bytes] = [0, 0];
  scalings.trim(({ value, isInUse }) => {
    bytes += value && 'bytes' in value ? value.bytes.length : 0;
    return (++count > MOST_SCALINGS || bytes > SCALED_BYTES) && !isInUse;
  });
}

const urlsOf = (images: readonly Image[]): string[] => [...new Set(images.map(({ url }) => url))];
const formulaKey = ({ type, value }: Formula): string => `${type} ${value}`;
const languageOf = ({ lang }: Code): string => lang?.toLowerCase() ?? '';
const renderedIn = (blocks: readonly Block[]): Code[] => findAll(blocks, 'code').filter(isRendered);
const keyOf = (code: Code): string => `${languageOf(code)} ${code.value}`;

/** The images and diagrams of one deck, prepared on request. */
export class MediaStore implements Media {
  readonly #sources = new Map<string, Found | Problem>();
  /** The image behind the slide that some blocks make up. */
  readonly #backdrops = new WeakMap<readonly Block[], Image>();

  /** The terminal shows real pixels, so half blocks are seldom seen, and their thumbnails can wait. */
  hasPixels = false;

  /** A diagram did not fit as text, so it is worth asking whether the terminal has pixels. */
  wantsPixels = false;
  /** Called when something that a layout asked for is ready. */
  onReady: (() => void) | undefined;

  readonly #deck: number | undefined;
  readonly #rendered: RenderedBlocks;
  /** The work that layouts have begun. */
  readonly #asked = new Set<Task<'diagram'>>();
  readonly #casts = new CastStore((url) => this.sourceOf(url));

  /**
   * Without `files`, only `data:` images can be drawn. A deck that `isLive` has no limit on the work for all its
   * diagrams, since nothing waits for them and the order in which they are seen must not matter.
   */
  constructor(
    private readonly files?: DeckFiles,
    isLive = false,
  ) {
    this.#deck = isLive ? undefined : ++decks;
    this.#rendered = new RenderedBlocks(files);
  }

  sourceOf(url: string): Found | Problem {
    const found = this.#sources.get(url) ?? this.#find(url);
    this.#sources.set(url, found);
    return found;
  }

  #find(url: string): Found | Problem {
    const base64 = /^data:image\/[\w+.-]+;base64,/.exec(url)?.[0];
    if (base64) return { source: Buffer.from(url.slice(base64.length), 'base64'), version: url };
    const found = this.files?.locateImage(url) ?? { problem: 'no folder was given to look in' };
    if ('problem' in found) return found;
    const stats = statSync(found.path, { throwIfNoEntry: false });
    return { source: found.path, version: `${found.path} ${stats?.mtimeMs} ${stats?.size}` };
  }

  picture(url: string): Picture | Problem | undefined {
    const found = this.sourceOf(url);
    return 'problem' in found ? found : (pictures.peek(found.version)?.value ?? sizes.peek(found.version)?.value);
  }

  diagram(code: Code): Diagram | Problem | undefined {
    return diagrams.peek(keyOf(code))?.value;
  }

  compactForms(code: Code): readonly Figure[] | undefined {
    this.wantsPixels = true;
    const input = { source: code.value, language: languageOf(code), isCompact: true };
    const task = compactDiagrams.get(keyOf(code), () => new Task('diagram', input, true));
    if (task.value) return 'figures' in task.value ? task.value.figures : [];
    if (!this.#asked.has(task))
      void task.want().ready.then(() => {
        this.#asked.delete(task);
        this.onReady?.();
      });
    this.#asked.add(task);
    return undefined;
  }

  /** Lays out again until nothing that the layout asked for is still on its way. */
  async settled<Result>(layOut: () => Result): Promise<Result> {
    for (;;) {
      const result = layOut();
      if (this.#asked.size === 0) return result;
      await Promise.all([...this.#asked].map(({ ready }) => ready));
    }
  }

  rendered(code: Code): Image | 'source' | undefined {
    const image = this.#rendered.imageOf(code);
    return typeof image === 'object' && 'problem' in (this.picture(image.url) ?? {}) ? 'source' : image;
  }

  /** The drawings among some blocks that were given up for lack of time, so that another run may differ. */
  lateFindings(blocks: readonly Block[]): Finding[] {
    const found: Finding[] = [];
    let place: Place = {};
    walk(blocks, (node) => {
      if ('line' in node) place = { line: node.line, file: node.file };
      const results =
        node.type === 'code'
          ? [
              node.cast ? this.cast(node) : this.diagram(node),
              compactDiagrams.peek(keyOf(node))?.value,
              this.#rendered.problemOf(node),
            ]
          : [node.type === 'math' || node.type === 'inlineMath' ? this.formula(node) : undefined];
      for (const result of results)
        if (result && 'problem' in result && result.isLate)
          found.push({ code: 'time-limit', message: result.problem, ...place });
    });
    return found;
  }

  cast(code: Code): PlayedCast | Problem | undefined {
    return this.#casts.of(code);
  }

  formula(node: Formula): Typeset | Problem | undefined {
    return formulas.peek(formulaKey(node))?.value;
  }

  #imagesOf(blocks: readonly Block[]): Image[] {
    const drawn = renderedIn(blocks).map((code) => this.#rendered.imageOf(code));
    const images = [...findAll(blocks, 'image'), ...drawn.filter((image) => typeof image === 'object')];
    const backdrop = this.#backdrops.get(blocks);
    return backdrop && !images.some(({ url }) => url === backdrop.url) ? [...images, backdrop] : images;
  }

  /** Counts the image behind a slide among its blocks' images, and returns its address. */
  noteBackdrop(slide: Pick<Slide, 'children' | 'background'>, look: Look): string | undefined {
    const image = backdropOf(slide, look);
    const { line, file } = slide.background ?? {};
    if (image) this.#backdrops.set(slide.children, { type: 'image', url: image, alt: '', line, file });
    return image;
  }

  /** Starts on all that a slide needs. Returns nothing when it is ready already. Only a page typesets inline maths. */
  prepare(
    slide: Pick<Slide, 'children' | 'background'>,
    look: Look,
    place: 'screen' | 'preview' | 'page' = 'screen',
  ): Promise<unknown> | undefined {
    const { drawsImages, design } = look;
    const blocks = slide.children;
    const image = this.noteBackdrop(slide, look);
    const codes = findAll(blocks, 'code').filter(isDiagram);
    for (const cache of [diagrams, compactDiagrams]) cache.reserve(SLIDES_AT_ONCE * codes.length);
    const entries: Task<keyof Jobs>[] = codes.map((code) => {
      const input = { source: code.value, language: languageOf(code), deck: this.#deck };
      return diagrams.get(keyOf(code), () => new Task('diagram', input)).want();
    });
    entries.push(...this.#casts.want(blocks));
    const logos = design.footer.logo ? [design.footer.logo] : [];
    const urls = drawsImages ? [...urlsOf(this.#imagesOf(blocks)).slice(0, MOST_IMAGES), ...logos] : [];
    for (const cache of [sizes, pictures]) cache.reserve(SLIDES_AT_ONCE * urls.length);
    for (const url of urls) {
      const found = this.sourceOf(url);
      if ('source' in found)
        entries.push(this.#wantPicture(found, this.hasPixels && place === 'screen' && url !== image));
    }
    const maths = drawsVectors(look)
      ? [...findAll(blocks, 'math'), ...(place === 'page' ? findAll(blocks, 'inlineMath') : [])]
      : [];
    formulas.reserve(SLIDES_AT_ONCE * maths.length);
    for (const node of maths) {
      const input = { tex: node.value, isDisplayed: node.type === 'math' };
      entries.push(formulas.get(formulaKey(node), () => new Task('formula', input)).want());
    }
    const programs = renderedIn(blocks).flatMap((code) => this.#rendered.prepare(code, look) ?? []);
    // What a program draws is one more image to read.
    if (programs.length > 0) return Promise.all(programs).then(() => this.prepare(slide, look, place));
    const waiting = entries.filter(({ value }) => value === undefined);
    return waiting.length > 0 ? Promise.all(waiting.map(({ ready }) => ready)) : undefined;
  }

  /** With `sizeFirst`, the slide can be laid out, and the image scaled, before a large one is decoded for a thumbnail. */
  #wantPicture({ source, version }: Found, sizeFirst: boolean): Task<'picture'> {
    const picture = pictures.get(version, () => new Task('picture', { source }));
    if (!sizeFirst || picture.value) return picture.want();
    const size = sizes.get(version, () => new Task('picture', { source, sizeOnly: true }));
    if (!size.value) return size.want();
    const isWhole = 'thumbnail' in size.value && size.value.thumbnail.data.length > 4;
    return isWhole ? size : picture.want('wait');
  }

  /** An image at an exact size in pixels. */
  scaled(url: string, scaling: Scaling): Pick<Task<'scale'>, 'value' | 'ready'> {
    const found = this.sourceOf(url);
    if ('problem' in found) return { value: found, ready: Promise.resolve(found) };
    const key = `${JSON.stringify(scaling)} ${found.version}`;
    if (!scalings.peek(key)) trimScalings();
    return scalings.get(key, () => new Task('scale', { source: found.source, ...scaling })).want();
  }

  /** The images among some blocks that are known to be missing or broken, and the formulas that cannot be typeset. */
  findings(blocks: readonly Block[]): Finding[] {
    const rendered = renderedIn(blocks).flatMap((code) => this.#rendered.findings(code));
    return [
      ...rendered,
      ...this.#imageFindings(blocks),
      ...this.#casts.findings(blocks),
      ...this.#formulaFindings(blocks),
    ];
  }

  #formulaFindings(blocks: readonly Block[]): Finding[] {
    const found: Finding[] = [];
    let place: Place = {};
    walk(blocks, (node) => {
      // An inline formula has the place of the block around it.
      if ('line' in node) place = { line: node.line, file: node.file };
      const typeset = node.type === 'math' || node.type === 'inlineMath' ? this.formula(node) : undefined;
      if (typeset && 'problem' in typeset)
        found.push({ code: 'math', message: `this formula is not typeset: ${typeset.problem}`, ...place });
    });
    return found;
  }

  #imageFindings(blocks: readonly Block[]): Finding[] {
    const images = this.#imagesOf(blocks);
    const extra = new Set(urlsOf(images).slice(MOST_IMAGES));
    const tooMany = { problem: `its slide is over the limit of ${MOST_IMAGES} images` };
    return images.flatMap(({ url, line, file }): Finding[] => {
      const picture = this.picture(url) ?? (extra.has(url) ? tooMany : undefined);
      if (!picture || !('problem' in picture)) return [];
      const severity = isRemote(url) || picture.problem.includes('"sharp"') ? 'warning' : 'error';
      return [
        {
          severity,
          code: 'missing-image',
          message: `cannot show the image "${url.slice(0, 80)}": ${picture.problem}`,
          near: url.split('/').at(-1),
          line,
          file,
        },
      ];
    });
  }
}
