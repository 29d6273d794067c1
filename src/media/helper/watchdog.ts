import { Worker } from 'node:worker_threads';

const PARENT = process.ppid;
const MOST_MEGABYTES = 384;

/** An orphan gets another parent, except on Windows, where the old one's number stops answering. */
const WATCH = `
const ceiling = require('node:worker_threads').workerData;
setInterval(() => {
  try {
    const isWithin = !ceiling[0] || process.memoryUsage.rss() / 2 ** 20 < ceiling[0];
    if (isWithin && process.ppid === ${PARENT}) return process.kill(${PARENT}, 0);
  } catch {}
  process.kill(process.pid, 'SIGKILL');
}, 100);`;

/** The resident megabytes that the job in hand may reach, or 0. V8's own flag for a limit would slow each start. */
const ceiling = new Int32Array(new SharedArrayBuffer(4));
let watcher: Worker | undefined;

/**
 * Does a job, and ends this process if the job takes too much memory or footlight is killed. That takes a second thread,
 * since a layout holds the first.
 */
export async function watched<Result>(job: () => Promise<Result>): Promise<Result> {
  watcher ??= new Worker(WATCH, { eval: true, execArgv: [], workerData: ceiling }).on('error', () => {});
  watcher.unref();
  ceiling[0] = process.memoryUsage.rss() / 2 ** 20 + MOST_MEGABYTES;
  try {
    return await job();
  } finally {
    ceiling[0] = 0;
  }
}
