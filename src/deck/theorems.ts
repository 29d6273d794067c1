import type { Hue } from './admonitions.js';

/** A box of lecture notes. In the tree it is `custom`, under the name that was written. */
export type Theorem = { readonly word: string; readonly hue: Hue; readonly icon: string; readonly asciiIcon: string };

const ROWS: readonly (readonly [names: string, hue: Hue, icon: string, asciiIcon: string])[] = [
  ['definition def defn dfn', 'green', '≔', ':'],
  ['theorem thm', 'blue', '⊢', 'T'],
  ['lemma lem', 'cyan', '∴', 'L'],
  ['corollary cor', 'purple', '⇒', 'C'],
  ['proposition prop prp', 'orange', '§', 'P'],
  ['proof pf prf', 'grey', '∵', '>'],
  ['remark rem rmk', 'yellow', '※', '*'],
];

export const THEOREMS: ReadonlyMap<string, Theorem> = new Map(
  ROWS.flatMap(([written, hue, icon, asciiIcon]) => {
    const names = written.split(' ');
    const word = (names[0] as string).replace(/^./, (first) => first.toUpperCase());
    return names.map((name): [string, Theorem] => [name, { word, hue, icon, asciiIcon }]);
  }),
);

export const theoremOf = (name: string): Theorem | undefined => THEOREMS.get(name);

/** Whether a name is one of these in full. Only a marker that is sure to be a box may abbreviate. */
export const isTheoremWord = (name: string): boolean => theoremOf(name)?.word.toLowerCase() === name;

/** What goes before a title, so that it keeps its `word`. Nothing if it says that already. */
export function leadOfTitle(word: string, name: string, title: string): string {
  const says = (said: string): boolean =>
    ` ${title.toLowerCase().replace(/[\d.:()]/g, ' ')} `.includes(` ${said.toLowerCase()} `);
  if (title === '' || says(word) || says(name)) return '';
  // A number or a name in brackets follows the word as it does in print.
  return /^[\d(]/.test(title) ? `${word} ` : `${word}: `;
}
