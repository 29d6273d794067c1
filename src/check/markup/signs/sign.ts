import type { Prose } from '../prose.js';

/** What markup looks like when it has not been read. `../prose.ts` says what \x01, \x02 and \x03 stand for. */
export type Sign = {
  /** Every match has one of these, which is quicker to tell than a match. */
  readonly needs: readonly string[];
  /** Its repeats are bounded. */
  readonly pattern: RegExp;
  /** `alone` is certain on a line without other words: in a sentence, the author may be talking about it. */
  readonly sure: boolean | 'alone';
  readonly only?: readonly Prose['setting'][];
  /** It explains whatever else looks like markup in its paragraph. */
  readonly explainsAll?: true;
  /** Nothing means that it is prose after all. */
  readonly say: (match: RegExpMatchArray) => string | undefined;
};

export const AS_CODE = 'remove it, or put it in backticks';
export const shown = (what: string, fix: string): string => `${what} is shown as typed; ${fix}`;
export const meant = (what: string, fix: string): string => shown(what, `did you mean "${fix}"?`);
