import type { CastEvent } from '../../render/media-types.js';
import type { Listener } from '../demo.js';
import { ENTER_MILLISECONDS, millisecondsFor } from '../typing/pace.js';

export const MOST_MEGABYTES = 4;
/** An escape, or one character. */
const ECHOED = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07]*\x07)|[\s\S]/gu;

/** Takes down what a demo prints, and when. Commands are entered at once, and get a typist's pace here. */
export class Tape implements Listener {
  readonly events: CastEvent[] = [];
  #characters = 0;
  #start = performance.now();
  #isTyping = false;
  #hasStarted: boolean;

  /** `output` comes through a pipe, where a line ends without a carriage return. */
  constructor(private readonly kind: 'output' | 'terminal' | 'typed') {
    this.#hasStarted = kind !== 'typed';
  }

  get isFull(): boolean {
    return this.#characters > MOST_MEGABYTES * 2 ** 20;
  }

  output(text: string): void {
    this.#characters += text.length;
    if (this.isFull) return;
    const echo = this.#isTyping ? (/^(?:(?!\r*\n)[\s\S])*/.exec(text)?.[0] ?? '') : '';
    for (const [place, key] of (echo.match(ECHOED) ?? []).entries()) {
      this.#add('o', key);
      if (!/^\p{Cc}/u.test(key)) this.#start -= millisecondsFor(key, place);
    }
    const rest = text.slice(echo.length);
    if (!rest) return;
    if (this.#isTyping) this.#start -= ENTER_MILLISECONDS;
    this.#isTyping = false;
    this.#add('o', this.kind === 'output' ? rest.replace(/\r?\n/g, '\r\n') : rest);
  }

  command(text: string): void {
    // The time that went on setting up, or on waiting for a prompt, is not kept.
    this.#start = performance.now() - 1000 * (this.events.at(-1)?.[0] ?? 0);
    this.#hasStarted = true;
    this.#add('m', text);
  }

  typing(): void {
    this.#isTyping = true;
  }

  /** The events so far, and an exit, by which a file that was cut short is known. */
  end(status: number): CastEvent[] {
    const seconds = this.kind === 'typed' ? (this.events.at(-1)?.[0] ?? 0) : this.#seconds;
    return [...this.events, [seconds, 'x', String(status)]];
  }

  get #seconds(): number {
    return this.#hasStarted ? (performance.now() - this.#start) / 1000 : 0;
  }

  #add(kind: CastEvent[1], data: string): void {
    this.events.push([this.#seconds, kind, data]);
  }
}
