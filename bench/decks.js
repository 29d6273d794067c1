const WORDS =
  'stage light curtain script prompt scene cue wing balcony encore chorus matinee rehearsal costume ticket aisle spotlight backdrop ensemble overture'.split(
    ' ',
  );
const KINDS = ['NOTE', 'TIP', 'WARNING', 'IMPORTANT', 'CAUTION'];

/** Highlighters differ widely by language, so each program meets several. */
const CODE = {
  python: (number, word) => `def scene${number}(cues):
    ready = [cue for cue in cues if cue.time > ${number}]
    return [f"${word} {cue.name}" for cue in ready]`,
  javascript: (number, word) => `function scene${number}(cues) {
  const ready = cues.filter((cue) => cue.time > ${number});
  return ready.map((cue) => \`${word} \${cue.name}\`);
}`,
  rust: (number, word) => `fn scene${number}(cues: &[Cue]) -> Vec<String> {
    let ready = cues.iter().filter(|cue| cue.time > ${number});
    ready.map(|cue| format!("${word} {}", cue.name)).collect()
}`,
  bash: (number, word) => `for cue in scene${number}/*.cue; do
  [ "$(wc -l < "$cue")" -gt ${number} ] && echo "${word} $cue"
done`,
};

export const LANGUAGES = Object.keys(CODE);

function words(seed, count) {
  return Array.from(
    { length: count },
    (_, index) => WORDS[(seed * 7 + index * (3 + (seed % 11)) + ((index * index) % 5)) % WORDS.length],
  ).join(' ');
}

/** A word that ends one slide only. Neighbours differ in every character, as curses writes only those that change. */
export function marker(number) {
  const word = `mark${String(number).replace(/\d/g, (digit) => 'abcdefghij'[digit])}x`;
  return number % 2 ? word : word.toUpperCase();
}

function slide(number, language, mark) {
  return `## Scene ${number}: ${words(number, 3)}

The ${words(number + 1, 14)} is **${words(number + 2, 2)}** in act ${number}, and \`cue_${number}\` follows ${words(number + 3, 10)}.

> [!${KINDS[number % KINDS.length]}]
> Remember ${words(number + 4, 12)} before line ${number}.

- First ${words(number + 5, 6)} ${number}
- Second ${words(number + 6, 7)} ${number}
- Third ${words(number + 7, 5)} ${number}

\`\`\`${language}
${CODE[language](number, WORDS[number % WORDS.length])}
\`\`\`

${mark}
`;
}

/**
 * `seed` numbers the scenes, so it changes every slide. `first` replaces the first slide's marker, as an edit would.
 * Without `cover`, footlight opens on the same slide as its peers; with it, on a cover that ends in `marker(0)`.
 */
export function deck({ count, language, seed, first = marker(1), cover = false }) {
  const slides = Array.from({ length: count }, (_, index) =>
    slide(seed + index + 1, language, index === 0 ? first : marker(index + 1)),
  );
  const head = `title: The ${words(seed, 3)}\nauthor: Company ${cover ? marker(0) : seed}\ncover: ${cover}`;
  return `---\n${head}\n---\n\n${slides.join('\n---\n\n')}`;
}
