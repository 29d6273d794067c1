import { largest } from '../../../deck/values.js';
import type { Figure } from '../../../render/figure/figure.js';
import { widthOfLines, wrapLines } from '../labels.js';
import { Sketch, tallest, worthKeeping } from '../sketch.js';
import { type Drawer, faultAt } from '../source.js';
import { withTitle } from '../title.js';
import { boxWidth, columnsOf, type Form } from './columns.js';
import { type Message, type Note, type Participant, readSequence, type Sequence, type Step } from './read.js';

type Life = { top: number; end?: number; readonly busy: { from: number; to?: number }[] };
type Heading = { readonly y: number; readonly label: readonly string[] };
type Frame = { readonly headings: Heading[]; readonly depth: number; bottom: number };

const FORMS: readonly Form[] = [48, 32, 24, 18, 13, 9, 5].flatMap((wrap) =>
  [false, true].map((isInline) => ({ wrap, isInline })),
);
const padded = (lines: readonly string[]): string[] => lines.map((line) => ` ${line} `);

class SequenceLayout {
  /** Lifelines and frames are drawn last, when their ends are known, but lie under the rest. */
  readonly #back = new Sketch();
  readonly #front = new Sketch();
  readonly #columns: Map<Participant, number>;
  readonly #lives = new Map<Participant, Life>();
  readonly #frames: Frame[] = [];
  readonly #open: Frame[] = [];
  #y = 0;

  constructor(
    private readonly sequence: Sequence,
    private readonly form: Form,
  ) {
    this.#columns = columnsOf(sequence, form);
  }

  draw(): Figure {
    this.#heads();
    for (const step of this.sequence.steps) this.#step(step);
    for (const [who, { top, end = this.#y }] of this.#lives)
      this.#back.line([
        [this.#x(who), top],
        [this.#x(who), end],
      ]);
    this.#drawFrames();
    for (const shape of this.#front.shapes) this.#back.add(shape);
    this.#activations();
    return this.#back.figure(this.form.wrap < 24);
  }

  #x(who: Participant): number {
    return this.#columns.get(who) ?? 0;
  }

  #left(who: Participant): number {
    return this.#x(who) - Math.floor(boxWidth(who.label) / 2);
  }

  #head(who: Participant, bottom: number): void {
    this.#back.boxed(this.#left(who), bottom - who.label.length - 1, who.label, who.outline);
    this.#lives.set(who, { top: bottom, busy: [] });
  }

  #heads(): void {
    const { participants } = this.sequence;
    const top = -tallest(participants.map(({ label }) => label)) - 3;
    for (const group of new Set(participants.flatMap((who) => who.group ?? []))) {
      const members = participants.filter((who) => who.group === group);
      const [first, last] = [members[0], members.at(-1)] as [Participant, Participant];
      const left = this.#left(first) - 2;
      const width = this.#left(last) + boxWidth(last.label) + 2 - left;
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
      this.#y += who.label.length + 2;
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
      const bottom = top + Math.max(1, label.length - 1);
      this.#front.line(
        [
          [here, top],
          [here + 3, top],
          [here + 3, bottom],
          [here, bottom],
        ],
        look,
      );
      this.#front.text(here + 5, top, label);
      this.#y = bottom + 1;
      return;
    }
    const row = top + Math.max(0, label.length - (this.form.isInline ? 1 : 0));
    this.#front.line(
      [
        [here, row],
        [there, row],
      ],
      look,
    );
    this.#front.centred((here + there) / 2, top, padded(label));
    this.#y = row + 1;
  }

  #note({ side, from, to, label }: Note): void {
    const [first, last] = [Math.min(this.#x(from), this.#x(to)), Math.max(this.#x(from), this.#x(to))];
    const width = Math.max(boxWidth(label), side === 'over' ? last - first + 5 : 0);
    const left = side === 'left' ? first - width : side === 'right' ? last + 1 : Math.ceil((first + last - width) / 2);
    this.#front.boxed(left, this.#y, label, 'note', { color: 'yellow' }, width);
    this.#y += label.length + 2;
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

function wrapped(original: Sequence, { wrap }: Form): Sequence {
  const { participants, steps } = structuredClone(original);
  for (const who of participants) who.label = wrapLines(who.label, wrap);
  const widthFor = (step: Step): number =>
    'from' in step
      ? wrap * Math.max(1, Math.abs(participants.indexOf(step.from) - participants.indexOf(step.to)))
      : Math.max(30, 2 * wrap);
  return {
    participants,
    steps: steps.map((step) => ('label' in step ? { ...step, label: wrapLines(step.label, widthFor(step)) } : step)),
  };
}

export const drawSequence: Drawer = (source) => {
  const sequence = readSequence(source);
  const figures = FORMS.map((form) => new SequenceLayout(wrapped(sequence, form), form).draw());
  return worthKeeping(figures).map((figure) => withTitle(figure, sequence.title));
};
