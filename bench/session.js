import { readFileSync } from 'node:fs';
import pty from '@lydell/node-pty';

const LIMIT_MILLISECONDS = 60_000;

export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** A program in a 120x40 pseudo-terminal, timed by what it writes. */
export class Session {
  output = '';
  #waiting;

  constructor([program, ...parameters], environment) {
    this.command = [program, ...parameters].join(' ');
    this.started = performance.now();
    this.child = pty.spawn(program, parameters, { cols: 120, rows: 40, env: environment });
    this.exited = new Promise((resolve) => this.child.onExit(() => resolve(performance.now())));
    this.child.onData((text) => {
      const at = performance.now();
      this.output += text;
      if (this.#waiting && this.output.slice(-text.length - 40).includes(this.#waiting.text)) this.#waiting.resolve(at);
    });
  }

  /** Resolves to the time at which `text` next arrives. */
  sees(text) {
    this.output = '';
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`"${text}" did not come from ${this.command} in ${LIMIT_MILLISECONDS / 1000} s`)),
        LIMIT_MILLISECONDS,
      );
      this.#waiting = { text, resolve: (at) => resolve(at, clearTimeout(timer)) };
    });
  }

  /** Milliseconds from an action until `text` arrives. */
  async time(action, text) {
    const seen = this.sees(text);
    const before = performance.now();
    action();
    return (await seen) - before;
  }

  /** `VmHWM` for the peak, or `VmRSS` for now. Linux only. */
  megabytes(field) {
    return (
      Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${this.child.pid}/status`, 'utf8'))[1]) / 1024
    );
  }

  async end() {
    this.child.kill('SIGTERM');
    const timer = setTimeout(() => this.child.kill('SIGKILL'), 2000);
    await this.exited;
    clearTimeout(timer);
  }
}
