import type { Socket } from 'node:net';
import type { Letter, LinkEvent, Message } from './messages.js';
import { type Address, type End, listenAt, onLetters, ownSocket, post } from './sockets.js';

/** A key that has waited this long is no longer what the speaker wants. */
const STALE_MILLISECONDS = 2500;

/** Listens for speaker's views, on a socket of this presenter's own. */
export class PresenterEnd implements End {
  readonly #views = new Set<Socket>();
  #wokeAt = 0;

  constructor(
    address: Address,
    private readonly dispatch: (event: LinkEvent) => void,
  ) {
    process.on('SIGCONT', () => {
      this.#wokeAt = Date.now();
    });
    // Without a socket the talk goes on, with no view.
    listenAt(ownSocket(address), (peer) => this.#adopt(peer)).on('error', () => {});
  }

  send(message: Message): void {
    for (const view of this.#views) post(view, message);
  }

  #adopt(peer: Socket): void {
    // Signals are heard after data, and a letter must be judged knowing that the process was stopped.
    onLetters(peer, (letter) => setImmediate(() => this.#hear(peer, letter)));
    peer.on('close', () => this.#follow(peer, false));
  }

  #follow(peer: Socket, follows: boolean): void {
    if (follows) this.#views.add(peer);
    else this.#views.delete(peer);
    this.dispatch({ type: 'link', status: this.#views.size > 0 ? 'linked' : 'alone' });
  }

  #hear(peer: Socket, { message, sentAt }: Letter): void {
    if (peer.destroyed) return;
    if (message.type === 'join' || message.type === 'leave') this.#follow(peer, message.type === 'join');
    else if (sentAt > this.#wokeAt && Date.now() - sentAt < STALE_MILLISECONDS)
      this.dispatch({ type: 'heard', message });
    else this.dispatch({ type: 'tick' });
  }
}
