import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

// Fresh memory costs a page fault for each 4 kB, and a start reads some megabytes that it needs only for a moment.
const SHARED = Buffer.allocUnsafeSlow(2 * 1024 * 1024);

/** A file's bytes between two ASCII texts. The next call overwrites them. */
export function readBriefly(path: string, before = '', after = ''): Buffer {
  const file = openSync(path, 'r');
  try {
    const end = before.length + fstatSync(file).size;
    const bytes = end + after.length <= SHARED.length ? SHARED : Buffer.allocUnsafeSlow(end + after.length);
    let length = bytes.write(before, 'latin1');
    for (let count = 1; count > 0 && length < end; length += count)
      count = readSync(file, bytes, length, end - length, null);
    return bytes.subarray(0, length + bytes.write(after, length, 'latin1'));
  } finally {
    closeSync(file);
  }
}
