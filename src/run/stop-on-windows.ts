import { onExit } from '../runtime/clean-up.js';
import { nodeModule } from '../runtime/libraries.js';
import { systemProgram } from '../runtime/programs.js';

// Windows has no signals and no process groups. A process keeps its parent's number after that parent has ended.

/** A demo's first process, and when it lived, by the wall clock. In a pseudo-terminal, its number comes late. */
export type Life = { readonly child: { readonly pid?: number }; readonly from: number; until?: number };

const OPTIONS = { encoding: 'utf8', windowsHide: true, timeout: 10_000 } as const;
/** The system stamps a process by a coarser clock than ours. */
const SLACK_MILLISECONDS = 50;
const POWERSHELL = 'WindowsPowerShell\\v1.0\\powershell.exe';
const LIST_PROCESSES = [
  '-NoProfile',
  '-NonInteractive',
  '-Command',
  'Get-CimInstance Win32_Process | Where-Object CreationDate | ForEach-Object { ' +
    "($_.ProcessId, $_.ParentProcessId, ([DateTimeOffset]$_.CreationDate).ToUnixTimeMilliseconds()) -join ' ' }",
];

const unfinished = new Set<Life>();

/** Ends a process and those under it. */
export function endTree(pid: number): void {
  const { spawnSync } = nodeModule('node:child_process');
  if (spawnSync(systemProgram('taskkill.exe'), ['/pid', String(pid), '/t', '/f'], OPTIONS).status === 0) return;
  try {
    process.kill(pid);
  } catch {
    // It has ended already.
  }
}

/** What a demo left running, from lines of a pid, its parent and its start. A later child is a stranger's with that number. */
export function orphansOf({ child, from, until = 0 }: Life, table: string): number[] {
  return table.split('\n').flatMap((line) => {
    const [pid = 0, parent, started = 0] = line.trim().split(' ').map(Number);
    return parent === child.pid && started >= from - SLACK_MILLISECONDS && started <= until ? pid : [];
  });
}

function finish(life: Life, table: string): void {
  const leader = life.child.pid;
  if (!unfinished.delete(life) || !leader) return;
  for (const pid of life.until ? orphansOf(life, table) : [leader]) endTree(pid);
}

function finishAll(): void {
  const { spawnSync } = nodeModule('node:child_process');
  const needsTable = [...unfinished].some(({ until }) => until);
  const table = needsTable ? spawnSync(systemProgram(POWERSHELL), LIST_PROCESSES, OPTIONS).stdout : '';
  for (const life of unfinished) finish(life, table ?? '');
}

let listing: Promise<string> | undefined;

/** PowerShell is slow to start, so demos that stop together share its answer. */
function listProcesses(): Promise<string> {
  listing ??= new Promise<string>((resolve) => {
    const { execFile } = nodeModule('node:child_process');
    execFile(systemProgram(POWERSHELL), LIST_PROCESSES, OPTIONS, (_, table) => resolve(table)).stdin?.end();
  }).catch(() => '');
  queueMicrotask(() => {
    listing = undefined;
  });
  return listing;
}

/** Sees to it that a demo ends with footlight, with what it started. Returns a function that stops it sooner. */
export function superviseTree(child: Life['child'], exited: Promise<unknown>): () => Promise<void> {
  const life: Life = { child, from: Date.now() };
  void exited.then(() => {
    life.until = Date.now();
  });
  unfinished.add(life);
  onExit(finishAll);
  return async () => finish(life, life.until && unfinished.has(life) ? await listProcesses() : '');
}
