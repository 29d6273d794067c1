import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, extname, join } from 'node:path';

export const IS_WINDOWS = process.platform === 'win32';

/** Windows knows a program by its ending, and lets it be named without. */
const WINDOWS_ENDINGS = ['.com', '.exe', '.bat', '.cmd'];

export function isExecutable(path: string): boolean {
  if (IS_WINDOWS && !WINDOWS_ENDINGS.includes(extname(path).toLowerCase())) return false;
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Where a program is, by its path or by its name on PATH. */
export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const paths = /[\\/]/.test(name) ? [name] : folders.map((folder) => join(folder, name));
  // Linux under Windows runs `.exe` files too.
  const endings = ['', ...(IS_WINDOWS ? WINDOWS_ENDINGS : ['.exe'])];
  return paths.flatMap((path) => endings.map((ending) => path + ending)).find(isExecutable);
}

/** One of Windows' own programs. By its name alone, one in the deck's folder would come first. */
export function systemProgram(name: string): string {
  return join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', name);
}

/** How to spawn a line for Windows' shell, which has rules of its own for quotes. */
export function throughCmd(line: string): { program: string; arguments: string[]; isVerbatim: true } {
  return { program: systemProgram('cmd.exe'), arguments: ['/d', '/s', '/c', `"${line}"`], isVerbatim: true };
}

/** Ends a child that was started `detached`, with all that it started. */
export function killGroup(pid: number | undefined): void {
  try {
    if (pid) process.kill(IS_WINDOWS ? pid : -pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
