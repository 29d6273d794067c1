import type { Look } from '../../compose/look.js';
import { halfBlocks } from '../../render/figure/half-blocks.js';
import { withoutTextForms } from '../../render/figure/vector-drawing.js';
import { withoutBackdrop } from '../../render/screen/background-image.js';
import { type Frame, type LargeText, withoutHalfBlocks } from '../../render/screen/frame.js';
import { groundOf, typeArea, withoutStandIns } from '../../render/screen/large-cells.js';
import type { ImageProtocol } from '../../terminal/graphics/protocols.js';
import { type LargeTextChoice, QUESTION_ROW, SizingProbe } from '../../terminal/graphics/text-sizing.js';
import type { TerminalEvent } from '../../terminal/keys.js';
import { moveTo, type Painter } from '../../terminal/painter.js';
import { overwrite, type Row, rowWidth, type Size, underlay } from '../../terminal/rows.js';
import type { Show } from '../show.js';
import { Motion } from './animation-player.js';
import { wayFor } from './choose-large-text.js';
import { Drawings } from './drawing-images.js';
import { PicturedText } from './large-text-images.js';
import { Pixels, type Sprite } from './pixels.js';
import { LARGEST_SCALE, Type, type TypeLine } from './terminal-large-text.js';

/** How long the screen must be still before an image is sent ahead, so that paging fast sends none. */
const IDLE_MILLISECONDS = 300;
/** Less than the stock holds, or sending would never end. */
const MOST_SENT_AHEAD = 4;

type Choices = { readonly imageProtocol: ImageProtocol; readonly largeText: LargeTextChoice };

/** How a frame's large text is drawn. `replaced` has the lines whose bold text is not to be painted. */
type Plan = { readonly replaced: LargeText[]; readonly type: TypeLine[]; readonly sprites: Sprite[] };

/** Paints frames with all that the terminal can do beyond rows of cells: images, drawings and large text. */
export class Graphics {
  readonly #pixels: Pixels;
  readonly #type: Type;
  readonly #pictured: PicturedText;
  readonly #drawings: Drawings;
  readonly #motion: Motion;
  readonly #sizing: SizingProbe;
  /** What this frame or a coming one needs to know of the terminal. */
  readonly #needs = new Set<'sizing' | 'pixels'>();
  /** The images of the frames that may come next, the likeliest first. */
  #coming: Sprite[] = [];
  #held = new Set<Uint8Array>();
  #idle: NodeJS.Timeout | undefined;
  #isIdle = false;

  constructor(
    private readonly choices: Choices,
    private readonly painter: Painter,
    private readonly onReady: () => void,
  ) {
    this.#pixels = new Pixels(choices.imageProtocol, painter, onReady);
    this.#type = new Type(painter);
    this.#pictured = new PicturedText(onReady);
    this.#drawings = new Drawings(onReady);
    this.#motion = new Motion(onReady);
    this.#sizing = new SizingProbe(choices.largeText, process.env);
  }

  /** Takes in one of the terminal's answers, and returns the questions that follow from it. */
  hear(event: TerminalEvent, screen: Size): string {
    this.#sizing.hear(event);
    return this.#pixels.hear(event, screen);
  }

  /** Whether the terminal has yet to say how it draws images. */
  get isAsking(): boolean {
    return this.#pixels.isAsking;
  }

  /** Takes away every image and all large text. */
  clear(): string {
    this.#motion.settle(0);
    return this.#pixels.clear() + this.#type.clear();
  }

