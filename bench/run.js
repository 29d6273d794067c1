import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deck, marker } from './decks.js';
import { HOSTILE_DECKS } from './hostile.js';
import { markdownTable, Results } from './results.js';
import { Session, sleep } from './session.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 9);
const SIZES = [50, 500, 5000];
const KEYS_PER_ROUND = 20;
const HOSTILE_RUNS = 3;
const folder = mkdtempSync(join(tmpdir(), 'footlight-bench-'));
const footlight = [process.execPath, resolve('dist/footlight.cjs')];
// Nothing of the caller's comes through but PATH, so NODE_EXTRA_CA_CERTS is unset.
const environment = {
  PATH: process.env.PATH,
  HOME: folder,
  LANG: 'C.UTF-8',
  TERM: 'xterm-256color',
  COLORTERM: 'truecolor',
};

const PROGRAMS = {
  footlight: { present: footlight, watch: footlight, print: [...footlight, 'print'] },
  patat: { present: ['patat'], watch: ['patat', '--watch'], print: ['patat', '--force', '--dump'] },
  mdp: { present: ['mdp', '--nofade'] },
};

const programs = Object.entries(PROGRAMS).filter(([name, { present }]) => {
  const isInstalled = !spawnSync(present[0], ['--version']).error;
  if (!isInstalled) console.log(`${name} is not installed, so it is skipped.`);
  return isInstalled;
});
const results = new Results(programs.map(([name]) => name).filter((name) => name !== 'footlight'));
const fileOf = (count) => join(folder, `${count}.md`);

/** Calls `use` once the first slide shows, with the time that took, and ends the program whatever happens. */
async function presenting(command, file, use, env = environment) {
  const session = new Session([...command, file], env);
  try {
    return await use(session, (await session.sees(marker(1))) - session.started);
  } finally {
    await session.end();
  }
}

function measureStart(measure, name, command, file, env) {
  return results.sample(measure, name, () => presenting(command, file, (_, elapsed) => elapsed, env));
}

function measureKeys(name, { present }) {
  const press = async (session) => {
    const times = [];
    let clears = 0;
    for (let number = 2; number < 2 + KEYS_PER_ROUND; number++) {
      await sleep(60);
      times.push(await session.time(() => session.child.write('l'), marker(number)));
      if (/\x1b\[[23]J/.test(session.output)) clears++;
    }
    results.record(`Screen clears in ${KEYS_PER_ROUND} keys`, name, clears);
    return times;
  };
  return results.sample('Key to next slide', name, () => presenting(present, fileOf(500), press));
}

function measureSave(name, { watch }, round) {
  const file = join(folder, 'edited.md');
  writeFileSync(file, deck(500));
  const save = async (session) => {
    // patat polls, so the moment of the save is varied.
    await sleep(1100 + round * 37);
    const edited = deck(500, 'edited0x');
    return session.time(() => writeFileSync(file, edited), 'edited0x');
  };
  return results.sample('Save to screen, 500 slides', name, () => presenting(watch, file, save));
}

function measurePrint(name, { print }, count) {
  return results.sample(`print, ${count} slides`, name, async () => {
    const session = new Session([...print, fileOf(count)], environment);
    const ended = await session.exited;
    if (!session.output.includes(marker(count - 1))) throw new Error(`${name} did not print the whole deck`);
    return ended - session.started;
  });
}

/** Holds a key at 100 repeats a second through the whole deck, and times the last slide from the last press. */
function measureHeldKey(name, { present }) {
  const hold = async (session) => {
    for (let press = 0; press < 498; press++) {
      session.child.write('l');
      await sleep(10);
    }
    const lag = await session.time(() => session.child.write('l'), marker(500));
    results.record('Peak memory, 500 slides (MB)', name, session.megabytes('VmHWM'));
    return lag;
  };
  return results.sample('Lag after holding a key', name, () => presenting(present, fileOf(500), hold));
}

function measureEndurance() {
  const file = join(folder, 'edited.md');
  writeFileSync(file, deck(500));
  return presenting(footlight, file, (session) => endure(session, file));
}

async function endure(session, file) {
  const readings = { 'key presses': [], reloads: [] };
  for (let press = 1; press <= 10_000; press++) {
    const [lap, offset] = [Math.floor((press - 1) / 499), ((press - 1) % 499) + 1];
    await session.time(() => session.child.write(lap % 2 ? 'h' : 'l'), marker(lap % 2 ? 500 - offset : offset + 1));
    if (press % 2000 === 0) readings['key presses'].push(`${press}: ${session.megabytes('VmRSS').toFixed(0)}`);
  }
  for (let save = 1; save <= 500; save++) {
    await session.time(() => writeFileSync(file, deck(500, `edited${save}x`)), `edited${save}x`);
    if (save % 100 === 0) readings.reloads.push(`${save}: ${session.megabytes('VmRSS').toFixed(0)}`);
  }
  return Object.entries(readings).map(([what, values]) => `Memory in MB after so many ${what}: ${values.join(', ')}`);
}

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

try {
  for (const count of SIZES) writeFileSync(fileOf(count), deck(count));
  // One untimed run each fills the disk cache, and footlight's compile cache. A failure shows in the timed runs.
  for (const [, { present }] of programs) await presenting(present, fileOf(50), () => {}).catch(() => {});

  for (let round = 0; round < ROUNDS; round++) {
    console.error(`Round ${round + 1} of ${ROUNDS}`);
    const sizes = round < 3 ? SIZES : SIZES.slice(0, -1);
    await measureStart(
      'Start',
      'node',
      [process.execPath, '-e', `console.log('${marker(1)}'); setTimeout(() => {}, 9000)`],
      'x',
    );
    for (const count of sizes)
      for (const [name, { present }] of programs)
        await measureStart(`Start, ${count} slides`, name, present, fileOf(count));
    await measureStart('Start, 50 slides, first ever run', 'footlight', footlight, fileOf(50), {
      ...environment,
      XDG_CACHE_HOME: join(folder, `cache-${round}`),
    });
    for (const [name, program] of programs) await measureKeys(name, program);
    for (const [name, program] of programs) if (program.watch) await measureSave(name, program, round);
    for (const count of sizes)
      for (const [name, program] of programs) if (program.print) await measurePrint(name, program, count);
    if (round < 3) for (const [name, program] of programs) await measureHeldKey(name, program);
  }
  const endurance = await measureEndurance();
  console.log(`\n${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${ROUNDS} rounds\n`);
  console.log([...results.report(), ...endurance, measureHostileDecks()].join('\n\n'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
