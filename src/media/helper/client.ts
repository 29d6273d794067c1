import type { ChildProcess } from 'node:child_process';
import type { Problem } from '../../render/media-types.js';
import { packageFile } from '../../runtime/package-files.js';
import type { Jobs } from './jobs.js';

const TIME_LIMIT_SECONDS: Readonly<Record<keyof Jobs, number>> = {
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
  const child = fork(packageFile('dist', 'chunks', 'helper.cjs'), {
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    execArgv: ['--max-old-space-size=384'],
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

/** Has the helper process do one job. The one before must have ended. */
export async function perform(name: keyof Jobs, input: unknown): Promise<unknown> {
  helper ??= await start();
  const child = helper;
  return new Promise((resolve) => {
    const finish = (result: unknown): void => {
      clearTimeout(timer);
      child.off('message', finish).off('exit', crashed).off('error', crashed);
      resolve(result);
    };
    const giveUp = (problem: string): void => {
      helper = undefined;
      child.kill('SIGKILL');
      finish({ problem } satisfies Problem);
    };
    const crashed = (): void => giveUp('it is too large or too damaged to draw');
    const timer = setTimeout(
      () => giveUp(`it took over ${TIME_LIMIT_SECONDS[name]} seconds to draw`),
      TIME_LIMIT_SECONDS[name] * 1000,
    );
    child.on('message', finish).on('exit', crashed).on('error', crashed).send({ name, input });
  });
}
