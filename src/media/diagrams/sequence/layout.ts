import { clamp, largest } from '../../../deck/values.js';
import type { Figure } from '../../../render/figure/figure.js';
import { breakLines, widthOfLines, wrapLines } from '../labels.js';
import { Sketch, tallest } from '../sketch.js';
import { faultAt } from '../source.js';
import { boxWidth, columnsOf, type Form, headWidth } from './columns.js';
import type { Message, Note, Participant, Sequence, Step } from './read.js';

type Label = readonly string[];
type Life = { top: number; end?: number; readonly busy: { from: number; to?: number }[] };
type Heading = { readonly y: number; readonly label: readonly string[] };
type Frame = { readonly headings: Heading[]; readonly depth: number; bottom: number };

const padded = (lines: readonly string[]): string[] => lines.map((line) => ` ${line} `);

export class SequenceLayout {
  /** Lifelines and frames are drawn last, when their ends are known, but lie under the rest. */
  readonly #back = new Sketch();
  readonly #front = new Sketch();
  readonly #columns: Map<Participant, number>;
  readonly #lives = new Map<Participant, Life>();
  readonly #frames: Frame[] = [];
  readonly #open: Frame[] = [];
  /** The first and the last column that the labels of a compact form may take. */
  readonly #edges?: { readonly left: number; readonly right: number };
  #y = 0;

  constructor(
    private readonly sequence: Sequence,
    private readonly form: Form,
  ) {
    this.#columns = columnsOf(sequence, form);
    const [first, last] = [sequence.participants[0], sequence.participants.at(-1)];
    if (!form.room || !first || !last) return;
    const left = this.#left(first);
    this.#edges = { left, right: Math.max(left + form.room, this.#left(last) + headWidth(last.label, form)) - 1 };
  }

