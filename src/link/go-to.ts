import { realPathOf } from '../load/files/symbolic-links.js';
import type { Outcome } from './messages.js';
import { allSockets, connectTo, onLetters, post } from './sockets.js';

/** A presenter that is suspended, or of an earlier version, never answers. */
const ANSWER_MILLISECONDS = 2000;

function ask(address: string, path: string, line: number): Promise<Outcome | undefined> {
  return new Promise((settle) => {
    const socket = connectTo(address, () => post(socket, { type: 'goto', path, line }));
    const timer = setTimeout(() => socket.destroy(), ANSWER_MILLISECONDS);
    onLetters(socket, ({ message }) => {
      if (message.type === 'went') settle(message.outcome);
      socket.destroy();
    });
    socket.on('close', () => {
      clearTimeout(timer);
      settle(undefined);
    });
  });
}

/** Moves each preview that shows a file, as its deck or as an include. It gives the reason if none was moved. */
export async function goTo(file: string, line: number): Promise<string | undefined> {
  const outcomes = await Promise.all(allSockets().map((address) => ask(address, realPathOf(file), line)));
  if (outcomes.includes('moved')) return undefined;
  return outcomes.includes('in-a-talk')
    ? `${file} is in a talk, with a speaker's view or a server linked, and is not moved`
    : `no preview of ${file} is running; start one with "footlight ${file}", or with the deck that includes it`;
}
