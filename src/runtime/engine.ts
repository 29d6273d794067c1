/** V8 complains of a flag that it does not know, so they are only set where they are known to exist. */
const NEWEST_TRIED_NODE = 26;
const NODE = Number.parseInt(process.versions.node, 10);
/** V8's quickest compiler. */
const HAS_SPARKPLUG = process.arch === 'x64' || process.arch === 'arm64';

/** Only flags that V8 reads at each use. One that it reads as it starts can crash it when set this late. */
const FOR_START = [
  // Most code runs a few times before the first slide, too few to repay compiling it to machine code.
  ...(HAS_SPARKPLUG ? ['--no-sparkplug'] : []),
  '--regexp-tier-up-ticks=50',
  '--no-regexp-peephole-optimization',
  '--wasm-lazy-validation',
  '--wasm-tiering-budget=200000000',
  // Node 20's only optimizer is slow, and would otherwise start in the middle of the first reload.
  ...(NODE === 20 ? ['--interrupt-budget=2000000'] : []),
  // A talk makes garbage slowly, so the young heap need not grow to hold it.
  '--semi-space-growth-factor=1',
];

function setFlags(flags: readonly string[]): void {
  if (NODE > NEWEST_TRIED_NODE) return;
  // Node's own compiled code is refused once flags change, so what the first slide needs of it is loaded before.
  for (const name of ['node:tty', 'node:perf_hooks', 'node:process']) require(name);
  require('node:v8').setFlagsFromString(flags.join(' '));
}

export function tuneForStart(): void {
  setFlags(FOR_START);
}

/** The heap is kept close to what is in use, and one thread clears so small a young heap soonest. */
export function tuneForTalk(): void {
  setFlags(['--heap-growing-percent=25', '--no-parallel-scavenge', ...(HAS_SPARKPLUG ? ['--sparkplug'] : [])]);
}

/** Drawing a whole deck ends before Node 20's most thorough optimizing has paid for itself. */
export function tuneForBatch(): void {
  if (NODE === 20) setFlags(['--no-turbo-inlining', '--interrupt-budget=200000']);
}
