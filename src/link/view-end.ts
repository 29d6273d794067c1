import type { Socket } from 'node:net';
import type { LinkEvent, Message } from './messages.js';
import { type Address, connectTo, type End, onLetters, post, socketsAt } from './sockets.js';

const LOOK_MILLISECONDS = 250;
/** How long a presenter may take to answer, and how long it may say nothing. It speaks every second. */
const ANSWER_MILLISECONDS = 1000;
const QUIET_MILLISECONDS = 2500;

/** Follows one of a deck's presenters: the newest, until the speaker picks another. */
export class ViewEnd implements End {
  readonly #tried = new Set<string>();
  /** By their paths, which sort from the oldest. */
  readonly #presenters = new Map<string, Socket>();
  #followed: string | undefined;
  #dueAt = Infinity;
  #reported = '';

  constructor(
    private readonly address: Address,
    private readonly dispatch: (event: LinkEvent) => void,
    private readonly greeting: 'join' | 'watch' = 'join',
  ) {
    this.#look();
    setInterval(() => this.#look(), LOOK_MILLISECONDS);
  }

  send(message: Message): void {
    const presenter = this.#presenters.get(this.#followed ?? '');
    if (presenter) post(presenter, message);
    this.#dueAt = Math.min(this.#dueAt, performance.now() + ANSWER_MILLISECONDS);
  }

  followNext(): void {
    const paths = this.#newestFirst();
    this.#follow(paths[(paths.indexOf(this.#followed ?? '') + 1) % paths.length]);
  }

  #newestFirst(): string[] {
    return [...this.#presenters.keys()].sort().reverse();
  }

  #look(): void {
    for (const path of socketsAt(this.address)) if (!this.#tried.has(path)) this.#try(path);
    this.#report();
  }

  #try(path: string): void {
    this.#tried.add(path);
    const socket = connectTo(path, () => {
      this.#presenters.set(path, socket);
      // Presenters that were there before the view all answer in the same moment.
      setImmediate(() => (this.#newestFirst()[0] === path ? this.#follow(path) : this.#report()));
    });
    onLetters(socket, ({ message }) => {
      if (path !== this.#followed) return;
      this.#dueAt = performance.now() + QUIET_MILLISECONDS;
      this.#report();
      this.dispatch({ type: 'heard', message });
    });
    socket.on('close', () => {
      this.#tried.delete(path);
      this.#presenters.delete(path);
      if (path === this.#followed) this.#follow(this.#newestFirst()[0]);
    });
  }

  #follow(path: string | undefined): void {
    this.send({ type: 'leave' });
    this.#followed = path;
    this.#dueAt = performance.now() + QUIET_MILLISECONDS;
    // The state offers its place first, so that the presenter's first word does not undo it.
    this.#report();
    this.send({ type: this.greeting });
  }

  #report(): void {
    const paths = this.#newestFirst();
    const status = this.#followed === undefined ? 'alone' : performance.now() > this.#dueAt ? 'silent' : 'linked';
    const event: LinkEvent = {
      type: 'link',
      status,
      presenters: paths.length,
      place: paths.indexOf(this.#followed ?? ''),
    };
    const text = JSON.stringify(event);
    if (text === this.#reported) return;
    this.#reported = text;
    this.dispatch(event);
  }
}
