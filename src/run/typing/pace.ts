const KEY_MILLISECONDS = 35;
const UNEVEN_MILLISECONDS = 50;
const WORD_MILLISECONDS = 45;
/** The room sees the whole line before it runs. */
export const ENTER_MILLISECONDS = 300;

/** The time that a hand takes for a key. It is uneven, but the same for the same text. */
export function millisecondsFor(key: string, place: number): number {
  const uneven = ((key.codePointAt(0) ?? 0) * 31 + place * 17) % UNEVEN_MILLISECONDS;
  return KEY_MILLISECONDS + uneven + (key === ' ' ? WORD_MILLISECONDS : 0);
}
