import { onExit } from '../runtime/clean-up.js';
import { nodeModule } from '../runtime/libraries.js';
import { IS_WINDOWS } from '../runtime/programs.js';
import type { Command } from './command.js';
import { livingProcesses } from './process-table.js';
import { endTree, superviseTree } from './stop-on-windows.js';

/** A demo's first process, and the value of `FOOTLIGHT_DEMO` that it hands down. */
type Leader = { readonly pid: number; readonly mark: string | undefined };

/** Each signal, and the milliseconds that a `trap` has before the next. */
const SIGNALS = [
  ['SIGINT', 700],
  ['SIGTERM', 700],
  ['SIGKILL', 200],
] as const;
const POLL_MILLISECONDS = 25;
const WATCH_MILLISECONDS = 2000;

/** The groups that are left of a demo: its own, those of a shell's jobs, and those of their children. */
function liveGroups(leader: Leader, known: Set<number>): number[] {
  const all = livingProcesses();
  const members = new Set(
    all.filter(
      ({ group, session, mark }) => known.has(group) || session === leader.pid || (mark && mark === leader.mark),
    ),
  );
  for (const member of members) for (const other of all) if (other.parent === member.pid) members.add(other);
  const groups = [...new Set([...members].map(({ group }) => group))];
  for (const group of groups) known.add(group);
  return groups;
}

/** A negative `target` is a group. */
function send(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal);
  } catch {
    return false;
  }
}

export function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  if (leader) send(-leader, signal);
}

/** Sends each signal in turn while anything is left, and yields whenever there is a moment to wait. */
function* escalate(leader: Leader, first?: () => void): Generator<void> {
  first?.();
  const known = new Set([leader.pid]);
  for (const [signal, patience] of SIGNALS) {
    for (const group of liveGroups(leader, known)) send(-group, signal);
    const deadline = performance.now() + patience;
    while (performance.now() < deadline) {
      if (liveGroups(leader, known).length === 0) return;
      yield;
    }
  }
}

const watched = new Set<Generator<void>>();

/** An exit cannot wait for timers, so it blocks. All demos get their signals together. */
function finishAll(): void {
  const clock = new Int32Array(new SharedArrayBuffer(4));
  while (watched.size > 0) {
    for (const steps of watched) if (steps.next().done) watched.delete(steps);
    if (watched.size > 0) Atomics.wait(clock, 0, 0, POLL_MILLISECONDS);
  }
}

/**
 * Sees to it that a child which leads its own session (spawned `detached`, or in a pseudo-terminal) ends with footlight,
 * with all that it started. Returns a function that stops it sooner: SIGINT, then SIGTERM, then SIGKILL.
 * `first` comes before those, for a program that is better ended in another way.
 */
export function supervise(
  child: { readonly pid?: number },
  { environment }: Command,
  exited: Promise<unknown>,
  first?: () => void,
): () => Promise<void> {
  if (IS_WINDOWS) return superviseTree(child, exited);
  const { pid } = child;
  if (!pid) return async () => {};
  const leader = { pid, mark: environment.FOOTLIGHT_DEMO };
  const steps = escalate(leader, first);
  watched.add(steps);
  // The newest exit task runs first, and the scratch files of this demo must outlast its trap.
  onExit(finishAll);
  // Once nothing is left, its number may go to a stranger.
  const watch = setInterval(() => {
    if (send(-pid, 0) || liveGroups(leader, new Set()).length > 0) return;
    steps.return(undefined);
    void stop();
  }, WATCH_MILLISECONDS).unref();
  const stop = async (): Promise<void> => {
    clearInterval(watch);
    while (!steps.next().done) await nodeModule('node:timers/promises').setTimeout(POLL_MILLISECONDS);
    watched.delete(steps);
  };
  return stop;
}

/** Ends a child that shares our process group, and all that it started, while we exit. */
export function endFamily(child: number): void {
  if (IS_WINDOWS) {
    endTree(child);
    return;
  }
  const clock = new Int32Array(new SharedArrayBuffer(4));
  const family = new Set([child]);
  const living = (): number[] => {
    const all = livingProcesses();
    for (const member of family) for (const { pid, parent } of all) if (parent === member) family.add(pid);
    return all.map(({ pid }) => pid).filter((pid) => family.has(pid));
  };
  for (const [signal, patience] of SIGNALS) {
    for (const pid of living()) send(pid, signal);
    const deadline = performance.now() + patience;
    while (performance.now() < deadline && living().length > 0) Atomics.wait(clock, 0, 0, POLL_MILLISECONDS);
  }
}
