import { chmodSync, lstatSync, mkdirSync, readdirSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { onExit } from '../runtime/clean-up.js';
import { digestOf } from '../runtime/digest.js';
import { IS_WINDOWS } from '../runtime/programs.js';
import { type Letter, type Message, readLetter } from './messages.js';
import { connectToPipe, listenOnPipe } from './named-pipes.js';

/** One end of the line between a presenter and its speaker's views. Either end may come and go. */
export type End = { readonly send: (message: Message) => void; readonly followNext?: () => void };

/** Where a deck's presenters listen: a folder that only this user can enter, and the start of their sockets' names. */
export type Address = { readonly folder: string; readonly name: string };

const LONGEST_MESSAGE = 2_000_000;
/** A socket's whole path must fit in about a hundred bytes. */
const LONGEST_FOLDER = 50;

/** Windows closes a user's profile to other users. */
function windowsFolder(): string {
  const named = process.env.LOCALAPPDATA ?? '';
  const folder = join(isAbsolute(named) ? named : join(homedir(), 'AppData', 'Local'), 'footlight', 'links');
  mkdirSync(folder, { recursive: true });
  return folder;
}

function unixFolder(user: number): string {
  const base =
    [process.env.XDG_RUNTIME_DIR, tmpdir()].find(
      (folder) => folder && Buffer.byteLength(folder) <= LONGEST_FOLDER && lstatSync(folder, { throwIfNoEntry: false }),
    ) ?? '/tmp';
  const folder = join(base, `footlight-${user}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(folder);
  if (!stats.isDirectory() || stats.uid !== user)
    throw new Error(`${folder} belongs to someone else; remove it, or set XDG_RUNTIME_DIR`);
  if (stats.mode & 0o077) chmodSync(folder, 0o700);
  return folder;
}

function linkFolder(): string {
  const user = process.getuid?.();
  return user === undefined ? windowsFolder() : unixFolder(user);
}

export function addressOf(deck: string): Address {
  // Only the native call gives a name the letter case that it has on the disk.
  const name = digestOf(realpathSync.native(deck)).slice(0, 10);
  return { folder: linkFolder(), name };
}

/** Those of all this user's presenters. */
export function allSockets(): string[] {
  const folder = linkFolder();
  return readdirSync(folder).flatMap((file) => (/^(?!draft-).*\.sock$/.test(file) ? [join(folder, file)] : []));
}

/** Names sort by when their presenters started. */
export function ownSocket({ folder, name }: Address): string {
  return join(folder, `${name}-${Math.round(performance.timeOrigin).toString(36)}-${process.pid.toString(36)}.sock`);
}

export function socketsAt({ folder, name }: Address): string[] {
  try {
    return readdirSync(folder).flatMap((file) => (file.startsWith(`${name}-`) ? [join(folder, file)] : []));
  } catch {
    return [];
  }
}

/** On Windows, `path` is a file that tells of a named pipe. */
export function listenAt(path: string, adopt: (peer: Socket) => void): Server {
  if (IS_WINDOWS) return listenOnPipe(path, adopt);
  return createServer(adopt).listen(path, () => {
    chmodSync(path, 0o600);
    onExit(() => rmSync(path, { force: true }));
  });
}

export function connectTo(path: string, onConnected: () => void): Socket {
  const socket = IS_WINDOWS ? connectToPipe(path, onConnected) : connect(path, onConnected);
  // A file that nobody answers on is left from a crash.
  return socket.on('error', ({ code }: NodeJS.ErrnoException) => {
    if (code === (IS_WINDOWS ? 'ENOENT' : 'ECONNREFUSED')) rmSync(path, { force: true });
  });
}

/** A letter to an end that has stopped reading is dropped, so that none pile up. */
export function post(socket: Socket, message: Message): void {
  if (!socket.writableNeedDrain) socket.write(`${JSON.stringify({ message, sentAt: Date.now() } satisfies Letter)}\n`);
}

export function onLetters(socket: Socket, listener: (letter: Letter) => void): void {
  let pending = '';
  socket.setEncoding('utf8').on('error', () => {});
  socket.on('data', (text: string) => {
    const lines = (pending + text).split('\n');
    pending = (lines.pop() ?? '').slice(0, LONGEST_MESSAGE);
    for (const letter of lines.map(readLetter)) if (letter) listener(letter);
  });
}
