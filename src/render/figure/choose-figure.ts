import type { Size } from '../../terminal/rows.js';
import type { Figure } from './figure.js';

/** `scale` is its labels' size against the body's. */
export type Choice = { readonly figure: Figure; readonly scale: number };

/** Smaller labels cannot be read from the back of a room. */
export const LEAST_SCALE = 0.5;
/** A form that its author did not give it must be this much larger to be preferred. */
const OTHER_FORM = 0.8;

export const scaleIn = ({ width, height }: Figure, { columns, rows }: Size): number =>
  Math.min(1, columns / width, rows / height);

/** The first form that fits as text, or else the lowest that is narrow enough. */
export function chooseAsText(figures: readonly Figure[], { columns, rows }: Size): Figure | undefined {
  const narrowEnough = figures.filter(({ width }) => width <= columns);
  return (
    narrowEnough.find(({ height }) => height <= rows) ??
    narrowEnough.toSorted((first, second) => first.height - second.height)[0]
  );
}

/** The form whose labels are largest when it is scaled to a room, if they can be read. */
export function chooseScaled(usual: readonly Figure[], compact: readonly Figure[], room: Size): Choice | undefined {
  const worthOf = ({ figure, scale }: Choice): number =>
    scale * (compact.includes(figure) ? OTHER_FORM ** 2 : figure.isReshaped ? OTHER_FORM : 1);
  return [...usual, ...compact]
    .map((figure) => ({ figure, scale: scaleIn(figure, room) }))
    .filter(({ scale }) => scale >= LEAST_SCALE)
    .sort((first, second) => worthOf(second) - worthOf(first))[0];
}

/** Whether no compact form could be preferred to a choice. */
export const isAmple = (choice: Choice | undefined): boolean =>
  choice !== undefined && choice.scale * (choice.figure.isReshaped ? OTHER_FORM : 1) >= OTHER_FORM ** 2;
