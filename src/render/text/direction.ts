import type { Look } from '../../compose/look.js';
import { type Row, rowText } from '../../terminal/rows.js';
import type { Style, Theme } from '../../theme/theme.js';
import type { Landmark } from '../scene.js';

export type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const FIRST_LETTER = /[\p{L}\u200e\u200f\u061c]/u;

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** Inline code and a link's address keep an order of their own, whatever the sentence around them. */
export function isIsolated({ background, color, link, underline }: Style, { panel, syntax }: Theme): boolean {
  if (link && !underline) return true;
  return panel ? background === panel : color !== undefined && color === syntax.constant.color;
}

/** The deck's `dir`, or else the direction of the first letter. */
export function directionOf(spans: Row, { meta, theme }: Look): Direction {
  if (meta.dir === 'ltr' || meta.dir === 'rtl') return meta.dir;
  const prose = spans.filter(({ style }) => !isIsolated(style, theme));
  return hasRightToLeft(FIRST_LETTER.exec(rowText([...prose, ...spans]))?.[0] ?? '') ? 'rtl' : 'ltr';
}

/** Describes a paragraph for pictures, which order its text themselves. Nothing when it all runs left to right. */
export function passageOf(
  spans: Row,
  look: Look,
  isAligned: boolean,
): Extract<Landmark, { kind: 'passage' }> | undefined {
  if (look.meta.dir !== 'rtl' && !spans.some(({ text }) => hasRightToLeft(text))) return undefined;
  const direction = directionOf(spans, look);
  const wraps = !spans.some(({ text }) => text === '\n');
  return { kind: 'passage', direction, wraps, mirrors: direction === 'rtl' && !isAligned };
}
