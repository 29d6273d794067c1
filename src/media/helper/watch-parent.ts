import { Worker } from 'node:worker_threads';

const PARENT = process.ppid;

/** An orphan gets another parent, except on Windows, where the old one's number stops answering. */
const WATCH = `
setInterval(() => {
  try {
    if (process.ppid === ${PARENT}) return process.kill(${PARENT}, 0);
  } catch {}
  process.kill(process.pid, 'SIGKILL');
}, 250);`;

let watcher: Worker | undefined;

/** Ends this process when footlight is killed. That takes a second thread, since a layout holds the first. */
export function watchParent(): void {
  if (watcher) return;
  watcher = new Worker(WATCH, { eval: true, execArgv: [] }).on('error', () => {});
  watcher.unref();
}
