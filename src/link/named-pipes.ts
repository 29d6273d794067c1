import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server, Socket } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { onExit } from '../runtime/clean-up.js';

// Every user of Windows can list named pipes and open them for reading, and can take the name of one that has closed.
// So a presenter leaves a card in its user's own folder, and each end proves that it has read it.

type Card = { readonly pipe: string; readonly viewSecret: string; readonly presenterSecret: string };

const GREETING_MILLISECONDS = 5000;

/** Calls back if the first that a peer says is the secret, and otherwise hangs up. */
function awaitSecret(peer: Socket, secret: string, onProof: () => void): void {
  const wanted = `${secret}\n`;
  let heard = '';
  const hear = (text: string): void => {
    heard += text;
    if (heard.length < wanted.length) return;
    peer.off('data', hear);
    if (heard === wanted) onProof();
    else peer.destroy();
  };
  peer.setEncoding('utf8').on('data', hear);
}

/** Listens on a pipe, and writes its card to `path`. Only peers that know the card are adopted. */
export function listenOnPipe(
  path: string,
  adopt: (peer: Socket) => void,
  pipe = `\\\\.\\pipe\\footlight-${crypto.randomUUID()}`,
): Server {
  const card: Card = { pipe, viewSecret: crypto.randomUUID(), presenterSecret: crypto.randomUUID() };
  const server = createServer((peer) => {
    peer.on('error', () => {}).setTimeout(GREETING_MILLISECONDS, () => peer.destroy());
    awaitSecret(peer, card.viewSecret, () => {
      peer.setTimeout(0).write(`${card.presenterSecret}\n`);
      adopt(peer);
    });
  });
  return server.listen(pipe, () => {
    // A view must never find half a card.
    const draft = join(dirname(path), `draft-${basename(path)}`);
    onExit(() => rmSync(path, { force: true }));
    try {
      writeFileSync(draft, JSON.stringify(card), { mode: 0o600 });
      renameSync(draft, path);
    } catch (error) {
      server.emit('error', error);
    }
  });
}

/** Connects to the presenter whose card is at `path`. A socket that fails says so by its events. */
export function connectToPipe(path: string, onConnected: () => void): Socket {
  const socket = new Socket();
  try {
    const card: Card = JSON.parse(readFileSync(path, 'utf8'));
    awaitSecret(socket, card.presenterSecret, onConnected);
    return socket.connect(card.pipe, () => socket.write(`${card.viewSecret}\n`));
  } catch {
    return socket.destroy();
  }
}
