import type { ChildProcess } from 'node:child_process';
import type { Problem } from '../../render/media-types.js';
import { packageFile } from '../../runtime/package-files.js';
import type { Jobs } from './jobs.js';
import { keptDrawings } from './kept-drawings.js';

const TIME_LIMIT_SECONDS: Readonly<Record<keyof Jobs, number>> = {
  cast: 8,
  diagram: 8,
  formula: 8,
  frame: 20,
  picture: 20,
  scale: 20,
  lettering: 20,
  lighten: 20,
  rasterize: 120,
};

let helper: ChildProcess | undefined;

async function start(): Promise<ChildProcess> {
  const { fork } = await import('node:child_process');
  const { NODE_OPTIONS: _, ...environment } = process.env;
  // Detached, so that Ctrl+Z and Ctrl+C are for the presenter to handle.
  const child = fork(packageFile('dist', 'footlight.cjs'), ['--helper'], {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: [],
    env: environment,
    detached: true,
  });
  const kill = (): void => void child.kill('SIGKILL');
  process.once('exit', kill);
  const forget = (): void => {
    process.off('exit', kill);
    if (helper === child) helper = undefined;
  };
  child.on('exit', forget).on('error', forget).unref();
  child.channel?.unref();
  return child;
}

/** The result of one job: from an earlier run, or else from the helper process. The one before must have ended. */
export async function perform(name: keyof Jobs, input: unknown): Promise<unknown> {
  const kept = name === 'diagram' || name === 'formula' ? keptDrawings() : undefined;
  if (!kept) return ask(name, input);
  const job = JSON.stringify([name, { ...(input as object), deck: undefined }]);
  const known = kept.read(job);
  if (known) return known;
  const result = (await ask(name, input)) as object;
  // These depend on the machine's load, or on the rest of the deck.
  if (!('problem' in result || 'isHuge' in result)) kept.write(job, result);
  return result;
}

async function ask(name: keyof Jobs, input: unknown): Promise<unknown> {
  helper ??= await start();
  const child = helper;
  return new Promise((resolve) => {
    const finish = (result: unknown): void => {
      clearTimeout(timer);
      child.off('message', finish).off('exit', crashed).off('error', crashed);
      resolve(result);
    };
    const giveUp = (problem: Problem): void => {
      helper = undefined;
      child.kill('SIGKILL');
      finish(problem);
    };
    const crashed = (): void => giveUp({ problem: 'it is too large or too damaged to draw' });
    const timer = setTimeout(
      () => giveUp({ problem: `it took over ${TIME_LIMIT_SECONDS[name]} seconds to draw`, isLate: true }),
      TIME_LIMIT_SECONDS[name] * 1000,
    );
    child.on('message', finish).on('exit', crashed).on('error', crashed).send({ name, input });
  });
}
