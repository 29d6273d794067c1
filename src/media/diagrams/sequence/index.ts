import { largest, sum } from '../../../deck/values.js';
import { breakLines, wrapLines } from '../labels.js';
import { worthKeeping } from '../sketch.js';
import type { Drawer } from '../source.js';
import { withTitle } from '../title.js';
import { type Form, headWidth } from './columns.js';
import { SequenceLayout } from './layout.js';
import { readSequence, type Sequence, type Step } from './read.js';

const FORMS: readonly Form[] = [48, 32, 24, 18, 13, 9, 5].flatMap((wrap) =>
  [false, true].map((isInline) => ({ wrap, isInline })),
);
const COMPACT_WIDTHS = [128, 108, 88, 72, 56, 42];
const NAME_WIDTHS = [32, 24, 18, 14, 12, 10, 8, 6, 4];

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

/** The names are as whole as `columns` allows, less what the frames of blocks take. */
function compact(original: Sequence, columns: number): [Sequence, Form] {
  const sequence = structuredClone(original);
  const { participants, steps } = sequence;
  let depth = 0;
  const depths = steps.map(({ kind }) => (kind === 'open' ? ++depth : kind === 'close' ? --depth : 0));
  const room = columns - 4 * largest(depths);
  const forms = [false, true].flatMap((isSnug) => NAME_WIDTHS.map((wrap) => ({ wrap, isInline: true, room, isSnug })));
  const widthIn = (form: Form): number =>
    sum(participants.map(({ label }) => headWidth(breakLines(label, form.wrap), form) + 1));
  const form = forms.find((each) => widthIn(each) <= room + 1) ?? (forms.at(-1) as Form);
  for (const who of participants) who.label = breakLines(who.label, form.wrap);
  const headed = steps.map((step) =>
    'label' in step && !('from' in step) ? { ...step, label: wrapLines(step.label, room - 4) } : step,
  );
  return [{ participants, steps: headed }, form];
}

export const drawSequence: Drawer = (source, { isCompact }) => {
  const sequence = readSequence(source);
  const forms = isCompact
    ? COMPACT_WIDTHS.map((columns) => compact(sequence, columns))
    : FORMS.map((form): [Sequence, Form] => [wrapped(sequence, form), form]);
  const figures = forms.map((form) => new SequenceLayout(...form).draw());
  return worthKeeping(figures).map((figure) => withTitle(figure, sequence.title));
};
