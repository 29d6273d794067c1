import type { Problem } from '../../render/media-types.js';
import { perform } from './client.js';
import type { JobInput, JobResult, Jobs } from './jobs.js';

/** Work `ahead` is for a screen that may come next. What can `wait` starts only when there has been no other for a while. */
const URGENCIES = ['now', 'ahead', 'wait'] as const;
type Urgency = (typeof URGENCIES)[number];

const LULL_MILLISECONDS = 400;
/** Long enough for the paint that a result brings to ask for the next step, such as scaling. */
const PAINT_MILLISECONDS = 20;

const waiting = new Map<Task<keyof Jobs>, Urgency>();
let isBusy = false;
let round = 0;
let usualUrgency: Urgency = 'now';
let lull: NodeJS.Timeout | undefined;

async function work(): Promise<void> {
  if (isBusy) return;
  isBusy = true;
  // What one paint asks for is all in the queue before the first is chosen.
  await undefined;
  for (;;) {
    const tasks = [...waiting.keys()];
    const first = (urgency: Urgency): Task<keyof Jobs> | undefined =>
      tasks.find((other) => waiting.get(other) === urgency);
    const shown = first('now');
    const urgent = shown ?? first('ahead');
    const task = urgent ?? (lull ? undefined : tasks[0]);
    if (!task) break;
    waiting.delete(task);
    await task.run();
    if (round === 0) continue;
    // An animation asks for frames without end.
    if (urgent && !task.isOwed) awaitLull();
    // A result often brings a paint, which may want something else first.
    await new Promise((resolve) => setImmediate(resolve));
    const queued = [...waiting.values()];
    if (shown && !task.isOwed && queued.includes('ahead') && !queued.includes('now'))
      await new Promise((resolve) => setTimeout(resolve, PAINT_MILLISECONDS));
  }
  isBusy = false;
}

function awaitLull(): void {
  clearTimeout(lull);
  lull = setTimeout(() => {
    lull = undefined;
    void work();
  }, LULL_MILLISECONDS).unref();
}

/** A job for the helper process, and its result. It is done once, after it is first wanted. */
export class Task<Name extends keyof Jobs> {
  value: JobResult<Name> | undefined;
  readonly ready: Promise<JobResult<Name>>;
  #resolve: ((value: JobResult<Name>) => void) | undefined;
  #wantedIn = 0;

  constructor(
    private readonly name: Name,
    private readonly input: JobInput<Name>,
    /** It stays in the queue when a round ends. */
    readonly isOwed = false,
  ) {
    this.ready = new Promise((resolve) => {
      this.#resolve = resolve;
    });
  }

  /** Whether the screen, or one that may come next, has it. */
  get isInUse(): boolean {
    return this.#wantedIn > 0 && this.#wantedIn >= round - 1;
  }

  /** Puts it in the queue, unless it is there already or has begun. */
  want(urgency: Urgency = usualUrgency): this {
    this.#wantedIn = round;
    const earlier = waiting.get(this);
    if (!this.#resolve || (earlier && URGENCIES.indexOf(earlier) < URGENCIES.indexOf(urgency))) return this;
    waiting.set(this, urgency);
    void work();
    return this;
  }

  async run(): Promise<void> {
    const resolve = this.#resolve;
    this.#resolve = undefined;
    this.value = (await perform(this.name, this.input).catch(
      (): Problem => ({ problem: 'the process that draws it could not be started' }),
    )) as JobResult<Name>;
    resolve?.(this.value);
  }
}

/** What `prepare` asks for goes after all that the screen needs, even if that is asked for later. */
export function wantingAhead(prepare: () => void): void {
  usualUrgency = 'ahead';
  try {
    prepare();
  } finally {
    usualUrgency = 'now';
  }
}

/** Empties the queue. Each paint does, then asks again for what it lacks, so no time goes on slides that were passed. */
export function startRound(): void {
  round++;
  for (const task of waiting.keys()) if (!task.isOwed) waiting.delete(task);
}

/** Images and diagrams are drawn in a second process: a slow one holds up no key, and a crash there ends no talk. */
export function inHelper<Name extends keyof Jobs>(name: Name, input: JobInput<Name>): Promise<JobResult<Name>> {
  return new Task(name, input, true).want().ready;
}
