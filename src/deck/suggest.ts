import { distance } from 'fastest-levenshtein';

function sorted(word: string): string {
  return [...word].sort().join('');
}

/** The known word that `word` is probably a slip for. Strict enough that a deliberate new word gets none. */
export function suggest(word: string, known: readonly string[]): string | undefined {
  let [near, far]: (string | undefined)[] = [];
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) > 2) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= 1 && Math.max(word.length, candidate.length) >= 4) {
      // A letter is more often left out than mistaken.
      if (edits === 0 || candidate.length > word.length) return candidate;
      near ??= candidate;
    }
    const long = Math.min(word.length, candidate.length) >= 7 && word[0] === candidate[0];
    if (edits === 2 && (long || sorted(word) === sorted(candidate))) far ??= candidate;
  }
  return near ?? far;
}

/** `; did you mean "…"?`, or nothing. */
export function didYouMean(word: string, known: readonly string[]): string {
  const suggestion = suggest(word, known);
  return suggestion ? `; did you mean "${suggestion}"?` : '';
}
