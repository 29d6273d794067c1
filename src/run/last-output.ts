import { readSync } from 'node:fs';
import type { Duplex } from 'node:stream';
import type { IPty } from '@lydell/node-pty';

/** More than a pseudo-terminal holds, so that only a process that lives on and keeps writing is cut off. */
const MOST_BYTES = 256 * 1024;

function unreadOf(descriptor: number): Buffer {
  const bytes = Buffer.alloc(MOST_BYTES);
  let length = 0;
  try {
    for (let count = 1; count > 0 && length < MOST_BYTES; length += count)
      count = readSync(descriptor, bytes, length, MOST_BYTES - length, null);
  } catch {
    // An empty terminal answers with an error.
  }
  return bytes.subarray(0, length);
}

/**
 * Has all of a program's output arrive before its exit does. Left alone, Node ends the stream one read after the
 * hang-up, and node-pty destroys it 200 ms after the exit, whatever is still unread.
 */
export function keepLastOutput(child: IPty): void {
  const { _socket: stream, fd } = child as IPty & { _socket?: Duplex; fd?: number };
  if (process.platform === 'win32' || !stream || fd === undefined) return;
  const [push, destroy] = [stream.push.bind(stream), stream.destroy.bind(stream)];
  let isDrained = false;
  const drain = (): void => {
    if (isDrained) return;
    isDrained = true;
    push(unreadOf(fd));
    // Each read is also a data event, even while the stream is paused.
    while (stream.read() !== null);
  };
  stream.push = (chunk, encoding) => {
    if (chunk === null) drain();
    return push(chunk, encoding);
  };
  stream.destroy = (error) => {
    drain();
    return destroy(error);
  };
}
