import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { nodeModule } from '../runtime/libraries.js';

/** Where the system does not tell its session, a process has the `mark` of the demo that started it, if any. */
export type Process = {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  readonly session?: number;
  readonly mark?: string;
};

const LONGEST_TABLE_BYTES = 64 * 1024 * 1024;

function fromProc(): Process[] {
  return readdirSync('/proc').flatMap((name) => {
    try {
      const stat = /^\d+$/.test(name) && readFileSync(`/proc/${name}/stat`, 'latin1');
      if (!stat) return [];
      const [state, parent, group, session] = stat.slice(stat.lastIndexOf(')') + 2).split(' ', 4);
      if (state === 'Z') return [];
      return { pid: Number(name), parent: Number(parent), group: Number(group), session: Number(session) };
    } catch {
      // It has just ended.
      return [];
    }
  });
}

function ps(...parameters: string[]): string {
  const { spawnSync } = nodeModule('node:child_process');
  return spawnSync('ps', parameters, { encoding: 'latin1', maxBuffer: LONGEST_TABLE_BYTES }).stdout ?? '';
}

/** On macOS, `ps` has no number for a session, but `e` adds each process's environment to its command. */
function fromPs(): Process[] {
  const columns = 'pid=,stat=,ppid=,pgid=';
  const rows = (ps('axeww', '-o', `${columns},command=`) || ps('-A', '-o', columns)).split('\n').flatMap((line) => {
    const [pid, state, parent, group] = line.trim().split(/\s+/, 4);
    if (!state || state.startsWith('Z')) return [];
    const mark = / FOOTLIGHT_DEMO=(\S+)/.exec(line)?.[1];
    return { pid: Number(pid), parent: Number(parent), group: Number(group), mark, leads: state.includes('s') };
  });
  // A daemon, and all under it, has left the demo's session on purpose.
  const daemons = new Set(rows.filter(({ leads, mark }) => leads && mark).map(({ pid }) => pid));
  for (const daemon of daemons) for (const { pid, parent } of rows) if (parent === daemon) daemons.add(pid);
  return rows.map(({ leads, mark, ...row }) => (daemons.has(row.pid) ? row : { ...row, mark }));
}

export function livingProcesses(): Process[] {
  return existsSync('/proc/self/stat') ? fromProc() : fromPs();
}
