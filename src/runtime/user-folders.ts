import { statSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';

/** Never a relative path, which would let a deck's own folder pose as the user's. */
function userFolder(variable: string, inHome: string): string | undefined {
  try {
    const named = process.env[variable] ?? '';
    const base = isAbsolute(named) ? named : join(homedir(), inHome);
    return isAbsolute(base) ? join(base, 'footlight') : undefined;
  } catch {
    // A container's user may have no home.
    return undefined;
  }
}

export function configFolder(): string | undefined {
  return userFolder('XDG_CONFIG_HOME', '.config');
}

function ownerOf(path: string): number | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false })?.uid;
  } catch {
    return undefined;
  }
}

/** Whether a folder is, or lies in, one of another user than root. `sudo` on macOS leaves `HOME` as it was. */
function isAnotherUsers(folder: string): boolean {
  const owner = ownerOf(folder);
  if (owner && owner !== process.getuid?.()) return true;
  return folder !== dirname(folder) && isAnotherUsers(dirname(folder));
}

/** None in another user's folder, since code is loaded from it. */
export function cacheFolder(): string | undefined {
  const folder = userFolder('XDG_CACHE_HOME', '.cache');
  return folder && isAnotherUsers(folder) ? undefined : folder;
}

/** Root keeps to its own home, rather than make folders in a user's that the user cannot enter. */
export function stateFolder(): string | undefined {
  const folder = userFolder('XDG_STATE_HOME', '.local/state');
  const isBorrowed = folder && process.getuid?.() === 0 && ownerOf(folder) !== 0 && isAnotherUsers(folder);
  return isBorrowed ? join(userInfo().homedir, '.local/state/footlight') : folder;
}
