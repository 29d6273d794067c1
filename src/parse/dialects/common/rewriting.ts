import { replaceOutsideCode } from '../../markdown/code/replace-outside-code.js';

/** Makes a function that replaces a pattern wherever it is outside code. Letter case is ignored. */
export function replacing(pattern: RegExp, replace: (found: string) => string): (text: string) => string {
  return (text) => replaceOutsideCode(text, pattern, ([found]) => replace(found));
}
