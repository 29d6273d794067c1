import type { Pause, Place } from '../../../deck/tree.js';
import type { Context } from '../../context.js';
import { leftOut } from '../../left-out.js';
import { literalOf } from '../attributes.js';
import type { Tag } from './tags.js';

type Step = NonNullable<Pause['step']>;
/** When an element comes. With no `step`, that is the next click. */
export type Click = { readonly step?: Step };

const DIRECTIVE = /^v-?(click|after)(\.|$)/;
const CONDITION = /^\$(?:\w+\.nav\.)?clicks *(>=?) *(\d{1,4})$/;

/** For each slide whose clicks hold only their own element, the step of the element that is being built. */
const enclosing = new WeakMap<Context, Step>();

/** Makes a click hold only its own element. Otherwise it is a pause, which holds all that follows. */
export function scopeClicks(context: Context, outside: Step): void {
  enclosing.set(context, outside);
}

export const hasScopedClicks = (context: Context): boolean => enclosing.has(context);

function conditionOf({ attributes: { values, words } }: Tag, note: (message: string) => void): Click | undefined {
  const condition = values.get('v-if') ?? values.get('v-show') ?? values.get('v-else-if');
  const [, sign, number] = CONDITION.exec(condition?.trim() ?? '') ?? [];
  if (sign) return { step: Number(number) + (sign === '>' ? 1 : 0) };
  if (condition !== undefined || words.includes('v-else'))
    note('a Vue condition is not worked out, so its element always shows');
  if (['v-for', 'v-html', 'v-text'].some((key) => values.has(key))) note('a Vue expression is not worked out');
  return undefined;
}

/** The click that an element waits for. What else it asks of clicks is reported. */
export function clickOf(tag: Tag, place: Place, context: Context): Click | undefined {
  const { name, attributes } = tag;
  const { words, values } = attributes;
  const note = (message: string): void => context.report(leftOut(message, place));
  const directive = [name, ...words, ...values.keys()].find((word) => DIRECTIVE.test(word));
  if (name === 'v-switch') note('each version in a v-switch stays when the next one comes');
  if (name === 'v-clicks' && /\s:?(at|every|hide)\b/.test(tag.raw))
    note('the items of a v-clicks come one at a time, in the order written');
  if (!directive) return hasScopedClicks(context) ? conditionOf(tag, note) : undefined;
  const written = (directive === name ? (values.get('at') ?? values.get(':at')) : values.get(directive)) ?? '';
  const [, first = written, last] = /^\s*\[([^,]*),(.*)\]/.exec(written) ?? [];
  const hides = /\.hide\b/.test(directive) || (directive === name && words.includes('hide'));
  if (hides || last) note('what a click takes away stays');
  if (hides || written === 'false') return undefined;
  const at = literalOf(first) ?? first.trim();
  if (/^v-?after/.test(directive) || /^(\+0|-\d+)$/.test(at)) return { step: 'latest' };
  if (!/^\d{1,4}$/.test(at)) {
    if (!/^(\+1|true)?$/.test(at)) note('a click that is worked out, or that skips others, comes next');
    return {};
  }
  if (hasScopedClicks(context)) return { step: Number(at) };
  note('numbered clicks come in the order written');
  return {};
}

/** Builds what waits for a click, between the pauses that start and end its wait. */
export function whenClicked<Entry>(
  click: Click | undefined,
  place: Place,
  context: Context,
  build: () => Entry[],
): (Entry | Pause)[] {
  const outside = enclosing.get(context);
  const pause: Pause = { type: 'pause', ...place };
  if (!click || (outside === undefined && click.step === 'latest')) return build();
  if (outside === undefined) return [pause, ...build()];
  // Nothing shows before the element that holds it.
  const step =
    typeof click.step === 'number' && typeof outside === 'number' ? Math.max(click.step, outside) : click.step;
  enclosing.set(context, step ?? 'latest');
  const content = build();
  enclosing.set(context, outside);
  return [step === undefined ? pause : { ...pause, step }, ...content, ...endOfClicks(place, context)];
}

/** Lets what follows some clicks show as early as what came before them. */
export function endOfClicks(place: Place, context: Context): Pause[] {
  const step = enclosing.get(context);
  return step === undefined ? [] : [{ type: 'pause', step, ...place }];
}
