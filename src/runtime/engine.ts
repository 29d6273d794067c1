/** V8 complains of a flag that it does not know, so they are only set where they are known to exist. */
const NEWEST_TRIED_NODE = 26;

function setFlags(flags: string): void {
  if (Number.parseInt(process.versions.node, 10) <= NEWEST_TRIED_NODE) require('node:v8').setFlagsFromString(flags);
}

/** Most regular expressions run a few times before the first slide, too few to repay compiling them to machine code. */
export function tuneForStart(): void {
  // Node's own compiled code is refused once flags change, so what the first slide needs of it is loaded before.
  for (const name of ['node:tty', 'node:perf_hooks', 'node:process']) require(name);
  setFlags('--regexp-tier-up-ticks=50 --heap-growing-percent=25');
}

/** A talk makes garbage slowly, so the young heap need not grow to hold it. */
export function tuneForTalk(): void {
  setFlags('--semi-space-growth-factor=1');
}
