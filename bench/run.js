import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { deck, marker } from './decks.js';
import { HOSTILE_DECKS } from './hostile.js';
import { Session, sleep } from './session.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 9);
const SIZES = [50, 500, 5000];
const KEYS_PER_ROUND = 20;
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

const samples = new Map();
const record = (measure, program, value) =>
  samples.set(`${measure}|${program}`, [...(samples.get(`${measure}|${program}`) ?? []), value]);
const median = (measure, program) =>
  samples
    .get(`${measure}|${program}`)
    ?.toSorted((first, second) => first - second)
    .at(samples.get(`${measure}|${program}`).length >> 1);
const fileOf = (count) => join(folder, `${count}.md`);

async function open(command, file, env = environment) {
  const session = new Session([...command, file], env);
  return [session, (await session.sees(marker(1))) - session.started];
}

async function measureStart(measure, name, command, file, env) {
  const [session, elapsed] = await open(command, file, env);
  record(measure, name, elapsed);
  await session.end();
}

async function measureKeys(name, { present }) {
  const [session] = await open(present, fileOf(500));
  let clears = 0;
  for (let number = 2; number < 2 + KEYS_PER_ROUND; number++) {
    await sleep(60);
    record('Key to next slide', name, await session.time(() => session.child.write('l'), marker(number)));
    if (/\x1b\[[23]J/.test(session.output)) clears++;
  }
  record(`Screen clears in ${KEYS_PER_ROUND} keys`, name, clears);
  await session.end();
}

async function measureSave(name, { watch }, round) {
  const file = join(folder, 'edited.md');
  writeFileSync(file, deck(500));
  const [session] = await open(watch, file);
  // patat polls, so the moment of the save is varied.
  await sleep(1100 + round * 37);
  const edited = deck(500, 'edited0x');
  record('Save to screen, 500 slides', name, await session.time(() => writeFileSync(file, edited), 'edited0x'));
  await session.end();
}

async function measurePrint(name, { print }, count) {
  const session = new Session([...print, fileOf(count)], environment);
  const ended = await session.exited;
  if (!session.output.includes(marker(count - 1))) throw new Error(`${name} did not print the whole deck`);
  record(`print, ${count} slides`, name, ended - session.started);
}

/** Holds a key at 100 repeats a second through the whole deck, and times the last slide from the last press. */
async function measureHeldKey(name, { present }) {
  const [session] = await open(present, fileOf(500));
  for (let press = 0; press < 498; press++) {
    session.child.write('l');
    await sleep(10);
  }
  record('Lag after holding a key', name, await session.time(() => session.child.write('l'), marker(500)));
  record('Peak memory, 500 slides (MB)', name, session.megabytes('VmHWM'));
  await session.end();
}

async function measureEndurance() {
  const file = join(folder, 'edited.md');
  writeFileSync(file, deck(500));
  const [session] = await open(footlight, file);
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
  await session.end();
  return Object.entries(readings).map(([what, values]) => `Memory in MB after so many ${what}: ${values.join(', ')}`);
}

/** Through a pipe, with the peak memory that Node reports as it exits. */
function measureHostileDecks() {
  const [file, probe] = [join(folder, 'deck.md'), join(folder, 'probe.cjs')];
  writeFileSync(probe, "process.on('exit', () => require('fs').writeSync(3, String(process.resourceUsage().maxRSS)));");
  const rows = HOSTILE_DECKS.map(({ name, source }) => {
    writeFileSync(file, source());
    const started = performance.now();
    const { status, output } = spawnSync(process.execPath, ['--require', probe, footlight[1], 'print', file], {
      env: environment,
      stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
      timeout: 30_000,
    });
    return `| ${name} | ${['printed', 'refused'][status] ?? 'failed'} | ${((performance.now() - started) / 1000).toFixed(1)} | ${(Number(output[3]) / 1024).toFixed(0)} |`;
  });
  return ['| Deck | Outcome | Seconds | Peak MB |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

function table(names) {
  const format = (value) => (value === undefined ? '' : value.toFixed(value < 10 && !Number.isInteger(value) ? 2 : 0));
  const ratio = (value, base) => (value && base ? `${(value / base).toFixed(2)} ×` : '');
  const bare = median('Start', 'node');
  const measures = [...new Set([...samples.keys()].map((key) => key.split('|')[0]))].filter(
    (measure) => measure !== 'Start',
  );
  const rows = measures.map((measure) => {
    const own = median(measure, 'footlight');
    return [
      measure,
      ...names.map((name) => format(median(measure, name))),
      ratio(own, median(measure, 'patat')),
      measure.startsWith('Start') ? ratio(own, bare) : '',
    ];
  });
  const header = ['Median, in ms', ...names, 'to patat', `to bare Node (${format(bare)})`];
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

try {
  const programs = Object.entries(PROGRAMS).filter(([name, { present }]) => {
    const isInstalled = !spawnSync(present[0], ['--version']).error;
    if (!isInstalled) console.log(`${name} is not installed, so it is skipped.`);
    return isInstalled;
  });
  for (const count of SIZES) writeFileSync(fileOf(count), deck(count));
  // One untimed run each fills the disk cache, and footlight's compile cache.
  for (const [, { present }] of programs) await (await open(present, fileOf(50)))[0].end();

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
  console.log([table(programs.map(([name]) => name)), ...endurance, measureHostileDecks()].join('\n\n'));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
