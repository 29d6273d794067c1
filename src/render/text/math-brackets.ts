/** Where maths on one line needs brackets to be read as it was meant. */

import { once } from '../../deck/values.js';

// Unicode's classes are slow to build, and most decks have no maths, so each pattern waits for its first use.
const SMALL = String.raw`\p{Lm}\p{No}⁺⁻⁼⁽⁾₊₋₌₍₎`;
const oneFactor = once(
  () =>
    new RegExp(
      String.raw`^-?(?:[√∛∜∂]|d[²³]?(?=\p{L}))?[²³]?(?:[\d.,]+|\(\)|\|[^|]+\||‖[^‖]+‖|\P{M})(?:[\p{M}${SMALL}′°!%]|[_^](?:\(\)|.))*$`,
      'u',
    ),
);
const operator = once(() => /[ \u00a0\-/·*]|(?![√∛∜∂∇∞|⁺⁻⁼₊₋₌])\p{Sm}/u);
const call = once(() => new RegExp(String.raw`^(?:\p{L}|sin|cos|tan|log|ln|exp|det)[${SMALL}]*\([^()+\-−]*\)$`, 'u'));
/** What follows without being a factor: an operator, a closing bracket, a wide gap or the end. */
const noFactor = once(
  () =>
    /^(?:[-+=<>,.;:)\]}&*]|(?![√∑∏∫∂∇∞|])\p{Sm}|\\(?:[\\}]|right|[Bb]igg?r|end|q?quad|text.*|mbox|tag|label|nonumber|cdot|[lc]?dots|r(?:angle|vert|Vert|floor|ceil|brace)))?$/u,
);

/** With what is inside its brackets left out. */
function outermost(text: string): string {
  let depth = 0;
  return text.replace(/./gsu, (sign) => {
    if (sign === ')') depth = Math.max(0, depth - 1);
    return (sign === '(' ? depth++ : depth) === 0 ? sign : '';
  });
}

export function isOneFactor(text: string): boolean {
  return oneFactor().test(outermost(text));
}

export function asFactor(text: string): string {
  return isOneFactor(text) ? text : `(${text})`;
}

export function asNumerator(text: string): string {
  return operator().test(outermost(text).replace(/^-/, '')) ? `(${text})` : text;
}

export function asDenominator(text: string): string {
  return call().test(text) ? text : asFactor(text);
}

/** `next` is a token of LaTeX, or the sign that it stands for. */
export function startsFactor(next: string): boolean {
  return !noFactor().test(next);
}

export function endsInOperand(text: string): boolean {
  return /[\p{L}\p{N}\p{M})\]!′]$/u.test(text);
}
