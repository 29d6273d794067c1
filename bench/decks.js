const WORDS =
  'stage light curtain script prompt scene cue wing balcony encore chorus matinee rehearsal costume ticket aisle spotlight backdrop ensemble overture'.split(
    ' ',
  );
const KINDS = ['NOTE', 'TIP', 'WARNING', 'IMPORTANT', 'CAUTION'];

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

export function slide(number, mark = marker(number)) {
  return `## Scene ${number}: ${words(number, 3)}

The ${words(number + 1, 14)} is **${words(number + 2, 2)}** in act ${number}, and \`cue_${number}\` follows ${words(number + 3, 10)}.

> [!${KINDS[number % KINDS.length]}]
> Remember ${words(number + 4, 12)} before line ${number}.

- First ${words(number + 5, 6)} ${number}
- Second ${words(number + 6, 7)} ${number}
- Third ${words(number + 7, 5)} ${number}

\`\`\`javascript
function scene${number}(cues) {
  const ready = cues.filter((cue) => cue.time > ${number});
  return ready.map((cue) => \`${WORDS[number % WORDS.length]} \${cue.name}\`);
}
\`\`\`

${mark}
`;
}

/** `first` replaces the first slide's marker, as an edit would. */
export function deck(count, first) {
  return Array.from({ length: count }, (_, index) => slide(index + 1, index === 0 ? first : undefined)).join(
    '\n---\n\n',
  );
}
