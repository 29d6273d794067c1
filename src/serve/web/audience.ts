import type { WebSocket } from 'ws';
import { Allowance, type Limits } from '../limits.js';

/** The open sockets of one kind. One that floods us, or stops reading, is dropped. */
export class Audience {
  /** Each with whether it has answered the last ping. */
  readonly #sockets = new Map<WebSocket, boolean>();

  constructor(
    private readonly most: number,
    private readonly limits: Limits,
  ) {}

  get isFull(): boolean {
    return this.#sockets.size >= this.most;
  }

  add(socket: WebSocket, hear?: (message: string) => void): void {
    const allowance = new Allowance(this.limits.eventsASecond);
    const isAllowed = (): boolean => allowance.take() || Boolean(socket.terminate());
    this.#sockets.set(socket, true);
    socket
      .on('error', () => {})
      .on('close', () => this.#sockets.delete(socket))
      .on('ping', isAllowed)
      .on('pong', () => isAllowed() && this.#sockets.has(socket) && this.#sockets.set(socket, true))
      .on('message', (data) => isAllowed() && hear?.(String(data)));
  }

  send(message: string): void {
    for (const socket of this.#sockets.keys()) {
      if (socket.bufferedAmount > this.limits.unreadBytes) socket.terminate();
      else socket.send(message);
    }
  }

  /** Drops those that have not answered since the last call, and asks the others again. */
  callRoll(): void {
    for (const [socket, hasAnswered] of this.#sockets) {
      this.#sockets.set(socket, false);
      if (hasAnswered) socket.ping();
      else socket.terminate();
    }
  }
}
