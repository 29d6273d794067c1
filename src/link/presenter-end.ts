import type { Socket } from 'node:net';
import type { Letter, LinkEvent, Message, Outcome } from './messages.js';
import { type Address, type End, listenAt, onLetters, ownSocket, post } from './sockets.js';

/** A key that has waited this long is no longer what the speaker wants. */
const STALE_MILLISECONDS = 2500;

/** For a file of the deck, what moves the preview to a line of it. */
export type Finder = (path: string) => ((line: number) => void) | undefined;

/** Listens for speaker's views, servers and editors, on a socket of this presenter's own. */
export class PresenterEnd implements End {
  readonly #views = new Set<Socket>();
  readonly #servers = new Set<Socket>();
  #wokeAt = 0;

  constructor(
    address: Address,
    private readonly dispatch: (event: LinkEvent) => void,
    private readonly find: Finder = () => undefined,
  ) {
    process.on('SIGCONT', () => {
      this.#wokeAt = Date.now();
    });
    // Without a socket the talk goes on, with no view.
    listenAt(ownSocket(address), (peer) => this.#adopt(peer)).on('error', () => {});
  }

  send(message: Message): void {
    for (const view of this.#views) post(view, message);
    // A server's work for its viewers must not take the processor before the stage has its frame.
    if (message.type === 'at') for (const server of this.#servers) setTimeout(post, 0, server, message);
  }

  #adopt(peer: Socket): void {
    // A letter must be judged knowing that the process was stopped. One that was stopped while it read
    // hears the signal only in the loop's next turn.
    onLetters(peer, (letter) => setImmediate(() => setImmediate(() => this.#hear(peer, letter))));
    peer.on('close', () => this.#part(peer));
  }

  #part(peer: Socket): void {
    if (this.#views.has(peer)) this.#follow(peer, false);
    if (this.#servers.delete(peer)) this.dispatch({ type: 'served', isServed: this.#servers.size > 0 });
  }

  /** A talk that a view or a room follows is never moved by an editor. */
  #goTo(path: string, line: number): Outcome {
    const move = this.find(path);
    if (!move) return 'other-deck';
    if (this.#views.size + this.#servers.size > 0) return 'in-a-talk';
    move(line);
    return 'moved';
  }

  #follow(peer: Socket, follows: boolean): void {
    if (follows) this.#views.add(peer);
    else this.#views.delete(peer);
    this.dispatch({ type: 'link', status: this.#views.size > 0 ? 'linked' : 'alone' });
  }

  #hear(peer: Socket, { message, sentAt }: Letter): void {
    if (peer.destroyed) return;
    if (message.type === 'join') this.#follow(peer, true);
    else if (message.type === 'leave') this.#part(peer);
    else if (message.type === 'watch') {
      this.#servers.add(peer);
      this.dispatch({ type: 'served', isServed: true });
    } else if (sentAt <= this.#wokeAt || Date.now() - sentAt >= STALE_MILLISECONDS) this.dispatch({ type: 'tick' });
    else if (message.type === 'goto') post(peer, { type: 'went', outcome: this.#goTo(message.path, message.line) });
    else this.dispatch({ type: 'heard', message });
  }
}