  /** Starts on the images and the text of a frame that may come next. */
  prepare(frame: Frame, show: Show): void {
    const known = this.#needs.size;
    const images = [...this.#pixels.prepare(frame, show), ...this.#pixels.backdrop(frame, show)];
    this.#coming = [...this.#coming, ...images].slice(0, MOST_SENT_AHEAD);
    clearTimeout(this.#idle);
    if (this.#coming.some((image) => this.#pixels.wantsAhead(image)))
      this.#idle = setTimeout(() => {
        this.#isIdle = true;
        this.onReady();
      }, IDLE_MILLISECONDS).unref();
    this.#plan(frame, show.look, false);
    this.#drawn(frame, show.look);
    if (this.#needs.size > known) this.onReady();
  }

  /** The output that brings the screen to a frame. One that `isPassing`, in a transition, starts no new work. */
  paint(whole: Frame, show: Show, isPassing = false): string {
    const { look } = show;
    show.media.hasPixels = this.#pixels.surface !== undefined;
    show.usePixels(this.#showsDrawings && this.#pixels.canShow(whole.rows.length, look) && !this.#drawings.hasFailed);
    // Asking comes first, so that nothing is drawn for a cell size that a resize may have changed.
    if (whole.drawings?.length || show.media.wantsPixels) this.#needs.add('pixels');
    const hasImages = whole.images.length > 0 || whole.backdrop !== undefined;
    const question = hasImages || this.#needs.has('pixels') ? this.#pixels.ask() : '';
    const images = question
      ? []
      : this.#afterText([...this.#pixels.prepare(whole, show, this.#motion), ...this.#pixels.backdrop(whole, show)]);
    const isClear = images.some(({ isBehind }) => isBehind);
    const frame = isClear ? { ...whole, rows: withoutBackdrop(whole.rows) } : whole;
    const known = this.#needs.size;
    const plan = this.#plan(frame, look, isPassing, question === '');
    if (this.#needs.has('pixels') && this.#needs.size > known) this.onReady();
    const sizing = this.#askSizing();
    const drawn = question ? [] : this.#drawn(frame, look);
    const covered = frame.images.filter(({ left, top }) =>
      images.some((image) => !image.isBehind && image.left === left && image.top === top),
    );
    const rows = withoutTextForms(this.#withMovingBlocks(frame, show), drawn);
    const text = withoutHalfBlocks(withoutStandIns(rows, plan.replaced), covered, look, isClear);
    const pixels = this.#pixels.place([...images, ...drawn, ...plan.sprites], text, look);
    const type = this.#type.place(plan.type, pixels.rows, look.depth);
    const { output, changed } = this.painter.paint(type.rows);
    const all = pixels.before + type.before + output + type.after(changed) + pixels.after(changed);
    this.#motion.settle(all.length);
    const trial = hasImages ? this.#pixels.testFiles() : '';
    return sizing + question + trial + all + this.#sendAhead(question + all === '');
  }

  /** The images to show in this paint. A heavy one waits for the next, so that the text and any waiting key go first. */
  #afterText(images: readonly Sprite[]): Sprite[] {
    const held = this.#held;
    const mayGo = (image: Sprite): boolean => image.isMoving || held.has(image.bytes) || !this.#pixels.isHeavy(image);
    this.#held = new Set(images.filter((image) => !mayGo(image)).map(({ bytes }) => bytes));
    if (this.#held.size > 0) setTimeout(this.onReady, 0);
    return images.filter(mayGo);
  }

  /** One coming image, if the pause has lasted and this paint changed nothing. */
  #sendAhead(isStill: boolean): string {
    const next = isStill && this.#isIdle && this.#coming.find((image) => this.#pixels.wantsAhead(image));
    clearTimeout(this.#idle);
    this.#isIdle = false;
    this.#coming = [];
    return next ? this.#pixels.sendAhead(next) : '';
  }

  /** The text form is better than a dialog that nobody asked for. */
  get #showsDrawings(): boolean {
    const { surface } = this.#pixels;
    return surface !== undefined && !(surface.raisesDialog && this.choices.imageProtocol === 'auto');
  }

  /** The images of a frame's diagrams and formulas that are ready. Work on the rest begins. */
  #drawn({ drawings = [], rows }: Frame, look: Look): Sprite[] {
    const pixels = this.#pixels;
    const { surface } = pixels;
    if (drawings.length > 0) this.#needs.add('pixels');
    if (!surface || !this.#showsDrawings) return [];
    return drawings
      .filter(
        (drawing) => pixels.canShow(drawing.height, look) && pixels.roomFor(drawing, rows.length) === drawing.height,
      )
      .flatMap((drawing) => this.#drawings.sprite(drawing, rows, surface) ?? []);
  }

  /** A frame's rows, with the animations that get no real pixels as they are now. */
  #withMovingBlocks({ images, rows: still, base }: Frame, { media, look }: Show): Row[] {
    const pixels = this.#pixels;
    const rows = [...still];
    const theme = { ...look.theme, background: base?.background ?? look.theme.background };
    for (const image of pixels.isKnown ? images : []) {
      if (pixels.surface && pixels.canShow(image.height, look)) continue;
      const size = { width: image.width, height: 2 * image.height };
      const data = this.#motion.frame(image, { ...size, format: 'raw' }, media);
      if (!data) continue;
      const blocks = halfBlocks({ ...size, data }, { columns: image.width, rows: image.height }, { ...look, theme });
      for (const [index, row] of blocks.entries())
        rows[image.top + index] = overwrite(rows[image.top + index] ?? [], image.left, row);
    }
    return rows;
  }

  #askSizing(): string {
    const question = this.#needs.has('sizing') ? this.#sizing.ask() : '';
    if (question) this.painter.forget(0, QUESTION_ROW + 2);
    return question && moveTo(0, 0) + question;
  }

  /** False once images are known not to serve for text. A dialog is only risked by someone who asked for pixels. */
  #hasPixels(line: LargeText, { rows }: Frame, look: Look): boolean {
    const { surface, isKnown } = this.#pixels;
    if (!look.drawsImages || !this.#pixels.canShow(line.height, look)) return false;
    if (this.#pixels.roomFor(line, rows.length) < line.height) return false;
    return surface ? !surface.raisesDialog || this.choices.largeText === 'pixels' : !isKnown;
  }

  #plan(frame: Frame, look: Look, isPassing: boolean, knowsCell = true): Plan {
    const plan: Plan = { replaced: [], type: [], sprites: [] };
    for (const line of frame.large ?? []) {
      if (this.#sizing.isDue) this.#needs.add('sizing');
      const way = wayFor(line, frame, this.#sizing.ways, this.#hasPixels(line, frame, look));
      if (!way) continue;
      const ground = groundOf(frame.rows, line);
      const isWhole = line.left >= 0 && line.left + line.width <= rowWidth(frame.rows[line.top] ?? []);
      if (way === 'pixels') {
        this.#needs.add('pixels');
        const { surface } = this.#pixels;
        const sprite =
          surface && knowsCell && isWhole && this.#pictured.sprite(line, ground, surface, look, !isPassing);
        if (sprite) plan.sprites.push(sprite);
        // In a transition, a small title would only flash.
        if (!sprite && !(surface && isPassing)) continue;
      } else if (isWhole) {
        const area = typeArea(line, way === 'double' ? 2 : Math.min(LARGEST_SCALE, line.scale), look);
        plan.type.push({ ...area, way, ground, text: underlay(line.text, ground) });
      }
      plan.replaced.push(line);
    }
    return plan;
  }
}
