import { join } from 'node:path';

/** A file that ships with footlight. This module is two folders down both in the source and in the bundle. */
export function packageFile(...path: string[]): string {
  return join(__dirname, '..', '..', ...path);
}
