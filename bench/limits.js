import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOSTILE_DECKS } from './hostile.js';
import { markdownTable } from './results.js';
import { environment, folder, footlight } from './set-up.js';

const HOSTILE_RUNS = 3;

/** In colour, with the peak memory that Node reports as it exits. The aim is a ceiling, so the worst run counts. */
function measureHostileDecks() {
  const [file, probe] = [join(folder, 'deck.md'), join(folder, 'probe.cjs')];
  writeFileSync(probe, "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));");
  const printOnce = () => {
    const started = performance.now();
    const { status, output } = spawnSync(
      process.execPath,
      ['--require', probe, footlight[1], 'print', file, '--color', 'truecolor'],
      { env: environment, stdio: ['ignore', 'ignore', 'ignore', 'pipe'], timeout: 30_000 },
    );
    return {
      outcome: ['printed', 'refused'][status] ?? 'failed',
      seconds: (performance.now() - started) / 1000,
      megabytes: Number(output[3]) / 1024,
    };
  };
  const rows = HOSTILE_DECKS.map(({ name, source }) => {
    writeFileSync(file, source());
    const runs = Array.from({ length: HOSTILE_RUNS }, printOnce);
    const worst = (field) => Math.max(...runs.map((run) => run[field]));
    const outcomes = new Set(runs.map(({ outcome }) => outcome));
    return [name, [...outcomes].join(', '), worst('seconds').toFixed(1), worst('megabytes').toFixed(0)];
  });
  return markdownTable(['Deck', 'Outcome', 'Seconds', 'Peak MB'], rows);
}

console.log(measureHostileDecks());