  draw(): Figure {
    this.#heads();
    const heads = this.#back.bounds();
    for (const step of this.sequence.steps) this.#step(step);
    for (const [who, { top, end = this.#y }] of this.#lives)
      this.#back.line([
        [this.#x(who), top],
        [this.#x(who), end],
      ]);
    this.#drawFrames();
    for (const shape of this.#front.shapes) this.#back.add(shape);
    this.#activations();
    const figure = this.#back.figure(this.form.wrap < 24);
    return heads.top > heads.bottom ? figure : { ...figure, head: { top: 0, height: heads.bottom - heads.top + 1 } };
  }

  #x(who: Participant): number {
    return this.#columns.get(who) ?? 0;
  }

  #left(who: Participant): number {
    return this.#x(who) - Math.floor(headWidth(who.label, this.form) / 2);
  }

  /** The rows of a box's top and bottom. */
  get #borders(): number {
    return this.#edges ? 0 : 2;
  }

  #head(who: Participant, bottom: number): void {
    const top = bottom + 1 - Math.max(this.#edges ? 1 : 0, who.label.length) - this.#borders;
    if (this.#edges) this.#back.flat(this.#left(who), top, headWidth(who.label, this.form), who.label, who.outline);
    else this.#back.boxed(this.#left(who), top, who.label, who.outline);
    this.#lives.set(who, { top: bottom, busy: [] });
  }

  #heads(): void {
    const { participants } = this.sequence;
    const top = -tallest(participants.map(({ label }) => label)) - 1 - this.#borders;
    for (const group of new Set(participants.flatMap((who) => who.group ?? []))) {
      const members = participants.filter((who) => who.group === group);
      const [first, last] = [members[0], members.at(-1)] as [Participant, Participant];
      const left = this.#left(first) - 2;
      const width = this.#left(last) + headWidth(last.label, this.form) + 2 - left;
      const label = wrapLines(group.label, width - 4);
      const start = top - Math.max(0, label.length - 1);
      this.#back.add({ kind: 'box', outline: 'frame', left, top: start, width, height: 1 - start });
      this.#back.centred(left + (width - 1) / 2, start, padded(label), { bold: true });
      this.#y = 1;
    }
    for (const who of participants) if (!who.isCreated) this.#head(who, -1);
  }

  #step(step: Step): void {
    if (step.kind === 'message') this.#message(step);
    else if (step.kind === 'note') this.#note(step);
    else if ('who' in step) this.#change(step.kind, step.who, step.line);
    else {
      if (step.kind === 'open') {
        this.#open.push({ headings: [], depth: this.#open.length, bottom: 0 });
        this.#frames.push(this.#open.at(-1) as Frame);
      }
      const frame = this.#open.at(-1) as Frame;
      if (step.kind === 'close') (this.#open.pop() as Frame).bottom = this.#y;
      else frame.headings.push({ y: this.#y, label: step.label });
      this.#y += Math.max(1, step.label.length);
    }
  }

  #change(kind: string, who: Participant, line?: number): void {
    if (kind === 'create') {
      this.#y += Math.max(1, who.label.length + this.#borders);
      this.#head(who, this.#y - 1);
      return;
    }
    const life = this.#lives.get(who) as Life;
    const row = Math.max(life.top + 1, this.#y - 1);
    if (kind === 'activate') life.busy.push({ from: row });
    else if (kind === 'destroy') {
      life.end = this.#y++;
      this.#front.text(this.#x(who), life.end, ['×'], { bold: true, paint: 'arrow' });
    } else {
      const spell = life.busy.findLast(({ to }) => to === undefined);
      if (!spell) throw faultAt(line, `it deactivates "${who.label.join(' ')}", which is not active`);
      spell.to = row;
    }
  }

  #message({ from, to, label, isDotted, start, end, line }: Message & Step): void {
    const gone = [from, to].find((who) => this.#lives.get(who)?.end !== undefined);
    if (gone) throw faultAt(line, `it has a message for "${gone.label.join(' ')}" after it is destroyed`);
    const [here, there, top] = [this.#x(from), this.#x(to), this.#y];
    const look = { stroke: isDotted ? 'dotted' : 'solid', start, end, paint: 'arrow' } as const;
    if (from === to) {
      const [x, lines] = this.#besideLoop(here, label);
      const bottom = top + Math.max(1, lines.length - 1);
      this.#front.line(
        [
          [here, top],
          [here + 3, top],
          [here + 3, bottom],
          [here, bottom],
        ],
        look,
      );
      this.#front.text(x, top, lines);
      this.#y = bottom + 1;
      return;
    }
    const [middle, lines, isInRow] = this.#placeWords(Math.min(here, there), Math.max(here, there), label);
    const row = top + Math.max(0, lines.length - (isInRow ? 1 : 0));
    this.#front.line(
      [
        [here, row],
        [there, row],
      ],
      look,
    );
    this.#front.centred(middle, top, padded(lines));
    this.#y = row + 1;
  }

  /** Where a loop's label starts, and its lines. A compact form has it on the side with more room, if it must. */
  #besideLoop(x: number, label: Label): [number, Label] {
    if (!this.#edges) return [x + 5, label];
    const [before, after] = [x - 2 - this.#edges.left, this.#edges.right - x - 5];
    const isAfter = widthOfLines(label) <= after || after >= before;
    const lines = padded(breakLines(label, isAfter ? after : before));
    return [isAfter ? x + 4 : x - widthOfLines(lines), lines];
  }

  /** The middle of a message's label, its lines, and whether the last is in the arrow's row: in the arrow, or at an end. */
  #placeWords(first: number, last: number, label: Label): [number, Label, boolean] {
    const [middle, width] = [(first + last) / 2, widthOfLines(label)];
    if (!this.#edges || width + 7 <= last - first) return [middle, label, this.form.isInline];
    const { left, right } = this.#edges;
    if (label.length === 1 && last + width + 2 <= right) return [last + 1 + (width + 1) / 2, label, true];
    if (label.length === 1 && first - width - 2 >= left) return [first - 1 - (width + 1) / 2, label, true];
    const lines = breakLines(label, right - left - 1);
    const half = (widthOfLines(lines) + 1) / 2;
    return [clamp(middle, left + half, right - half), lines, false];
  }

  #note({ side, from, to, label: written }: Note): void {
    const edges = this.#edges;
    const label = edges ? breakLines(written, edges.right - edges.left - 3) : written;
    const [first, last] = [Math.min(this.#x(from), this.#x(to)), Math.max(this.#x(from), this.#x(to))];
    const width = Math.max(boxWidth(label), side === 'over' ? last - first + 5 : 0);
    const left = side === 'left' ? first - width : side === 'right' ? last + 1 : Math.ceil((first + last - width) / 2);
    const paint = { color: 'yellow' };
    if (edges) this.#front.flat(clamp(left, edges.left, edges.right - width + 1), this.#y, width, label, 'note', paint);
    else this.#front.boxed(left, this.#y, label, 'note', paint, width);
    this.#y += Math.max(1, label.length + this.#borders);
  }

  /** A frame goes around all the lifelines, so that no side of it can meet a label. */
  #drawFrames(): void {
    const [inner, columns] = [this.#front.bounds(), [...this.#columns.values()]];
    const levels = largest(this.#frames.map(({ depth }) => depth + 1));
    const start = Math.min(inner.left, 0);
    const headings = this.#frames.flatMap((frame) => frame.headings.flatMap(({ label }) => label));
    const end = Math.max(inner.right, ...columns, start + widthOfLines(headings) + 1);
    for (const { headings, depth, bottom } of this.#frames) {
      const [margin, top] = [2 * (levels - depth), headings[0]?.y ?? 0];
      const area = { left: start - margin, top, width: end - start + 2 * margin + 1, height: bottom - top + 1 };
      this.#back.add({ kind: 'box', outline: 'frame', ...area, dividers: headings.slice(1).map(({ y }) => y - top) });
      for (const { y, label } of headings) this.#front.text(area.left + 2, y, padded(label), { italic: true });
    }
  }

  /** A busy lifeline is heavy, and double where it is busy twice, but for the rows where something lies over it. */
  #activations(): void {
    for (const [who, { busy, end = this.#y + 1 }] of this.#lives) {
      const x = this.#x(who);
      for (let y = busy[0]?.from ?? end; y < end; y++) {
        const depth = busy.filter(({ from, to = end }) => from <= y && y <= to).length;
        if (depth === 0 || this.#isCovered(x, y)) continue;
        this.#back.text(x, y, [depth > 1 ? '║' : '┃'], { paint: 'border', only: 'text' });
        const half = depth > 1 ? 0.4 : 0.22;
        this.#back.add({
          kind: 'path',
          data: `M${x + 0.5 - half} ${y}h${2 * half}v1.03h${-2 * half}z`,
          isFilled: true,
        });
      }
    }
  }

  #isCovered(x: number, y: number): boolean {
    return this.#front.shapes.some((shape) =>
      shape.kind === 'text'
        ? shape.y === y && shape.x <= x && x < shape.x + widthOfLines([shape.text])
        : shape.kind === 'box' &&
          shape.top <= y &&
          y < shape.top + shape.height &&
          shape.left <= x &&
          x < shape.left + shape.width,
    );
  }
}
