import type { Interpreter } from './interpreter.js';

/** An interpreter that is started on first need and again after it has ended, and the line of those who wait for it. */
export class Session<Kind extends Interpreter = Interpreter> {
  #interpreter: Kind | undefined;
  #line: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => Kind) {}

  /** The interpreter, if one is running. */
  get current(): Kind | undefined {
    return this.#interpreter?.isAlive() ? this.#interpreter : undefined;
  }

  /** Throws if none can be started. */
  async open(): Promise<Kind> {
    // What the last one left running may hold a port.
    if (!this.current) await this.#interpreter?.stop();
    this.#interpreter = this.current ?? this.start();
    return this.#interpreter;
  }

  /** Does `work` once all that was asked before is done. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#line.then(work);
    this.#line = result.catch(() => {});
    return result;
  }

  async stop(): Promise<void> {
    await this.#interpreter?.stop();
  }
}
