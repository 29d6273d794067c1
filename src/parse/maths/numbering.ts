import { DISPLAYED, rowsOf } from '../../deck/tex.js';

const ENVIRONMENT = new RegExp(String.raw`(\\begin\{(${DISPLAYED})(\*?)\})([\s\S]*?)(\\end\{\2\3\})`, 'g');
const LABEL = /\\label\s*\{([^{}]*)\}/g;
const TAG = /\\tag\*?\s*\{((?:[^{}]|\{[^{}]*\})*)\}/;
const NO_NUMBER = /\\no(?:number|tag)(?![a-zA-Z])/;
export const NUMBERS = new RegExp(String.raw`\\(?:label|begin\{(?:${DISPLAYED})\})`);

/** Gives out a deck's numbers in turn, and is told what each label stands for. */
export type Counter = { count: number; readonly label: (name: string, number: string) => void };

function numberedRow(row: string, isNumbered: boolean, counter: Counter): string {
  const labels = Array.from(row.matchAll(LABEL), ([, name = '']) => name.trim());
  const own = TAG.exec(row)?.[1];
  const isBlank = /^(?:\s|\[[\d.-]+[a-z]{2}\])*$/.test(row);
  const isNew = own === undefined && (isNumbered || labels.length > 0) && !isBlank && !NO_NUMBER.test(row);
  const number = isNew ? String(++counter.count) : own?.replaceAll('$', '');
  for (const name of number === undefined ? [] : labels) counter.label(name, number as string);
  return isNew ? row.replace(/\s*$/, (blanks) => `\\tag{${number}}${blanks}`) : row;
}

/** A displayed formula with a `\tag` wherever LaTeX would number it, and wherever it has a label. */
export function withNumbers(tex: string, counter: Counter): string {
  if (!new RegExp(ENVIRONMENT).test(tex)) return numberedRow(tex, false, counter);
  return tex.replace(ENVIRONMENT, (_, opener: string, name: string, star: string, body: string, closer: string) => {
    const rows = /^(equation|multline)$/.test(name) ? [body] : rowsOf(body).map(({ text }) => text);
    return opener + rows.map((row) => numberedRow(row, star === '', counter)).join('\\\\') + closer;
  });
}
