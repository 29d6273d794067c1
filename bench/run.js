import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { deck, LANGUAGES, marker } from './decks.js';
import { Results } from './results.js';
import { Session, sleep } from './session.js';
import { environment, folder, footlight } from './set-up.js';

const ROUNDS = Number(process.env.BENCH_ROUNDS ?? 5);
const STARTS_PER_ROUND = 3;
const KEYS_PER_ROUND = 20;
const LONGEST = 5000;

const commandsOf = (command) => ({ present: command, watch: command, print: [...command, 'print'] });
const PROGRAMS = {
  footlight: commandsOf(footlight),
  ...(process.env.BENCH_OTHER && { other: commandsOf([process.execPath, process.env.BENCH_OTHER]) }),
  patat: { present: ['patat'], watch: ['patat', '--watch'], print: ['patat', '--force', '--dump'] },
  // It would take YAML front matter for two slides.
  mdp: { present: ['mdp', '--nofade'], adapt: (text) => text.replace(/^---\n(.*)\n(.*)\n.*\n---/, '%$1\n%$2') },
};

const programs = Object.entries(PROGRAMS).flatMap(([name, program]) => {
  if (!spawnSync(program.present[0], ['--version']).error) return [{ name, ...program }];
  console.log(`${name} is not installed, so it is skipped.`);
  return [];
});
const [own, ...peers] = programs;
const results = new Results(peers.map(({ name }) => name));
let seed = 1000;

/** Writes a deck that no run has met, under a new name. `edit` saves it again with another word on its first slide. */
function unseen({ adapt = (text) => text }, shape) {
  const whole = { ...shape, seed: ++seed };
  const file = join(folder, `${seed}.md`);
  writeFileSync(file, adapt(deck(whole)));
  const edit = (session, first) => {
    const text = deck({ ...whole, first });
    return session.time(() => writeFileSync(file, text), first);
  };
  return { file, edit, awaited: marker(shape.cover ? 0 : 1) };
}

/** Calls `use` once the first slide shows, with the time that took, and ends the program whatever happens. */
async function presenting(command, { file, awaited }, use, env = environment) {
  const session = new Session([...command, file], env);
  try {
    return await use(session, (await session.sees(awaited)) - session.started);
  } finally {
    await session.end();
  }
}

function measureStart(measure, program, shape, env) {
  return results.sample(measure, program.name, () =>
    presenting(program.present, unseen(program, shape), (_, elapsed) => elapsed, env),
  );
}

function measureKeys(program, language) {
  const press = async (session, elapsed) => {
    results.record(['Start, 500 slides', language], program.name, elapsed);
    const times = [];
    let clears = 0;
    for (let number = 2; number < 2 + KEYS_PER_ROUND; number++) {
      await sleep(60);
      times.push(await session.time(() => session.child.write('l'), marker(number)));
      if (/\x1b\[[23]J/.test(session.output)) clears++;
    }
    results.record(`Screen clears in ${KEYS_PER_ROUND} keys`, program.name, clears);
    return times;
  };
  return results.sample(['Key to next slide', language], program.name, () =>
    presenting(program.present, unseen(program, { count: 500, language }), press),
  );
}

function measureSave(program, language, round) {
  const talk = unseen(program, { count: 500, language });
  const save = async (session) => {
    // footlight has settled by now. patat polls, so the moment of the save is varied.
    await sleep(2100 + round * 37);
    return talk.edit(session, 'edited0x');
  };
  return results.sample(['Save to screen, 500 slides', language], program.name, () =>
    presenting(program.watch, talk, save),
  );
}

function measurePrint(program, count, language) {
  return results.sample([`print, ${count} slides`, language], program.name, async () => {
    const session = new Session([...program.print, unseen(program, { count, language }).file], environment);
    const ended = await session.exited;
    if (!session.output.includes(marker(count - 1))) throw new Error(`${program.name} did not print the whole deck`);
    return ended - session.started;
  });
}

/** Holds a key at 100 repeats a second through the whole deck, and times the last slide from the last press. */
function measureHeldKey(program, language) {
  const hold = async (session) => {
    for (let press = 0; press < 498; press++) {
      session.child.write('l');
      await sleep(10);
    }
    const lag = await session.time(() => session.child.write('l'), marker(500));
    results.record(['Peak memory, 500 slides (MB)', language], program.name, session.megabytes('VmHWM'));
    return lag;
  };
  return results.sample(['Lag after holding a key', language], program.name, () =>
    presenting(program.present, unseen(program, { count: 500, language }), hold),
  );
}

function measureEndurance() {
  const talk = unseen(own, { count: 500, language: LANGUAGES[0] });
  return presenting(own.present, talk, async (session) => {
    const readings = { 'key presses': [], reloads: [] };
    for (let press = 1; press <= 10_000; press++) {
      const [lap, offset] = [Math.floor((press - 1) / 499), ((press - 1) % 499) + 1];
      await session.time(() => session.child.write(lap % 2 ? 'h' : 'l'), marker(lap % 2 ? 500 - offset : offset + 1));
      if (press % 2000 === 0) readings['key presses'].push(`${press}: ${session.megabytes('VmRSS').toFixed(0)}`);
    }
    for (let save = 1; save <= 500; save++) {
      await talk.edit(session, `edited${save}x`);
      if (save % 100 === 0) readings.reloads.push(`${save}: ${session.megabytes('VmRSS').toFixed(0)}`);
    }
    return Object.entries(readings).map(([what, values]) => `Memory in MB after so many ${what}: ${values.join(', ')}`);
  });
}

async function measureStarts(language) {
  const bare = {
    name: 'node',
    present: [process.execPath, '-e', `console.log('${marker(1)}'); setTimeout(() => {}, 9000)`],
  };
  const shape = { count: 50, language };
  await measureStart('Start', bare, shape);
  for (const program of programs) await measureStart(['Start, 50 slides', language], program, shape);
  await measureStart(['Start, 50 slides, on a cover', language], own, { ...shape, cover: true });
  for (const program of programs.filter(({ present }) => present[0] === process.execPath)) {
    const emptyCache = { ...environment, XDG_CACHE_HOME: join(folder, `cache-${seed}`) };
    await measureStart(['Start, 50 slides, first ever', language], program, shape, emptyCache);
  }
}

// Untimed runs fill the disk cache, and footlight's compile cache. A failure shows in the timed runs.
for (const program of programs) {
  for (const language of LANGUAGES)
    await presenting(program.present, unseen(program, { count: 50, language }), () => sleep(2000)).catch(() => {});
}

for (let round = 0; round < ROUNDS; round++) {
  console.error(`Round ${round + 1} of ${ROUNDS}`);
  for (const language of LANGUAGES) {
    for (let turn = 0; turn < STARTS_PER_ROUND; turn++) await measureStarts(language);
    for (const program of programs) await measureKeys(program, language);
    for (const program of programs) if (program.watch) await measureSave(program, language, round);
    for (const count of [50, 500])
      for (const program of programs) if (program.print) await measurePrint(program, count, language);
    if (round > 0) continue;
    for (const program of programs) await measureHeldKey(program, language);
  }
  const [language] = LANGUAGES;
  for (const program of programs)
    await measureStart([`Start, ${LONGEST} slides`, language], program, { count: LONGEST, language });
}
const endurance = await measureEndurance();
console.log(`\n${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}, ${ROUNDS} rounds\n`);
console.log([...results.report(), ...endurance].join('\n\n'));
