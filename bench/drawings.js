import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deck, marker } from './decks.js';
import { markdownTable } from './results.js';
import { environment, folder, footlight } from './set-up.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 15);
const file = join(folder, 'deck.md');
const chart = (word) => `## Chart\n\n\`\`\`mermaid\nflowchart LR\n  a[${word}] --> b[Check] --> c[Ship]\n\`\`\`\n`;

/** From the spawn to the exit, with the output in a pipe. */
function time([program, ...parameters], text, awaited) {
  writeFileSync(file, text);
  const start = performance.now();
  const { stdout } = spawnSync(program, [...parameters, file], { env: environment, maxBuffer: 1 << 28 });
  const elapsed = performance.now() - start;
  if (!stdout?.includes(awaited)) throw new Error(`${program} did not print "${awaited}"`);
  return elapsed;
}

const print = [...footlight, 'print'];
const long = (seed) => [deck({ count: 500, language: 'python', seed }), marker(499)];
const MEASURES = {
  plain: (round) => time(print, `## Chart\n\nBuild ${round}, check, ship.\n`, 'ship'),
  new: (round) => time(print, chart(`Build ${round}`), '►'),
  known: (round) => time(print, chart(`Build ${round}`), '►'),
  long: (round) => time(print, ...long(round)),
  ...(!spawnSync('patat', ['--version']).error && {
    patat: (round) => time(['patat', '--force', '--dump'], ...long(round)),
  }),
};

// The round before the first leaves compiled code in the cache folder.
const rounds = Array.from({ length: ROUNDS + 1 }, (_, round) =>
  Object.fromEntries(Object.entries(MEASURES).map(([name, measure]) => [name, measure(round)])),
).slice(1);
const median = (name) => rounds.map((round) => round[name]).toSorted((first, second) => first - second)[ROUNDS >> 1];
const rows = [
  ['A new flowchart of three nodes, against a plain slide', 'new', 'plain'],
  ['The same flowchart again', 'known', 'plain'],
  ['500 slides of Python, against patat', 'long', 'patat'],
]
  .filter(([, , base]) => base in MEASURES)
  .map(([label, own, base]) => [
    label,
    ...[own, base].map((name) => median(name).toFixed(0)),
    `${(median(own) / median(base)).toFixed(2)} ×`,
  ]);
console.log(markdownTable(['`print` into a pipe', 'Median, ms', 'Against, ms', 'Ratio'], rows));
